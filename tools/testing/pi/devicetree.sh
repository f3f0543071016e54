#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The bindings, and every overlay on the device trees of the Pi 3, 4 and 5.

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/../lib/base.sh"
# shellcheck source=tools/testing/lib/check.sh
. "$TOP/tools/testing/lib/check.sh"
# shellcheck source=tools/testing/pi/rig.sh
. "$TOP/tools/testing/pi/rig.sh"

BINDINGS=$TOP/Documentation/devicetree/bindings
WORK=$(mktemp -d)
trap 'rm -rf "$WORK"' EXIT

# valid DTB: dt-validate's exit status says nothing, and the boards have faults of their own
valid()
{
	dt-validate -s "$WORK/schema.json" "$1" >"$WORK/findings" 2>&1
	! grep -E ': (aux)?display[0-9]*[: ]|sitronix|icore|Traceback' "$WORK/findings" >&2
}

binding_and_examples()
{
	local binding

	for binding in "$BINDINGS"/*/*.yaml; do
		silently dt-doc-validate -u "$BINDINGS" "$binding"
		dt-extract-example "$binding" | dtc -q -O dtb -o "$WORK/examples.dtb"
		valid "$WORK/examples.dtb"
	done
}

# The Pi 5's header is on its RP1, which mainline trees have only since after 6.12, and without the
# labels that Raspberry Pi's own tree gives it for the sake of overlays. This adds those.
pi5_tree()
{
	local APT_SOURCES label

	APT_SOURCES=$(debian_sources trixie trixie-backports)
	stock_headers arm64 linux-headers-arm64/trixie-backports
	cp "$(PI_IMAGE=$PI_KERNEL pi_tree bcm2712-rpi-5-b)" "$1"
	for label in gpio i2c1; do
		fdtput -ts "$1" /__symbols__ $label "$(fdtget "$1" /__symbols__ rp1_$label)"
	done
	fdtput -ptu "$1" /pwm phandle 9999
	fdtput -ts "$1" /__symbols__ pwm /pwm
}

# boot BOARD LINE...: sets TREE to what the firmware makes of these dtoverlay lines
boot()
{
	TREE=$WORK/$1-${2%%,*}.dtb
	"$WORK/firmware" "$WORK/$1.dtb" "$WORK" "${@:2}" >"$TREE"
	valid "$TREE"
}

# refers NODE PROPERTY TARGET: by its first cell
refers()
{
	[ "$(fdtget "$TREE" "$1" "$2" | cut -d' ' -f1)" = "$(fdtget "$TREE" "$3" phandle)" ]
}

# is_on OVERLAY LABEL [CHILD]: the panel in TREE is on the controller with that label
is_on()
{
	local property=enable-gpios

	[ "$1" != st7066u-aip31068 ] || property=sitronix,controller
	refers /auxdisplay $property "$(fdtget "$TREE" /__symbols__ "$2")${3:-}"
}

# applies BOARD OVERLAY LABEL [CHILD]: through the firmware, and through libfdt as in U-Boot
applies()
{
	local properties

	boot "$1" "$2"
	is_on "${@:2}"
	properties=$(fdtget -p "$TREE" /auxdisplay | sort)

	TREE=$WORK/fdtoverlay.dtb
	fdtoverlay -i "$WORK/$1.dtb" -o "$TREE" "$WORK/$2.dtbo"
	is_on "${@:2}"
	[ "$(fdtget -p "$TREE" /auxdisplay | sort)" = "$properties" ]
}

# dimmer_of NODE: prints the name, PWM channel and pin of the backlight that the driver would take
dimmer_of()
{
	local phandle node

	for phandle in $(fdtget "$TREE" "$1" backlight); do
		for node in $(fdtget -l "$TREE" / | grep auxdisplay-backlight); do
			[ "$(fdtget -d '' "$TREE" "/$node" phandle)" = "$phandle" ] || continue
			[ "$(fdtget -d okay "$TREE" "/$node" status)" = okay ] || continue
			echo "$node $(fdtget "$TREE" "/$node" pwms | cut -d' ' -f2) $(pin_of "/$node")"
			return
		done
	done
}

pin_of()
{
	local gpio group

	gpio=$(fdtget "$TREE" /__symbols__ gpio)
	for group in $(fdtget -l "$TREE" "$gpio" | grep auxdisplay); do
		! refers "$1" pinctrl-0 "$gpio/$group" || fdtget "$TREE" "$gpio/$group" brcm,pins
	done
}

one_dimmer()
{
	boot pi4 st7066u,pin_pwm=12
	[ "$(dimmer_of /auxdisplay)" = 'auxdisplay-backlight 0 12' ]
	boot pi4 st7066u-i2c,node=rear,pin_pwm=13
	[ "$(dimmer_of /rear)" = 'auxdisplay-backlight 1 13' ]
}

# two_dimmers PIN PIN
two_dimmers()
{
	boot pi4 "st7066u,pin_pwm=$1" "st7066u-i2c,node=auxdisplay1,pin_pwm=$2"
	[ "$(dimmer_of /auxdisplay)" = "auxdisplay-backlight$1 $(($1 - 12)) $1" ]
	[ "$(dimmer_of /auxdisplay1)" = "auxdisplay-backlight $(($2 - 12)) $2" ]
}

moves_to_another_bus()
{
	boot pi4 st7066u-i2c,addr=0x3f,i2c-path=/soc/i2c@7e205600
	refers /auxdisplay enable-gpios /soc/i2c@7e205600/gpio@3f
}

two_plates()
{
	boot pi4 st7066u-pi-plate st7066u-pi-plate,addr=0x21,node=auxdisplay1
	refers /auxdisplay-leds@20/led-blue gpios /soc/i2c@7e804000/gpio@20
	refers /auxdisplay-leds@21/led-blue gpios /soc/i2c@7e804000/gpio@21
}

# spoilt TYPE PROPERTY [VALUE]
spoilt()
{
	cp "$WORK/pi3-st7066u.dtb" "$WORK/spoilt.dtb"
	fdtput -t "$1" "$WORK/spoilt.dtb" /auxdisplay "${@:2}"
	valid "$WORK/spoilt.dtb"
}

# Debian 13 has it only among its backports, which this machine need not have in its sources.
need_dt_schema()
{
	local dir=$CACHE/dt-schema

	if ! grep -qx VERSION_CODENAME=trixie /etc/os-release; then
		need dt-schema
		return
	fi
	need python3-{jsonschema,libfdt,rfc3987,ruamel.yaml}
	APT_SOURCES=$(debian_sources trixie-backports) cached "$dir" unpack_debs "$dir" arm64 dt-schema
	export PATH=$dir/usr/bin:$PATH PYTHONPATH=$dir/usr/lib/python3/dist-packages
}

need gcc libc6-dev libfdt-dev yamllint
need_dt_schema
gcc -Wall -Wextra -Werror -o "$WORK/firmware" "$TOP"/tools/testing/fakes/firmware/*.c -lfdt
pi_kernel
cp "$(pi_tree bcm2837-rpi-3-b)" "$WORK/pi3.dtb"
cp "$(pi_tree bcm2711-rpi-4-b)" "$WORK/pi4.dtb"
pi5_tree "$WORK/pi5.dtb"
build_overlays "$WORK"
dt-mk-schema -j "$BINDINGS" >"$WORK/schema.json"

check "the binding and its examples" binding_and_examples
for board in pi3 pi4 pi5; do
	check "st7066u on the $board" applies $board st7066u gpio
	check "st7066u-i2c on the $board" applies $board st7066u-i2c i2c1 /gpio@27
	check "st7066u-mcp23008 on the $board" applies $board st7066u-mcp23008 i2c1 /gpio@20
	check "st7066u-pi-plate on the $board" applies $board st7066u-pi-plate i2c1 /gpio@20
	check "st7066u-aip31068 on the $board" applies $board st7066u-aip31068 i2c1 /lcd-controller@3e
done
check "a dimmed panel keeps the backlight's name" one_dimmer
check "two dimmed panels have two backlights" two_dimmers 12 13
check "two dimmed panels, the other way round" two_dimmers 13 12
check "i2c-path moves a board to another bus" moves_to_another_bus
check "two plates have LEDs of their own" two_plates
check "the binding refuses a 41x2" refused display-width-chars spoilt u display-width-chars 41
check "the binding refuses an unknown ROM" refused a01 spoilt s sitronix,character-rom a01
check "the binding refuses read-back without R/W" refused rw-gpios spoilt u sitronix,read-back
[ "$FAILED" = 0 ]
