#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The binding, and both overlays on the device trees of the Pi 3, 4 and 5.

# shellcheck source=tools/testing/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=tools/testing/rig/check.sh
. "$TOP/tools/testing/rig/check.sh"
# shellcheck source=tools/testing/rig/pi.sh
. "$TOP/tools/testing/rig/pi.sh"

BINDINGS=$TOP/Documentation/devicetree/bindings
BINDING=$BINDINGS/auxdisplay/sitronix,st7066u.yaml
WORK=$(mktemp -d)
trap 'rm -rf "$WORK"' EXIT

# valid DTB: dt-validate's exit status says nothing, and the boards have faults of their own
valid()
{
	dt-validate -s "$WORK/schema.json" "$1" >"$WORK/findings" 2>&1
	! grep -E ': (aux)?display: |sitronix|Traceback' "$WORK/findings" >&2
}

binding_and_examples()
{
	silently dt-doc-validate -u "$BINDINGS" "$BINDING"
	dt-extract-example "$BINDING" | dtc -q -O dtb -o "$WORK/examples.dtb"
	valid "$WORK/examples.dtb"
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

# applies BOARD OVERLAY LABEL: and its lines are those of the controller with that label
applies()
{
	local dtb=$WORK/$1-$2.dtb controller

	dtc -q -@ -O dtb -o "$WORK/$2.dtbo" "$TOP/dts/$2-overlay.dts"
	fdtoverlay -i "$WORK/$1.dtb" -o "$dtb" "$WORK/$2.dtbo"
	valid "$dtb"
	controller=$(fdtget "$dtb" /__symbols__ "$3")
	[ "$3" = gpio ] || controller+=/gpio@27
	[ "$(fdtget "$dtb" /auxdisplay enable-gpios | cut -d' ' -f1)" = \
	  "$(fdtget "$dtb" "$controller" phandle)" ]
}

# spoilt TYPE PROPERTY [VALUE]
spoilt()
{
	cp "$WORK/pi3-st7066u.dtb" "$WORK/spoilt.dtb"
	fdtput -t "$1" "$WORK/spoilt.dtb" /auxdisplay "${@:2}"
	valid "$WORK/spoilt.dtb"
}

need dt-schema yamllint
pi_kernel
cp "$(pi_tree bcm2837-rpi-3-b)" "$WORK/pi3.dtb"
cp "$(pi_tree bcm2711-rpi-4-b)" "$WORK/pi4.dtb"
pi5_tree "$WORK/pi5.dtb"
dt-mk-schema -j "$BINDINGS" >"$WORK/schema.json"

check "the binding and its examples" binding_and_examples
for board in pi3 pi4 pi5; do
	check "st7066u on the $board" applies $board st7066u gpio
	check "st7066u-i2c on the $board" applies $board st7066u-i2c i2c1
done
check "the binding refuses a 41x2" refused display-width-chars spoilt u display-width-chars 41
check "the binding refuses an unknown ROM" refused a01 spoilt s sitronix,character-rom a01
check "the binding refuses read-back without R/W" refused rw-gpios spoilt u sitronix,read-back
[ "$FAILED" = 0 ]
