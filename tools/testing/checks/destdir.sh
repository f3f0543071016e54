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
	PATH=$WORK/traps:$PATH quietly make -C "$WORK/tree" DESTDIR="$ROOT" PREFIX=/opt/lcd CFLAGS=-O0 "$1"
	[ ! -e "$WORK/trapped" ]
	[ "$(<"$ROOT/boot/config.txt")" = '[all]' ]
}

installs()
{
	run install
	(cd "$ROOT" && find . -type f ! -path './usr/src/*') | sort | diff - <(printf './%s\n' \
		boot/config.txt boot/overlays/st7066u{-i2c,}.dtbo etc/udev/rules.d/60-st7066u.rules \
		opt/lcd/bin/lcdctl opt/lcd/lib/st7066u/st7066u{-i2c,}.dtbo \
		opt/lcd/share/{bash-completion/completions/lcdctl,man/man1/lcdctl.1}) >&2
	grep -qxF "PACKAGE_VERSION=\"$(cat "$TOP/VERSION")\"" "$SOURCE/dkms.conf"
	diff -r -x '.*' -x '*.*o' -x '*.mod*' -x '*-table.h' -x modules.order "$TOP/drivers" \
		"$SOURCE/drivers" >&2
}

uninstalls()
{
	run uninstall
	[ "$(find "$ROOT" -type f)" = "$ROOT/boot/config.txt" ]
}

need gcc libc6-dev device-tree-compiler libgpiod-dev pkg-config
mkdir -p "$WORK"/{traps,tree/tools} "$ROOT/boot"
cp -r "$TOP"/{Makefile,Kbuild,VERSION,dkms.conf,drivers,dts,packaging} "$WORK/tree"
cp -r "$TOP/tools/lcdctl" "$WORK/tree/tools"
echo '[all]' >"$ROOT/boot/config.txt"
for command in apt-get depmod dkms groupadd modprobe udevadm; do
	printf '#!/bin/sh\ntouch "%s"\n' "$WORK/trapped" >"$WORK/traps/$command"
	chmod +x "$WORK/traps/$command"
done

check "make install under DESTDIR and PREFIX" installs
check "make uninstall undoes it" uninstalls
[ "$FAILED" = 0 ]
