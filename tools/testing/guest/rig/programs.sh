# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# A guest that has Debian's own programs as well: LCDproc, Python, watch and a few more.

fetch_programs()
{
	unpack_system "$1" dash hostname libc-bin libncurses6 procps python3-minimal libpython3-stdlib
	find "$1/etc" -mindepth 1 -maxdepth 1 ! -name 'lcd*.conf' -exec rm -r {} +
	rm -rf "${1:?}"/{bin,lib,sbin,var}
}

# configure_lcdd ROOT: the real cme makes LCDd.conf as Debian's package has it do, follows the
# recipe, and then does what the package's next upgrade does. Each test starts from the result.
configure_lcdd()
{
	local cme=(env DEB_HOST_ARCH=arm64 PERL5LIB="$1/usr/share/perl5" cme) change

	change=$(sed -n "s/^sudo cme modify lcdproc '\(.*\)'$/\1/p" "$TOP/Documentation/recipes.md")
	quietly "${cme[@]}" fix lcdproc -root-dir "$1" -create -try-app-as-model -force
	quietly "${cme[@]}" modify lcdproc -root-dir "$1" "$change"
	quietly "${cme[@]}" fix lcdproc -root-dir "$1" -create -try-app-as-model -force
	cp "$1/etc/LCDd.conf" "$1/etc/LCDd.recipe"
}

# programs_image: adds them, and what "make install" has for them, to the plain kernel's files
programs_image()
{
	local programs dir=$BUILD/programs

	need cme libconfig-model-lcdproc-perl ncurses-bin
	programs=$CACHE/programs-$(declare -f fetch_programs unpack_system | cat /etc/debian_version - | digest)
	cached "$programs" fetch_programs "$programs"
	rm -rf "$dir"
	mkdir -p "$dir/root/etc/terminfo"
	quietly make -C "$TOP/tools/lcdproc" O="$dir" CC=aarch64-linux-gnu-gcc DESTDIR="$dir/root" install
	tic -o "$dir/root/etc/terminfo" "$TOP/tools/terminfo/st7066u.ti"
	configure_lcdd "$dir/root"
	echo '127.0.0.1 localhost' >"$dir/root/etc/hosts"
	echo 'nobody:x:65534:65534::/:/bin/false' >"$dir/root/etc/passwd"
	{ cat "$BUILD/plain/initramfs" && archive "$programs" && archive "$dir/root"; } >"$dir/initramfs"
}
