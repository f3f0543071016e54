# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# What this system will boot, and what stands in the driver's way. Nothing here
# changes anything. The installer and the package use it, and lcdctl has it built in.
#
# A check_* function prints a problem and its cure, and fails, or is silent.

DESTDIR=${DESTDIR:-}

problem()
{
	printf 'problem: %s\n' "$1"
	shift
	printf '         %s\n' "$@"
	return 1
}

board_model()
{
	tr -d '\0' 2>/dev/null <"$DESTDIR/proc/device-tree/model" || true
}

is_pi()
{
	board_model | grep -q '^Raspberry Pi'
}

# The sections of config.txt that this board reads, besides [all]
board_sections()
{
	case $(board_model) in
	*'Pi 500'*)		echo pi5 pi500 ;;
	*'Pi 5'*)		echo pi5 ;;
	*'Module 5'*)		echo pi5 cm5 ;;
	*'Pi 400'*)		echo pi4 pi400 ;;
	*'Pi 4'*)		echo pi4 ;;
	*'Module 4'*)		echo pi4 cm4 ;;
	*'Pi 3'*Plus*)		echo pi3 pi3+ ;;
	*'Pi 3'* | *'Module 3'*) echo pi3 ;;
	*'Pi 2'*)		echo pi2 ;;
	*'Pi Zero 2'*)		echo pi0 pi0w pi02 ;;
	*'Pi Zero W'*)		echo pi0 pi0w ;;
	*'Pi Zero'*)		echo pi0 ;;
	'Raspberry Pi'*)	echo pi1 ;;
	esac
}

# Prints the folder with config.txt. Where there is a /boot/firmware, /boot has only a signpost.
firmware_folder()
{
	if [ -e "$DESTDIR/boot/firmware/config.txt" ]; then
		echo /boot/firmware
	elif [ -e "$DESTDIR/boot/config.txt" ] &&
	     ! grep -qs '^[^#]*[[:space:]]/boot/firmware[[:space:]]' "$DESTDIR/etc/fstab" &&
	     ! grep -q 'moved to /boot/firmware' "$DESTDIR/boot/config.txt"; then
		echo /boot
	else
		return 1
	fi
}

# Prints the lines of config.txt, and of the files that it includes, that this board obeys.
config_lines()
{
	firmware_folder >/dev/null || return 0
	awk -v folder="$DESTDIR$(firmware_folder)" -v ours=" $(board_sections) " '
		function enter(name) {
			if (name == "all")
				other_model = other_test = 0
			else if (name ~ /^(pi|cm)[0-9]/)
				other_model = !index(ours, " " name " ")
			else
				other_test = 1
		}
		function walk(file, depth,    line) {
			while (depth < 8 && (getline line <(folder "/" file)) > 0) {
				gsub(/^[ \t]+|[ \t\r]+$/, "", line)
				if (line ~ /^\[/)
					enter(tolower(substr(line, 2, index(line, "]") - 2)))
				else if (other_model || other_test)
					continue
				else if (sub(/^include[ \t]+/, "", line))
					walk(line, depth + 1)
				else if (line ~ /^[^#]/)
					print line
			}
			close(folder "/" file)
		}
		BEGIN { walk("config.txt", 0) }'
}

# setting NAME
setting()
{
	config_lines | sed -n "s/^$1[ =]*//p" | tail -n 1
}

# What the firmware puts before an overlay's name. os_prefix counts only if it leads to a README.
overlay_prefix()
{
	set -- "$(firmware_folder)" "$(setting os_prefix)" "$(setting overlay_prefix)"
	set -- "$1" "$2" "${3:-overlays/}"
	case $3 in
	/*)	echo "$1$3" ;;
	*)	if [ -e "$DESTDIR$1/$2$3README" ]; then echo "$1/$2$3"; else echo "$1/$3"; fi
	esac
}

# Debian writes config.txt anew at each kernel update, and appends this file to it.
config_is_generated()
{
	grep -qs raspi-firmware-custom "$DESTDIR/etc/kernel/postinst.d/z50-raspi-firmware"
}

config_file()
{
	if config_is_generated; then
		echo /etc/default/raspi-firmware-custom
	else
		echo "$(firmware_folder || echo /boot/firmware)/config.txt"
	fi
}

# How a line gets into the firmware's settings for good
config_advice()
{
	printf 'to %s' "$(config_file)"
	case $(grep -s '^[[:space:]]*\[' "$DESTDIR$(config_file)" | tail -n 1) in
	'' | *'[all]'*)	;;
	*)		printf ', below a new line [all]' ;;
	esac
	! config_is_generated || printf ', run "sudo dpkg-reconfigure raspi-firmware"'
	echo ' and reboot'
}

# The installed kernels, oldest first. DKMS can leave the folder of one that is gone.
installed_kernels()
{
	for modules in "$DESTDIR"/lib/modules/*/kernel; do
		[ ! -d "$modules" ] || basename "${modules%/*}"
	done | sort -V
}

has_headers()
{
	[ -d "$DESTDIR/lib/modules/$1/build" ]
}

# flavour RELEASE: rpi-v8 for 6.12.47+rpt-rpi-v8, and arm64 for 6.1.0-50-arm64
flavour()
{
	echo "$1" | sed -E 's/^[0-9.]*(-rc[0-9]+)?(\+[a-z0-9.]*)?(-[0-9]+)?-?//'
}

# newest_kernel FLAVOUR
newest_kernel()
{
	for release in $(installed_kernels); do
		[ "$(flavour "$release")" != "$1" ] || echo "$release"
	done | tail -n 1
}

# The flavour that is running, unless config.txt has been changed since to choose another.
boot_flavour()
{
	case $(flavour "$(uname -r)"):$(setting kernel):$(setting arm_64bit):$(board_sections) in
	rpi-*:kernel8.img:*)		echo rpi-v8 ;;
	rpi-*:*:*:pi5*)			flavour "$(uname -r)" ;;
	rpi-*:*:0:pi4*)			echo rpi-v7l ;;
	rpi-v8:*:0:*)			echo rpi-v7 ;;
	rpi-v7l::[!0]*:* | rpi-v7l:::*)	echo rpi-v8 ;;
	rpi-v7::1:*)			echo rpi-v8 ;;
	*)				flavour "$(uname -r)" ;;
	esac
}

# Prints the kernel of the next boot. In a chroot or a container that cannot be known.
boot_kernel()
{
	installed_kernels | grep -xF "$(setting kernel | sed 's/^vmlinuz-//')" ||
		newest_kernel "$(boot_flavour)"
}

is_32_bit_system()
{
	[ "$(dpkg --print-architecture 2>/dev/null)" = armhf ]
}

# is_foreign RELEASE: a 64-bit kernel under a 32-bit system, whose compiler cannot build for it
is_foreign()
{
	case $(flavour "$1") in
	*v8* | *2712* | *arm64)	is_32_bit_system ;;
	*)			false ;;
	esac
}

check_kernel_kind()
{
	is_foreign "$(boot_kernel)" || return 0
	case $(board_sections) in
	pi5*)	set -- ;;
	pi4*)	set -- "$(newest_kernel rpi-v7l)" ;;
	*)	set -- "$(newest_kernel rpi-v7)" ;;
	esac
	problem "this 32-bit system boots a 64-bit kernel, $(boot_kernel), and cannot build modules for it" \
		"Install the 64-bit Raspberry Pi OS." \
		${1:+"Or add the line arm_64bit=0 $(config_advice), then install the driver again."}
}

check_firmware()
{
	if ! firmware_folder >/dev/null; then
		! is_pi || problem "there is no config.txt in /boot/firmware or /boot" \
			"Mount the firmware's partition: sudo mount /boot/firmware"
		return
	fi
	set -- "$DESTDIR$(firmware_folder)"/bcm2*.dtb
	[ ! -e "$1" ] || grep -q __symbols__ "$@" ||
		problem "this kernel's device trees lack the labels that overlays need" \
			"On Debian 12, first run: sudo apt install linux-image-6.12-arm64"
}

# has_module RELEASE
has_module()
{
	grep -qs '/st7066u\.ko' "$DESTDIR/lib/modules/$1/modules.dep"
}

check_module()
{
	set -- "$(boot_kernel)"
	if [ -z "$1" ] || has_module "$1"; then
		return 0
	elif has_headers "$1"; then
		problem "the kernel that will boot, $1, has no st7066u module" \
			"Run 'sudo make install' again, or: sudo dpkg-reconfigure st7066u-dkms"
	else
		problem "the kernel that will boot, $1, has no headers to build the module with" \
			"Run: sudo apt install linux-headers-$1" \
			"If apt has no such package: sudo apt update && sudo apt full-upgrade"
	fi
}

# The overlays that config.txt names
wanted_overlays()
{
	config_lines | sed -n 's/^dtoverlay=\(st7066u[^,:]*\).*/\1/p' | sort -u
}

check_overlays()
{
	for name in $(wanted_overlays); do
		[ -e "$DESTDIR$(overlay_prefix)$name.dtbo" ] ||
			problem "the firmware will not find $(overlay_prefix)$name.dtbo" \
				"Check the name in config.txt, or install the driver again." || return
	done
}

check_line_lasts()
{
	[ -z "$(wanted_overlays)" ] || ! config_is_generated ||
		grep -qs '^dtoverlay=st7066u' "$DESTDIR$(config_file)" ||
		problem "the next kernel update will take the dtoverlay line out of config.txt" \
			"Add it $(config_advice)."
}

# For lcdctl doctor
check_all()
{
	check_kernel_kind && check_module
	check_firmware && check_overlays
	check_line_lasts
}
