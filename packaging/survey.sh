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

# insist CHECK...: the installer stops at a problem, unless the user overrides it.
insist()
{
	if ! "$@" >&2 && [ "${ST7066U_FORCE:-}" != 1 ]; then
		echo "Stopped. To go on in spite of this, set ST7066U_FORCE=1." >&2
		exit 1
	fi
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

has_firmware_partition()
{
	grep -qs '^[^#]*[[:space:]]/boot/firmware[[:space:]]' "$DESTDIR/etc/fstab"
}

# Prints the folder with config.txt. Where there is a /boot/firmware, /boot has only a signpost.
firmware_folder()
{
	if [ -n "${OVERLAYDIR:-}" ] && [ -e "$DESTDIR$(dirname "$OVERLAYDIR")/config.txt" ]; then
		dirname "$OVERLAYDIR"
	elif [ -e "$DESTDIR/boot/firmware/config.txt" ]; then
		echo /boot/firmware
	elif [ -e "$DESTDIR/boot/config.txt" ] && ! has_firmware_partition &&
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

# has_module RELEASE
has_module()
{
	grep -qs '/st7066u\.ko' "$DESTDIR/lib/modules/$1/modules.dep"
}

# flavour RELEASE: rpi-v8 for 6.12.47+rpt-rpi-v8, and arm64 for 6.1.0-50-arm64
flavour()
{
	echo "$1" | sed -E 's/^[0-9.]*(-rc[0-9]+)?(\+[a-z0-9.]*)?(-(rpi)?[0-9]+)?-?//'
}

# newest_kernel FLAVOUR
newest_kernel()
{
	for release in $(installed_kernels); do
		[ "$(flavour "$release")" != "$1" ] || echo "$release"
	done | tail -n 1
}

# Prints the kernel that config.txt names, or else the newest of the running flavour. This does not
# choose what is built, only which failure is fatal. In a chroot or a container it prints nothing.
boot_kernel()
{
	installed_kernels | grep -xF "$(setting kernel | sed 's/^vmlinuz-//')" ||
		newest_kernel "$(flavour "$(uname -r)")"
}

# is_foreign RELEASE: a 64-bit kernel under a 32-bit system, whose compiler cannot build for it
is_foreign()
{
	flavour "$1" | grep -qE 'v8|2712|arm64$' && [ "$(dpkg --print-architecture 2>&1)" = armhf ]
}

check_kernel_kind()
{
	is_foreign "$(boot_kernel)" || return 0
	case $(board_sections) in
	pi5*)	kernel_32= ;;
	pi4*)	kernel_32=$(newest_kernel rpi-v7l) ;;
	*)	kernel_32=$(newest_kernel rpi-v7) ;;
	esac
	problem "this 32-bit system boots a 64-bit kernel, $(boot_kernel), and cannot build modules for it" \
		"Install the 64-bit Raspberry Pi OS." \
		${kernel_32:+"Or add the line arm_64bit=0 $(config_advice), then install the driver again."}
}

# rpi-update leaves a mark, and kernels whose names end in a plus. They boot in place of apt's
# until one of those is set up again.
check_rpi_update()
{
	[ -e "$DESTDIR$(firmware_folder)/$(setting os_prefix).firmware_revision" ] || return 0
	updated=$(installed_kernels | sed -n 's/^\([0-9.]*\).*+$/\1/p' | tail -n 1)
	[ -n "$updated" ] || return 0
	for release in $(installed_kernels | grep "^$updated\(-.*\)*+$"); do
		! has_headers "$release" || return 0
	done
	packaged=$(installed_kernels | sed -n 's/-rpi-.*/-rpi-/p' | tail -n 1)
	images=$(installed_kernels | sed -n "s/^$packaged.*[^+]$/linux-image-&/p" | xargs)
	problem "the kernel that will boot, $updated, is from rpi-update, and has no headers" \
		"To go back to apt's kernel, run: sudo apt install --reinstall raspi-firmware $images" \
		"Then reboot, and install the driver again."
}

check_headers()
{
	set -- "$(boot_kernel)"
	if [ -z "$1" ] || has_headers "$1"; then
		return 0
	elif dpkg-query -W "linux-image-$1" >/dev/null 2>&1; then
		problem "the kernel that will boot, $1, has no headers to build the module with" \
			"Run: sudo apt install linux-headers-$1" \
			"If apt has no such package: sudo apt update && sudo apt full-upgrade"
	else
		problem "the kernel that will boot, $1, has no headers to build the module with" \
			"Get them from where that kernel came, as /lib/modules/$1/build."
	fi
}

check_module()
{
	set -- "$(boot_kernel)"
	if [ -n "$1" ] && ! has_module "$1"; then
		check_headers && problem "the kernel that will boot, $1, has no st7066u module" \
			"Run 'sudo make install' again, or: sudo dpkg-reconfigure st7066u-dkms"
	fi
}

check_firmware()
{
	if firmware_folder >/dev/null; then
		set -- "$DESTDIR$(firmware_folder)"/bcm2*.dtb
		[ ! -e "$1" ] || grep -q __symbols__ "$@" ||
			problem "this kernel's device trees lack the labels that overlays need" \
				"On Debian 12, first run: sudo apt install linux-image-6.12-arm64"
	elif ! is_pi || [ -n "${OVERLAYDIR:-}" ]; then
		return 0
	elif has_firmware_partition; then
		problem "there is no config.txt in /boot/firmware or /boot" \
			"Mount the firmware's partition: sudo mount /boot/firmware"
	else
		problem "there is no config.txt in /boot/firmware or /boot" \
			"When installing, name the overlays' folder, as in OVERLAYDIR=/boot/efi/overlays"
	fi
}

# The overlays that config.txt names
wanted_overlays()
{
	config_lines | sed -n 's/^dtoverlay=\(st7066u[^,:#[:space:]]*\).*/\1/p' | sort -u
}

check_overlays()
{
	line=$(config_lines | grep -m 1 -E '^dtoverlay=st7066u([^,:]*[#[:space:]]|.*[[:space:]][#(])')
	bare=${line%%[#[:space:]]*}
	[ -z "$line" ] ||
		problem "the firmware takes \"${line#"$bare"}\" in config.txt for part of the overlay's line" \
			"Leave only this on that line: $bare" || return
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

check_changes_last()
{
	! grep -qsE '(^| )(overlayroot=tmpfs|boot=overlay)' "$DESTDIR/proc/cmdline" ||
		problem "the overlay file system is on, so all that is installed would be gone after a reboot" \
			"Switch it off, and reboot: sudo raspi-config nonint do_overlayfs 1"
}

# For the installer, before it changes anything
check_system()
{
	check_changes_last && check_kernel_kind && check_rpi_update && check_firmware
}

# For lcdctl doctor
check_all()
{
	check_kernel_kind && check_rpi_update && check_module
	check_firmware && check_overlays
	check_line_lasts
}
