#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# [PANEL=16x2|20x4|8x2] run.sh	Debian's kernel and the driver on an emulated Raspberry Pi, with a
#				simulated panel. At a terminal, it ends in a shell on that Pi.
# run.sh --picture FILE	save the 20x4 panel as SVG; Documentation/panel.svg is made so

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/../testing/lib/base.sh"
# shellcheck source=tools/testing/pi/rig.sh
. "$TOP/tools/testing/pi/rig.sh"

GUEST=$TOP/tools/demo
TOUR_SECONDS=300

build_programs()
{
	local cc=aarch64-linux-gnu-gcc gpiod

	gpiod=$CACHE/libgpiod-dev-arm64-$(digest </etc/debian_version)
	need libc6-dev-arm64-cross
	cached "$gpiod" unpack_debs "$gpiod" arm64 libgpiod-dev

	say "building the simulated panel, lcdview and lcdctl"
	pi_simulator
	$cc -O1 -static -o "$BUILD/demo/lcdview" "$TOP"/tools/demo/view/*.c
	quietly make -C "$TOP/tools/lcdctl" O="$BUILD/demo" CC=$cc CFLAGS=-O0 LDFLAGS=-static \
		GPIOD_API="$(gpiod_api "$gpiod")" GPIOD_CFLAGS="-I$gpiod/usr/include" \
		GPIOD_LIBS="$gpiod/usr/lib/aarch64-linux-gnu/libgpiod.a"
}

build_guest()
{
	local root=$WORK/root node

	pi_root "$root" "$GUEST/init" "$GUEST/tour" "$PI_MODULE" "$PI_SIMULATOR"
	cp "$BUILD"/demo/{lcdview,lcdctl} "$root/bin"
	pi_initramfs "$root"

	pi_dtb "$WORK/dtb" "$GUEST/panel.dts" "$TOP/dts/st7066u-overlay.dts"
	# As the firmware would for display_width= and display_height=
	for node in "/auxdisplay display-width-chars" "/panel columns"; do
		fdtput -t u "$WORK/dtb" "${node% *}" "${node#* }" "${PANEL%x*}"
	done
	for node in "/auxdisplay display-height-chars" "/panel rows"; do
		fdtput -t u "$WORK/dtb" "${node% *}" "${node#* }" "${PANEL#*x}"
	done
}

# logged PATTERN: whether the guest has printed such a line
logged()
{
	grep -aEq "$1" "$WORK/console"
}

# boot VARIABLE=VALUE...: run the guest, with that environment, until it has finished
boot()
{
	local deadline=$((SECONDS + TOUR_SECONDS))

	say "booting Debian's $PI_RELEASE on an emulated Raspberry Pi 3"
	touch "$WORK/console"
	# Ctrl-C is for the guest's shell; Ctrl-A x still ends QEMU.
	PI_CONSOLE=chardev:console pi_boot "$WORK/dtb" "$WORK/root.cpio" "loglevel=1 $*" \
		-chardev "stdio,id=console,mux=on,signal=off,logfile=${WORK//,/,,}/console" \
		<&0 2>"$WORK/errors" &
	QEMU=$!
	while kill -0 "$QEMU" 2>/dev/null && ! logged 'The demo is over|Kernel panic'; do
		logged '^Every scene' || [ "$SECONDS" -lt "$deadline" ] || break
		sleep 0.2
	done
	stop
}

# Without a terminal. The first line is the junk that probing the UART sends.
boot_unattended()
{
	boot "$@" </dev/null >/dev/null
	LC_ALL=C sed -e '1{/^[^[:alnum:]]*$/d}' -e '/^svg: /d' "$WORK/console"
}

judge()
{
	if ! logged '^Every scene' || logged 'Kernel panic'; then
		grep -v 'terminating on signal' "$WORK/errors" >&2 || true
		die "the demo failed"
	fi
}

# The board cannot power off.
stop()
{
	[ -n "$QEMU" ] || return 0
	kill "$QEMU" 2>/dev/null || true
	wait "$QEMU" || true
	QEMU=
}

picture=
if [ $# = 2 ] && [ "$1" = --picture ]; then
	picture=$2
	PANEL=${PANEL:-20x4}
	[ -d "$(dirname "$picture")" ] || die "there is no directory for '$picture'"
elif [ $# != 0 ]; then
	die "usage: [PANEL=16x2|20x4|8x2] ${0##*/} [--picture FILE]"
fi
case ${PANEL:=16x2} in
16x2 | 20x4 | 8x2) ;;
*) die "PANEL is '$PANEL'; choose 16x2, 20x4 or 8x2" ;;
esac

QEMU=
WORK=$(mktemp -d)
trap 'stop; rm -rf "$WORK"' EXIT
mkdir -p "$BUILD/demo"

pi_kernel
pi_build
build_programs
build_guest

if [ -n "$picture" ]; then
	boot_unattended DEMO=picture
	judge
	sed -n 's/^svg: //p' "$WORK/console" >"$picture"
	say "saved $picture"
elif [ -t 0 ] && [ -t 1 ]; then
	read -r lines columns < <(stty size)
	boot DEMO=shell "SIZE=${columns}x$lines" "${NO_COLOR:+NO_COLOR=1}"
	judge
else
	boot_unattended DEMO=log
	judge
fi
