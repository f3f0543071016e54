#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# What packagers use: "make install" under DESTDIR. "make test-install" does the rest.

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/../lib/base.sh"
# shellcheck source=tools/testing/lib/check.sh
. "$TOP/tools/testing/lib/check.sh"

WORK=$(mktemp -d)
trap 'rm -rf "$WORK"' EXIT
TREE="$WORK/my lcd (1) [é]"
ROOT="$WORK/the root"
SOURCE=$ROOT/usr/src/st7066u-$(cat "$TOP/VERSION")

# run TARGET [VARIABLE=VALUE...]: in a copy with an awkward name and no run bits. Every command that
# would change the system is replaced by a trap.
run()
{
	PATH=$WORK/traps:$PATH quietly make -C "$TREE" DESTDIR="$ROOT" PREFIX=/opt/lcd CFLAGS=-O0 "$@" ||
		return
	[ ! -e "$WORK/trapped" ]
	[ "$(<"$ROOT/boot/config.txt")" = '[all]' ]
}

installs()
{
	run install "$@"
	(cd "$ROOT" && find . -type f ! -path './usr/src/*' ! -path '*/doc/*') | sort | diff - <(printf './%s\n' \
		boot/config.txt etc/terminfo/s/st7066u{,-20x4,-8x2} etc/udev/rules.d/60-st7066u.rules \
		{boot/overlays,opt/lcd/lib/st7066u}/st7066u{,-i2c,-mcp23008,-pi-plate,-aip31068}.dtbo \
		opt/lcd/bin/lcdctl opt/lcd/share/{bash-completion/completions/lcdctl,man/man1/lcdctl.1} \
		usr/share/perl5/Config/Model/models/LCDd{,.d}/st7066u.pl \
		"usr/lib/$(gcc -print-multiarch)/lcdproc/st7066u.so" | sort) >&2
	grep -qxF "PACKAGE_VERSION=\"$(cat "$TOP/VERSION")\"" "$SOURCE/dkms.conf"
	diff -r -x '.*' -x '*.*o' -x '*.mod*' -x '*-table.h' -x modules.order "$TOP/drivers" \
		"$SOURCE/drivers" >&2
}

# Each link leads to an installed file and, if it names a heading, to that heading.
manual_is_whole()
{
	local page link target

	for page in "$ROOT"/opt/lcd/share/doc/lcdctl/{,Documentation/}*.md; do
		for link in $(grep -o '\]([^)]*)' "$page" | tr -d '])('); do
			target=${page%/*}/${link%#*}
			[[ $link != '#'* ]] || target=$page
			[ -e "$target" ] || die "${page##*/} links to $link"
			[[ $link != *'#'* ]] ||
				sed -n 's/^#* //p' "$target" | tr -dc '[:alnum:] \n-' | tr '[:upper:] ' '[:lower:]-' |
				grep -xF "${link#*#}" >/dev/null || die "${page##*/} links to $link"
		done
	done
}

uninstalls()
{
	run uninstall "$@"
	[ "$(find "$ROOT" -type f)" = "$ROOT/boot/config.txt" ]
}

# spares FOLDER OUTCOME: a checkout there is whole after both targets
spares()
{
	mkdir -p "${1%/*}"
	cp -r "$TREE" "$1"
	if [ "$2" = refused ]; then
		refused "files that are not the installer's" run install
	else
		run install
	fi
	run uninstall
	diff -r "$TREE" "$1" >&2
	rm -r "$1"
}

# The refusal's cure is to move the folder; overriding it copies over the folder, and removes nothing.
spares_an_added_file()
{
	local file=drivers/auxdisplay/st7066u/hw/mine.c

	run install
	touch "$SOURCE/$file"
	refused 'Move it elsewhere' run install
	run install ST7066U_FORCE=1
	run uninstall
	mv "$SOURCE" "$WORK/moved"
	[ -e "$WORK/moved/$file" ]
	installs DESTDIR="$ROOT"
	uninstalls DESTDIR="$ROOT"
}

source_elsewhere()
{
	run install DKMSDIR=/opt/source
	[ -e "$ROOT/opt/source/dkms.conf" ]
	[ ! -e "$SOURCE" ]
	uninstalls DKMSDIR=/opt/source
}

# Each folder with sources gets one that a later version has deleted.
installs_over_an_older_version()
{
	local folder

	for folder in "$TREE"/tools/{common,lcdproc,lcdctl{,/base,/panel}}; do
		echo '#error deleted' >"$folder/deleted.c"
	done
	echo deleted >"$TREE/dts/st7066u-deleted-overlay.dts"
	installs DESTDIR="$ROOT"
	uninstalls DESTDIR="$ROOT"
}

# dtc itself would report no error.
overlays_on_a_full_disk()
{
	run clean
	ln -s /dev/full "$TREE/dts/st7066u-i2c.dtbo"
	refused 'No space left' run --always-make overlays
	rm -f "$TREE/dts/st7066u-i2c.dtbo"
	refused '' run overlays DTC=false
	[ -z "$(find "$TREE/dts" -name '*.dtbo' -empty)" ]
}

cleans()
{
	refused 'cannot build in a path with spaces' run modules KDIR="$WORK"
	run clean KDIR="$WORK"
	[ -z "$(find "$TREE" -name '*.dtbo' -o -name '*.so')" ]
}

need ncurses-bin gcc libc6-dev device-tree-compiler libgpiod-dev pkg-config
mkdir -p "$WORK/traps" "$TREE/tools" "$ROOT/boot"
cp -r "$TOP"/{Makefile,Kbuild,VERSION,dkms.conf,drivers,dts,packaging,*.md,Documentation} "$TREE"
cp -r "$TOP"/tools/{common,lcdctl,lcdproc,terminfo} "$TREE/tools"
find "$TREE" -type f -exec chmod -x {} +
echo '[all]' >"$ROOT/boot/config.txt"
for command in apt-get depmod dkms groupadd modprobe udevadm; do
	printf '#!/bin/sh\ntouch "%s"\n' "$WORK/trapped" >"$WORK/traps/$command"
	chmod +x "$WORK/traps/$command"
done

check "make install under DESTDIR and PREFIX" installs
check "the manual is installed with its pictures, and its links work" manual_is_whole
check "make uninstall undoes it" uninstalls
check "a checkout where the source would go is spared" spares "$SOURCE" refused
check "a checkout where the overlays go is spared" spares "$ROOT/opt/lcd/lib/st7066u" installed
check "a file added to the source is spared" spares_an_added_file
check "make install under a relative DESTDIR" installs DESTDIR='../the root'
check "make uninstall under a relative DESTDIR" uninstalls DESTDIR='../the root'
check "make install over an older version's files" installs_over_an_older_version
check "DKMSDIR" source_elsewhere
check "an overlay that was not written is a failure" overlays_on_a_full_disk
check "make says that the kernel cannot build here, and make clean works" cleans
[ "$FAILED" = 0 ]
