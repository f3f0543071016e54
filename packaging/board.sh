#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# board.sh add|remove OVERLAY...
#
# The last step of both "make install" and the Debian package. dpkg cannot
# unpack onto the firmware's FAT partition, so the overlays are copied there.

set -eu
DESTDIR=${DESTDIR:-}
OVERLAYDIR=${OVERLAYDIR:-}

# Where there is a /boot/firmware/config.txt, the one in /boot is only a signpost to it.
find_firmware()
{
	for firmware in /boot/firmware /boot; do
		[ ! -e "$DESTDIR$firmware/config.txt" ] || return 0
	done
	firmware=/boot/firmware
	[ -n "$DESTDIR" ]
}

reload_udev()
{
	[ -z "$DESTDIR" ] && [ -S /run/udev/control ] && ! ischroot 2>/dev/null || return 0
	udevadm control --reload
	udevadm trigger --subsystem-match=misc --sysname-match='lcd*'
}

add()
{
	if [ -n "$OVERLAYDIR" ]; then
		mkdir -p "$DESTDIR$OVERLAYDIR"
		cp "$@" "$DESTDIR$OVERLAYDIR"
	fi
	[ -z "$DESTDIR" ] || return 0

	getent group gpio >/dev/null || groupadd --system gpio
	reload_udev
	if [ -z "$OVERLAYDIR" ]; then
		echo "There is no config.txt in /boot/firmware or /boot, so these were not copied there:"
		printf '    %s\n' "$@"
		return
	fi
	cat <<-EOT

	Add one of these lines to $firmware/config.txt, then reboot:
	    dtoverlay=st7066u        (a panel on the header's pins)
	    dtoverlay=st7066u-i2c    (a panel with an I2C backpack)
	Members of the group gpio may then:  echo Hello > /dev/lcd
	EOT
}

remove()
{
	for overlay; do
		[ -z "$OVERLAYDIR" ] || rm -f "$DESTDIR$OVERLAYDIR/${overlay##*/}"
	done
	reload_udev
	if [ -z "$DESTDIR" ] && grep -qs '^dtoverlay=st7066u' "$firmware/config.txt"; then
		echo "$firmware/config.txt still has a dtoverlay=st7066u line, which you can delete."
	fi
}

if find_firmware; then
	OVERLAYDIR=${OVERLAYDIR:-$firmware/overlays}
fi

case ${1:-} in
add)	shift && add "$@" ;;
remove)	shift && remove "$@" ;;
*)	echo "usage: $0 add|remove OVERLAY..." >&2 && exit 2 ;;
esac
