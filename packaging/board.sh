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
		overlay_prefixes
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
	    copy="$(destinations | head -n 1)\${overlay##*/}"
	    [ -e "\$copy" ] || cp "\$overlay" "\$copy" || true
	done
	EOT
}

say_what_is_next()
{
	kernel=$(boot_kernel)
	built=no
	# Where the next boot's kernel is not known, any will do.
	for candidate in ${kernel:-$(installed_kernels)}; do
		! has_module "$candidate" || built=yes
	done
	if [ $built = no ]; then
		echo "No driver was built${kernel:+" for $kernel"}, so there will be no /dev/lcd."
	elif ! check_module_is_current >/dev/null; then
		echo "The new driver is installed, but the old one runs until you reboot: sudo reboot"
	else
		echo "The driver is installed. To find your panel and set it up, run:"
		echo "sudo ${OVERLAYDIR:+"OVERLAYDIR=$OVERLAYDIR "}lcdctl setup"
	fi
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
	elif [ -z "${OVERLAYDIR:-}" ]; then
		# All is installed by now, so a fault in the user's config.txt is no reason to fail.
		{ check_overlays || true; } | sed 's/^problem:/warning:/' >&2
	fi
	echo
	say_what_is_next
}

# Release 1.1.0 put some overlays in flash-kernel's dtbs/ itself.
remove()
{
	{ destinations; echo $FLASH_KERNEL/dtbs/; } | while read -r prefix; do
		for overlay; do
			rm -f "$DESTDIR$prefix${overlay##*/}"
		done
	done
	rm -f "$DESTDIR"/etc/kernel/*.d/$HOOK
	reload_udev
	if [ -z "$DESTDIR" ] && [ -n "$(wanted_overlays)" ]; then
		echo "$(firmware_folder)/config.txt still has a dtoverlay=st7066u line, which you can delete."
	fi
}

case $COMMAND in
add)	add "$@" ;;
remove)	remove "$@" ;;
esac
