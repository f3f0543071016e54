#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# board.sh add|remove FOLDER OVERLAY...: FOLDER is where those files are installed
#
# The last step of both "make install" and the Debian package. dpkg cannot
# unpack onto the firmware's FAT partition, so the overlays are copied there.

set -eu
# shellcheck source=packaging/survey.sh
. "${0%/*}/survey.sh"

COMMAND=$1 FOLDER=$2
shift 2
# Ubuntu makes the firmware's folder anew for each kernel, and takes a user's overlays from here.
FLASH_KERNEL=/etc/flash-kernel
# Armbian makes it anew too, in hooks whose names start with zzz, and keeps nothing.
HOOK=zzzz-st7066u

# Prints what goes before an overlay's name, a line for each copy.
destinations()
{
	if [ -n "${OVERLAYDIR:-}" ]; then
		echo "${OVERLAYDIR%/}/"
	elif firmware_folder >/dev/null; then
		overlay_prefix
		# What Ubuntu will try at the next boot, after an update
		[ ! -e "$DESTDIR/boot/firmware/new/overlays/README" ] || echo /boot/firmware/new/overlays/
		[ ! -d "$DESTDIR$FLASH_KERNEL" ] || echo $FLASH_KERNEL/dtbs/overlays/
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
	problem "cannot write $2" "Make room on that partition, and see that it is not read-only."
}

# add_hook EVENT
add_hook()
{
	install -D /dev/stdin "$DESTDIR/etc/kernel/$1.d/$HOOK" <<-EOT
	#!/bin/sh
	# Puts back the st7066u overlays, if a change of kernel has deleted them.
	for overlay in "$FOLDER"/st7066u*.dtbo; do
	    copy="$(destinations | sed -n 1p)\${overlay##*/}"
	    [ -e "\$copy" ] || cp "\$overlay" "\$copy" || true
	done
	EOT
}

add()
{
	destinations | while read -r prefix; do
		for overlay; do
			insist copy "$DESTDIR$FOLDER/${overlay##*/}" "$DESTDIR$prefix${overlay##*/}"
		done
	done
	if [ -n "$(destinations)" ] && [ -d "$DESTDIR/etc/kernel" ]; then
		add_hook postinst
		add_hook postrm
	fi
	[ -z "$DESTDIR" ] || return 0

	getent group gpio >/dev/null || groupadd --system gpio
	reload_udev
	if [ -z "$(destinations)" ]; then
		echo "This is no Raspberry Pi, so the overlays for one stay in $FOLDER."
		echo "To find the panel and set it up, run:  sudo lcdctl setup"
		return
	fi
	[ -n "${OVERLAYDIR:-}" ] || insist check_overlays
	cat <<-EOT

	Add the line for your panel $(config_advice):
	# A panel on the header's pins
	dtoverlay=st7066u
	# A panel with the common I2C backpack
	dtoverlay=st7066u-i2c
	# Adafruit's I2C backpack
	dtoverlay=st7066u-mcp23008
	# Adafruit's plate with buttons
	dtoverlay=st7066u-pi-plate
	# A Grove, Waveshare or DFRobot 16x2
	dtoverlay=st7066u-aip31068

	Members of the group gpio may then:  echo Hello > /dev/lcd

	Or have the board found and the line written for you:  sudo lcdctl setup
	EOT
}

# Release 1.0.0 put its overlays beside config.txt, whatever the prefix, and 1.1.0 put some in dtbs/.
remove()
{
	{
		destinations
		[ -n "${OVERLAYDIR:-}" ] || firmware_folder | sed 's|$|/overlays/|'
		echo $FLASH_KERNEL/dtbs/
	} | while read -r prefix; do
		for overlay; do
			rm -f "$DESTDIR$prefix${overlay##*/}"
		done
	done
	rm -f "$DESTDIR"/etc/kernel/*.d/$HOOK
	reload_udev
	if [ -z "$DESTDIR" ] && [ -n "$(wanted_overlays)" ]; then
		echo "$(config_file) still has a dtoverlay=st7066u line, which you can delete."
	fi
}

case $COMMAND in
add)	add "$@" ;;
remove)	remove "$@" ;;
*)	echo "usage: $0 add|remove FOLDER OVERLAY..." >&2 && exit 2 ;;
esac
