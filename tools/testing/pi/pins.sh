# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Boots of the emulated Pi that are judged at its GPIO pins.

# shellcheck source=tools/testing/lib/console.sh
. "$TOP/tools/testing/lib/console.sh"
# shellcheck source=tools/testing/pi/rig.sh
. "$TOP/tools/testing/pi/rig.sh"

# Size, RS, E and DB4 to DB7, as Raspberry Pi's own overlay has them
DEFAULT_PANEL=(16 2 20 21 6 13 19 26)
# What init's text looks like in ROM a00
ECHOED=('Hello, Pi       ' '21.5<df>C          ')

# judged_boot NAME DTB INITRAMFS KERNEL-ARGUMENTS [QEMU-OPTION...]
# Leaves NAME.console. The guest must finish, without a warning from its kernel.
judged_boot()
{
	local name=$1 console

	exec {console}< <(pi_boot "${@:2}" </dev/null 2>&1)
	until_finished $! <&"$console" >"$name.console"
	exec {console}<&-

	if ! grep -aq 'guest finished' "$name.console" ||
	   grep -aE 'WARNING:|BUG[: ]|Call trace:|Oops' "$name.console" >&2; then
		tail -n 40 "$name.console" >&2
		return 1
	fi
}

# Takes the same arguments, and also leaves NAME.trace, which has every write to a register.
traced_boot()
{
	judged_boot "$@" -msg timestamp=on -trace memory_region_ops_write -D "$1.trace"
}

# decode COLUMNS ROWS RS E DB... <TRACE: see decode.c
decode()
{
	need gcc libc6-dev >&2
	cc -O1 -Wall -Werror -o "$BUILD/decode.$BASHPID" \
		"$TOP"/tools/testing/{pi/decode.c,fakes/sim/chip.c,fakes/sim/glass.c}
	mv "$BUILD/decode.$BASHPID" "$BUILD/decode"
	"$BUILD/decode" "$@"
}

# glass_is TRACE ROW ROW: the default panel ends up showing this, with no violation
glass_is()
{
	decode "${DEFAULT_PANEL[@]}" <"$1" | diff <(printf '|%s|\n' "${@:2}") - >&2
}

# echo_on_pi NAME MODULE: load it on the unchanged overlay, echo, and look at the pins
echo_on_pi()
{
	pi_root "$1" "$TOP/tools/testing/pi/init" "$2"
	pi_initramfs "$1"
	pi_dtb "$1.dtb" "$TOP/dts/st7066u-overlay.dts"
	traced_boot "$1" "$1.dtb" "$1.cpio" ""
	glass_is "$1.trace" "${ECHOED[@]}"
}
