#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# "make install" and "make uninstall" under DESTDIR. "make test-install" does the rest.

# shellcheck source=tools/testing/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=tools/testing/rig/check.sh
. "$TOP/tools/testing/rig/check.sh"

WORK=$(mktemp -d)
trap 'rm -rf "$WORK"' EXIT
ROOT=$WORK/root
SOURCE=$ROOT/usr/src/st7066u-$(cat "$TOP/VERSION")

# run TARGET: in a copy, and with every command that would change the system replaced by a trap
run()
{
	PATH=$WORK/traps:$PATH quietly make -C "$WORK/tree" DESTDIR="$ROOT" PREFIX=/opt/lcd CFLAGS=-O0 "$1" ||
		return
	[ ! -e "$WORK/trapped" ]
	[ "$(<"$ROOT/boot/config.txt")" = '[all]' ]
}

installs()
{
	run install
	(cd "$ROOT" && find . -type f ! -path './usr/src/*') | sort | diff - <(printf './%s\n' \
		boot/config.txt etc/terminfo/s/st7066u{,-20x4,-8x2} etc/udev/rules.d/60-st7066u.rules \
		{boot/overlays,opt/lcd/lib/st7066u}/st7066u{,-i2c,-mcp23008,-pi-plate,-aip31068}.dtbo \
		opt/lcd/bin/lcdctl opt/lcd/share/{bash-completion/completions/lcdctl,man/man1/lcdctl.1} \
		"usr/lib/$(gcc -print-multiarch)/lcdproc/st7066u.so" | sort) >&2
	grep -qxF "PACKAGE_VERSION=\"$(cat "$TOP/VERSION")\"" "$SOURCE/dkms.conf"
	diff -r -x '.*' -x '*.*o' -x '*.mod*' -x '*-table.h' -x modules.order "$TOP/drivers" \
		"$SOURCE/drivers" >&2
}

uninstalls()
{
	run uninstall
	[ "$(find "$ROOT" -type f)" = "$ROOT/boot/config.txt" ]
}

# spares FOLDER OUTCOME: a checkout there is whole after both targets
spares()
{
	mkdir -p "${1%/*}"
	cp -r "$WORK/tree" "$1"
	if [ "$2" = refused ]; then
		refused "files that are not the installer's" run install
	else
		run install
	fi
	run uninstall
	diff -r "$WORK/tree" "$1" >&2
	rm -r "$1"
}

spares_an_added_file()
{
	run install
	echo mine >"$SOURCE/notes"
	run uninstall
	[ "$(<"$SOURCE/notes")" = mine ]
}

need ncurses-bin gcc libc6-dev device-tree-compiler libgpiod-dev pkg-config
mkdir -p "$WORK"/{traps,tree/tools} "$ROOT/boot"
cp -r "$TOP"/{Makefile,Kbuild,VERSION,dkms.conf,drivers,dts,packaging} "$WORK/tree"
cp -r "$TOP"/tools/{lcdctl,lcdproc,terminfo} "$WORK/tree/tools"
echo '[all]' >"$ROOT/boot/config.txt"
for command in apt-get depmod dkms groupadd modprobe udevadm; do
	printf '#!/bin/sh\ntouch "%s"\n' "$WORK/trapped" >"$WORK/traps/$command"
	chmod +x "$WORK/traps/$command"
done

check "make install under DESTDIR and PREFIX" installs
check "make uninstall undoes it" uninstalls
check "a checkout where the source would go is spared" spares "$SOURCE" refused
check "a checkout where the overlays go is spared" spares "$ROOT/opt/lcd/lib/st7066u" installed
check "a file added to the source is spared" spares_an_added_file
[ "$FAILED" = 0 ]
