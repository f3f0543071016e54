# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# A guest that has Debian's own programs as well: LCDproc, Python, watch and a few more.

# LCDproc's dependencies are left out: they are Perl, for editing its configuration.
fetch_programs()
{
	local packages

	mapfile -t packages < <(foreign_apt arm64 apt-get install -s --no-install-recommends \
		dash hostname libncurses6 procps python3-minimal libpython3-stdlib |
		awk '$1 == "Inst" && $2 !~ /^(perl|dpkg|tar|libdb|libsqlite)/ { print $2 }')
	[ ${#packages[@]} -gt 0 ] || die "cannot resolve the guest programs' dependencies"
	mkdir -p "$1"/usr/{bin,lib,sbin}
	ln -s usr/{bin,lib,sbin} "$1"
	unpack_debs "$1" arm64 lcdproc "${packages[@]}" 2> >(cut -c1-100 >&2)
	rm -rf "${1:?}"/{bin,lib,sbin,etc,var} "$1"/usr/share/{doc,locale,man} "$1/usr/$GUEST_LIB/gconv"
}

# programs_image: adds them, and what "make install" has for them, to the plain kernel's files
programs_image()
{
	local programs dir=$BUILD/programs

	need ncurses-bin
	programs=$CACHE/programs-$(declare -f fetch_programs | cat /etc/debian_version - | digest)
	cached "$programs" fetch_programs "$programs"
	rm -rf "$dir"
	mkdir -p "$dir/root/etc/terminfo"
	quietly make -C "$TOP/tools/lcdproc" O="$dir" CC=aarch64-linux-gnu-gcc DESTDIR="$dir/root" install
	tic -o "$dir/root/etc/terminfo" "$TOP/tools/terminfo/st7066u.ti"
	echo 'nobody:x:65534:65534::/:/bin/false' >"$dir/root/etc/passwd"
	{ cat "$BUILD/plain/initramfs" && archive "$programs" && archive "$dir/root"; } >"$dir/initramfs"
}
