#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# board.sh add|remove OVERLAY...
#
# The last step of both "make install" and the Debian package. dpkg cannot
# unpack onto the firmware's FAT partition, so the overlays are copied there.

set -eu
# shellcheck source=packaging/survey.sh
. "${0%/*}/survey.sh"

OVERLAYDIR=${OVERLAYDIR:-}
# Ubuntu makes the firmware's folder anew for each kernel, and takes a user's overlays from here.
FLASH_KERNEL=/etc/flash-kernel

# Prints what goes before an overlay's name, a line for each copy.
destinations()
{
	if [ -n "$OVERLAYDIR" ]; then
		echo "${OVERLAYDIR%/}/"
	elif firmware_folder >/dev/null; then
		overlay_prefix
		# What Ubuntu will try at the next boot, after an update
		[ ! -e "$DESTDIR/boot/firmware/new/overlays/README" ] || echo /boot/firmware/new/overlays/
		[ ! -d "$DESTDIR$FLASH_KERNEL" ] || echo $FLASH_KERNEL/dtbs/
	elif [ -n "$DESTDIR" ]; then
		echo /boot/firmware/overlays/
	fi
}

reload_udev()
{
	[ -z "$DESTDIR" ] && [ -S /run/udev/control ] && ! ischroot 2>/dev/null || return 0
	udevadm control --reload
	udevadm trigger --subsystem-match=misc --sysname-match='lcd*'
}

# copy FILE PATH: a full partition must not leave half an overlay in place of a whole one
copy()
{
	mkdir -p "${2%/*}" && cp "$1" "$2.new" && mv "$2.new" "$2" && return
	rm -f "$2.new"
	problem "cannot write $2" "Make room on that partition, and see that it is not read-only." >&2
}

add()
{
	destinations | while read -r prefix; do
		for overlay; do
			copy "$overlay" "$DESTDIR$prefix${overlay##*/}"
		done
	done
	[ -z "$DESTDIR" ] || return 0

	getent group gpio >/dev/null || groupadd --system gpio
	reload_udev
	if [ -z "$(destinations)" ]; then
		echo "This is no Raspberry Pi, so these overlays for one were not installed:"
		printf '    %s\n' "$@"
		return
	fi
	check_overlays >&2
	cat <<-EOT

	Add one of these lines $(config_advice):
	    dtoverlay=st7066u             (a panel on the header's pins)
	    dtoverlay=st7066u-i2c         (a panel with the common I2C backpack)
	    dtoverlay=st7066u-mcp23008    (Adafruit's I2C backpack)
	    dtoverlay=st7066u-pi-plate    (Adafruit's plate with buttons)
	    dtoverlay=st7066u-aip31068    (a Grove, Waveshare or DFRobot 16x2)
	Members of the group gpio may then:  echo Hello > /dev/lcd
	EOT
}

# Release 1.0.0 put its overlays beside config.txt, whatever the prefix.
remove()
{
	{
		destinations
		[ -n "$OVERLAYDIR" ] || firmware_folder | sed 's|$|/overlays/|'
	} | while read -r prefix; do
		for overlay; do
			rm -f "$DESTDIR$prefix${overlay##*/}"
		done
	done
	reload_udev
	if [ -z "$DESTDIR" ] && [ -n "$(wanted_overlays)" ]; then
		echo "$(config_file) still has a dtoverlay=st7066u line, which you can delete."
	fi
}

case ${1:-} in
add)	shift && add "$@" ;;
remove)	shift && remove "$@" ;;
*)	echo "usage: $0 add|remove OVERLAY..." >&2 && exit 2 ;;
esac
