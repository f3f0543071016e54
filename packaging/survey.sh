# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# What this system will boot, and what stands in the driver's way. Nothing here
# changes anything. The installer and the package use it, and lcdctl has it built in.
#
# A check_* function prints a problem and its cure, and fails, or is silent.

DESTDIR=${DESTDIR:-}

# problem TEXT CURE...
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

# model_is PATTERN: the computer's name in its device tree matches the pattern.
model_is()
{
	grep -qsE "$1" "$DESTDIR/proc/device-tree/model"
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

# config_lines FILE: prints a file of the firmware's, without a byte-order mark or carriage returns.
config_lines()
{
	sed "1s/^$(printf '\357\273\277')//" "$DESTDIR$(firmware_folder)/$1" 2>/dev/null | tr -d '\r'
}

# settings NAME: prints each value that config.txt, or a file that it includes, gives to NAME.
# The sections for other models count too, so the card goes on working in another Pi.
settings()
{
	firmware_folder >/dev/null || return 0
	for file in config.txt $(config_lines config.txt | sed -n 's/^[[:blank:]]*include[[:blank:]]//p'); do
		config_lines "$file" | sed -n "s/[[:space:]]*\$//; s/^[[:blank:]]*$1[ =]\+//p"
	done
}

# Prints each path that the firmware may put before an overlay's name. It heeds an os_prefix only
# if the overlays' folder under that prefix has a README.
overlay_prefixes()
{
	firmware=$(firmware_folder) || return 0
	for overlays in overlays/ $(settings overlay_prefix); do
		echo "$firmware/${overlays#/}"
		for system in $(settings os_prefix); do
			if [ -e "$DESTDIR$firmware/$system${overlays}README" ]; then
				echo "$firmware/$system$overlays"
			fi
		done
	done
}

# Prints the installed kernels, oldest first. DKMS can leave the folder of one that is gone, so
# a kernel counts only if it has modules of its own.
installed_kernels()
{
	for modules in "$DESTDIR"/lib/modules/*/kernel; do
		[ ! -d "$modules" ] || basename "${modules%/kernel}"
	done | sort -V
}

has_headers()
{
	[ -d "$DESTDIR/lib/modules/$1/build" ]
}

has_module()
{
	grep -qs '/st7066u\.ko' "$DESTDIR/lib/modules/$1/modules.dep"
}

# flavour RELEASE: prints rpi-v8 for 6.12.47+rpt-rpi-v8, and arm64 for 6.1.0-50-arm64.
flavour()
{
	echo "$1" | sed -E 's/^[0-9.]*(-rc[0-9]+)?(\+[a-z0-9.]*)?(-(rpi)?[0-9]+)?-?//'
}

# Prints the kernel that config.txt names, or else the newest of the running flavour. This does not
# choose what is built, only which failure is fatal. In a chroot or a container it prints nothing.
boot_kernel()
{
	named=$(settings kernel | sed 's/^vmlinuz-//')
	candidates=$(installed_kernels | grep -xF "$named") || candidates=$(
		for release in $(installed_kernels); do
			[ "$(flavour "$release")" != "$(flavour "$(uname -r)")" ] || echo "$release"
		done)
	echo "$candidates" | tail -n 1
}

# is_foreign RELEASE: it is a 64-bit kernel, and this 32-bit system's compiler cannot build for it.
is_foreign()
{
	flavour "$1" | grep -qE 'v8|2712|arm64$' && [ "$(dpkg --print-architecture 2>&1)" = armhf ]
}

check_kernel_kind()
{
	is_foreign "$(boot_kernel)" || return 0
	# A Pi 4 can boot the 32-bit kernel v7l, an earlier Pi can boot v7, and a Pi 5 has none.
	kernel_32=rpi-v7
	! model_is '(Pi|Module) 4' || kernel_32=rpi-v7l
	other_cure=
	if ! model_is '(Pi|Module) 5' && installed_kernels | grep -q "$kernel_32\$"; then
		other_cure="Or end $(firmware_folder)/config.txt with the lines [all] and arm_64bit=0, and reboot."
	fi
	problem "this 32-bit system boots a 64-bit kernel, $(boot_kernel), and cannot build modules for it" \
		"Install the 64-bit Raspberry Pi OS." ${other_cure:+"$other_cure"}
}

# report_no_headers TEXT CURE...: Volumio forbids apt's kernels, and has a command of its own.
report_no_headers()
{
	if grep -qs '^VOLUMIO_VERSION=' "$DESTDIR/etc/os-release"; then
		problem "$1" "Run: volumio kernelsource" "Then install the driver again."
	else
		problem "$@"
	fi
}

# rpi-update leaves a mark, and kernels whose names end in a plus. They boot in place of apt's
# until one of those is set up again.
check_rpi_update()
{
	[ -e "$DESTDIR$(firmware_folder)/$(settings os_prefix | head -n 1).firmware_revision" ] || return 0
	updated=$(installed_kernels | sed -n 's/^\([0-9.]*\).*+$/\1/p' | tail -n 1)
	[ -n "$updated" ] || return 0
	for release in $(installed_kernels | grep "^$updated\(-.*\)*+$"); do
		! has_headers "$release" || return 0
	done
	# Each flavour of apt's newest kernel has a package.
	packaged=$(installed_kernels | sed -n 's/-rpi-.*/-rpi-/p' | tail -n 1)
	images=$(installed_kernels | sed -n "s/^$packaged.*[^+]$/linux-image-&/p" | xargs)
	report_no_headers "the kernel that will boot, $updated, is from rpi-update, and has no headers" \
		"To go back to apt's kernel, run: sudo apt install --reinstall raspi-firmware $images" \
		"Then reboot, and install the driver again."
}

check_headers()
{
	kernel=$(boot_kernel)
	[ -n "$kernel" ] && ! has_headers "$kernel" || return 0
	fault="the kernel that will boot, $kernel, has no headers to build the module with"
	if dpkg-query -W "linux-image-$kernel" >/dev/null 2>&1; then
		problem "$fault" "Run: sudo apt install linux-headers-$kernel" \
			"If apt has no such package: sudo apt update && sudo apt full-upgrade"
	else
		report_no_headers "$fault" "Get them from where that kernel came, as /lib/modules/$kernel/build."
	fi
}

# has_state PATTERN PACKAGE: the pattern matches dpkg's letter for how far the package is installed.
has_state()
{
	dpkg-query -Wf '${db:Status-Abbrev}\n' "$2" 2>/dev/null | grep -q "^.$1"
}

# report_failed_build KERNEL LOG MAKE-LOG: when DKMS fails for a kernel that apt is installing, that
# kernel stays half configured, and every later apt fails.
report_failed_build()
{
	set -- "the module did not build for $1" \
		"The compiler says: $(grep -i -m 1 'error' "$3")" \
		"A newer kernel may need a newer version of the driver. All the messages are in $2."
	if has_state F 'linux-*'; then
		removal='sudo make uninstall && sudo dpkg --configure -a'
		! has_state '[^nc]' st7066u-dkms || removal='sudo apt purge st7066u-dkms'
		set -- "$@" "apt fails until you install such a version, or remove the driver: $removal"
	fi
	problem "$@"
}

check_firmware()
{
	fault="there is no config.txt in /boot/firmware or /boot"
	if firmware_folder >/dev/null; then
		set -- "$DESTDIR$(firmware_folder)"/bcm2*.dtb
		[ -e "$1" ] && ! grep -q __symbols__ "$@" || return 0
		problem "this kernel's device trees lack the labels that overlays need" \
			"On Debian 12, first run: sudo apt install linux-image-6.12-arm64"
	elif ! model_is '^Raspberry Pi' || [ -n "${OVERLAYDIR:-}" ]; then
		return 0
	elif has_firmware_partition; then
		problem "$fault" "Mount the firmware's partition: sudo mount /boot/firmware"
	else
		problem "$fault" "When installing, name the overlays' folder, as in OVERLAYDIR=/boot/efi/overlays"
	fi
}

# Prints the overlays of ours that config.txt names.
wanted_overlays()
{
	settings dtoverlay | grep -o '^st7066u[^,:#[:space:]]*' | sort -u
}

# check_overlay NAME
check_overlay()
{
	for prefix in $(overlay_prefixes); do
		[ ! -e "$DESTDIR$prefix$1.dtbo" ] || continue
		problem "the firmware will not find $prefix$1.dtbo" \
			"Check the name in config.txt, or install the driver again."
		return
	done
}

check_overlays()
{
	line=$(settings dtoverlay | grep -m 1 -E '^st7066u([^,:]*[#[:space:]]|.*[[:space:]][#(])')
	if [ -n "$line" ]; then
		bare=${line%%[#[:space:]]*}
		problem "the firmware takes \"${line#"$bare"}\" in config.txt for part of the overlay's line" \
			"Leave only this on that line: dtoverlay=$bare"
		return
	fi
	for name in $(wanted_overlays); do
		check_overlay "$name" || return
	done
}

# An upgrade replaces the module's file, but the old one runs until the next boot.
check_module_is_current()
{
	for field in version srcversion; do
		loaded=$(cat "/sys/module/st7066u/$field" 2>/dev/null) || continue
		on_disk=$(PATH=$PATH:/usr/sbin:/sbin modinfo -F $field st7066u 2>/dev/null) || continue
		[ -n "$on_disk" ] || continue
		[ "$on_disk" != "$loaded" ] || continue
		problem "the module that is running is not the one that is now installed" "Reboot."
		return
	done
}

check_changes_last()
{
	grep -qsE '(^| )(overlayroot=tmpfs|boot=overlay)' "$DESTDIR/proc/cmdline" || return 0
	problem "the overlay file system is on, so all that is installed would be gone after a reboot" \
		"Switch it off, and reboot: sudo raspi-config nonint do_overlayfs 1"
}

# The installer runs these before it changes anything.
check_system()
{
	check_changes_last && check_kernel_kind && check_rpi_update && check_firmware
}
