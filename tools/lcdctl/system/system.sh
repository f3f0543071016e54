# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# What setup and doctor need to know of this system, beyond what the installer does. This is built
# into lcdctl behind packaging/survey.sh, and uses that file's functions.

# Prints the sections of config.txt that this board reads, besides [all].
board_sections()
{
	case $(tr -d '\0' 2>/dev/null <"$DESTDIR/proc/device-tree/model") in
	*'Pi 500'*)		echo pi5 pi500 ;;
	*'Pi 5'*)		echo pi5 ;;
	*'Module 5'*)		echo pi5 cm5 ;;
	*'Pi 400'*)		echo pi4 pi400 ;;
	*'Pi 4'*)		echo pi4 ;;
	*'Module 4S'*)		echo pi4 cm4s ;;
	*'Module 4'*)		echo pi4 cm4 ;;
	*'Pi 3'*Plus*)		echo pi3 pi3+ ;;
	*'Pi 3'*)		echo pi3 ;;
	*'Module 3 Plus'*)	echo pi3 pi3+ cm3+ ;;
	*'Module 3'*)		echo pi3 cm3 ;;
	*'Module Rev'*)		echo pi1 cm1 ;;
	*'Pi 2'*)		echo pi2 ;;
	*'Pi Zero 2'*)		echo pi0 pi0w pi02 ;;
	*'Pi Zero W'*)		echo pi0 pi0w ;;
	*'Pi Zero'*)		echo pi0 ;;
	'Raspberry Pi'*)	echo pi1 ;;
	esac
}

# Debian writes config.txt anew at each kernel update, and appends a file of the user's to it.
config_is_generated()
{
	grep -qs raspi-firmware-custom "$DESTDIR/etc/kernel/postinst.d/z50-raspi-firmware"
}

# Prints the file in which a line for the firmware lasts.
config_file()
{
	if config_is_generated; then
		echo /etc/default/raspi-firmware-custom
	else
		echo "$(firmware_folder)/config.txt"
	fi
}

# Prints a line for each process of LCDproc's server.
lcdd_processes()
{
	grep -lsx LCDd /proc/[0-9]*/comm
}

check_line_lasts()
{
	[ -n "$(wanted_overlays)" ] && config_is_generated || return 0
	! grep -qs '^dtoverlay=st7066u' "$DESTDIR$(config_file)" || return 0
	problem "the next kernel update will take the dtoverlay line out of config.txt" \
		"Add it to $(config_file), and run: sudo dpkg-reconfigure raspi-firmware"
}

check_module()
{
	kernel=$(boot_kernel)
	[ -n "$kernel" ] && ! has_module "$kernel" || return 0
	check_headers || return
	# DKMS keeps the log of its last build if that failed, which may be for another flavour.
	for log in "$DESTDIR"/var/lib/dkms/st7066u/*/build/make.log; do
		grep -qs "for kernel ${kernel%%[+-]*}[ +-]" "$log" || continue
		grep -q '\*\*\*.*[0-9]$' "$log" || continue
		report_failed_build "$kernel" "$log" "$log"
		return
	done
	problem "the kernel that will boot, $kernel, has no st7066u module" \
		"Run 'sudo make install' again, or: sudo dpkg-reconfigure st7066u-dkms"
}

# These are doctor's checks. A check is left out if it would only repeat an earlier one's problem.
check_all()
{
	check_kernel_kind && check_rpi_update && check_module && check_module_is_current
	check_firmware && check_overlays
	check_line_lasts
}
