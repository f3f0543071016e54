# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Tests for upgrade.sh: each problem is brought about, the cure is taken from what was printed and
# run, and then the driver installs. host/systems.sh has the cures that only edit config.txt.

INSTALL='make -C new install'
INSTALL_DRIVER_PACKAGE='apt-get install ./new/build/deb/st7066u-dkms_*.deb'

# installs_for KERNEL [VARIABLE=VALUE]
installs_for()
{
	inside "$INSTALL ${2:-}"
	has "$VERSION" "$1"
}

needs_root()
{
	fails 'needs root' "cd new; setpriv --reuid nobody --regid nogroup --clear-groups make install"
	refused '' said ST7066U_FORCE
	cure 'Run: '
	has "$VERSION" "$RUNNING"
}

package_owns_the_files()
{
	inside "$(installer package new)"
	fails 'owns these files' 'make -C new uninstall'
	fails 'owns these files' "$INSTALL"
	cure 'Run: '
	installs_for "$RUNNING"
}

# doctor_sends_back WAY: the module is lost, and doctor's cure for that way of installing is run
doctor_sends_back()
{
	inside "$(installer "$1" new); dkms uninstall -m st7066u -v $VERSION -k $RUNNING"
	fails "$RUNNING, has no st7066u module" 'lcdctl doctor'
	if [ "$1" = package ]; then
		cure 'again, or: '
	else
		inside "cd new; $(sed -n "s/.*Run '\(.*\)' again.*/\1/p" "$WORK/log")"
	fi
	has "$VERSION" "$RUNNING"
}

# The package cannot call apt, so it is left to be configured.
package_lacks_headers()
{
	inside "apt-get install linux-image-$WAITING"
	fails "will boot, $WAITING, has no headers" "$(installer package new)"
	cure 'Run: '
	has "$VERSION" "$RUNNING" "$WAITING"
	[ -s "$OVERLAYS/st7066u.dtbo" ]
}

headers_have_left_the_archive()
{
	inside "apt-get install linux-image-rpi-2712=1; dpkg --remove linux-headers-$RUNNING
		cd repository; rm linux-headers-$RUNNING* linux-headers-rpi-*; dpkg-scanpackages -m . >Packages"
	fails "will boot, $RUNNING, has no headers" "$INSTALL"
	leaves
	cure 'no such package: '
	installs_for "$WAITING"
}

kernel_from_elsewhere()
{
	inside "dpkg-deb -x repository/linux-image-$WAITING* /"
	fails "as /lib/modules/$WAITING/build" "$INSTALL"
	inside "dpkg-deb -x repository/linux-headers-$WAITING* /"
	installs_for "$WAITING"
}

kernel_is_too_old()
{
	inside "apt-get purge linux-image-$RUNNING; dpkg -i repository/*$ANCIENT*"
	reboot_into "$ANCIENT"
	fails 'needs Linux 6.1 or later' "$INSTALL"
	reboot_into 6.8.0-1-elsewhere
	fails 'Install Linux 6.1 or later, and its headers' "$INSTALL"
	# The programs that were built are kept for the next run, unless the user gives up.
	leaves /var/cache/st7066u
	inside 'make -C new uninstall'
	leaves
	add_kernels "$RUNNING"
	inside "$INSTALL"
	said 'warning: cannot tell which kernel will boot'
	has "$VERSION" "$RUNNING"
}

rpi_update()
{
	mkdir -p "$ROOT"/lib/modules/6.12.50-{v8,v8-16k}+/kernel
	touch "$ROOT/boot/firmware/.firmware_revision"
	fails 'is from rpi-update' "$INSTALL_DRIVER_PACKAGE"
	fails 'is from rpi-update' "$INSTALL"
	reboot_into 6.12.50-v8-16k+
	fails 'is from rpi-update' 'new/tools/lcdctl/lcdctl doctor'
	fails 'is from rpi-update' "$INSTALL"
	leaves
	cure "go back to apt's kernel"
	reboot_into "$RUNNING"
	installs_for "$RUNNING"
}

# Debian has no raspi-config. Its stand-in knows the one command.
overlay_file_system()
{
	echo 'overlayroot=tmpfs console=tty1' | tee "$ROOT/proc/cmdline" >"$ROOT/boot/firmware/cmdline.txt"
	script /usr/bin/raspi-config '[ "$*" = "nonint do_overlayfs 1" ]' \
		"sed -i 's/overlayroot=tmpfs //' /boot/firmware/cmdline.txt"
	fails 'gone after a reboot' "$INSTALL_DRIVER_PACKAGE"
	fails 'gone after a reboot' "$INSTALL"
	leaves
	cure 'Switch it off'
	cp "$ROOT/boot/firmware/cmdline.txt" "$ROOT/proc/cmdline"
	installs_for "$RUNNING"
}

# The cure and the installation share one command, since a mount lasts no longer.
firmware_is_not_mounted()
{
	inside 'mv /boot/firmware partition; mkdir /boot/firmware'
	echo '/srv/partition /boot/firmware none bind 0 0' >"$ROOT/etc/fstab"
	fails 'no config.txt' "$INSTALL_DRIVER_PACKAGE"
	leaves
	inside "$(sed -n 's/.*partition: sudo/sudo/p' "$WORK/log"); $(installer package new)"
	[ -s "$ROOT/srv/partition/overlays/st7066u.dtbo" ]
}

firmware_is_elsewhere()
{
	inside 'mv /boot/firmware /boot/efi'
	fails OVERLAYDIR= "$INSTALL"
	refused '' said 'mount'
	inside "$INSTALL $(grep -o 'OVERLAYDIR=.*' "$WORK/log")"
	said 'sudo OVERLAYDIR=/boot/efi/overlays lcdctl setup'
	[ -s "$ROOT/boot/efi/overlays/st7066u.dtbo" ]
}

firmware_is_read_only()
{
	fails 'not read-only' "mount --bind -o ro /boot/firmware /boot/firmware; $INSTALL"
	installs_for "$RUNNING"
}

# Debian's package brings its device trees by way of raspi-firmware; the stand-in does so itself.
trees_lack_labels()
{
	local tree=/boot/firmware/bcm2712-rpi-5-b.dtb

	echo '/dts-v1/; / { gpio: gpio { }; };' >"$ROOT/srv/tree.dts"
	script /tmp/package/DEBIAN/postinst "dtc -q -@ -o $tree /srv/tree.dts"
	pack linux-image-6.12-arm64 1
	inside "dtc -q -o $tree tree.dts; cd repository; dpkg-scanpackages -m . >Packages; apt-get update"
	fails 'lack the labels' "$INSTALL"
	cure 'first run: '
	installs_for "$RUNNING"
}

# remark_after_the_line WAY: a line from a guide was pasted together with the remark after it
remark_after_the_line()
{
	echo 'dtoverlay=st7066u-i2c   (a backpack)' >>"$ROOT/boot/firmware/config.txt"
	inside "$(installer "$1" new)"
	said 'warning: the firmware takes "   (a backpack)"'
	sed -n 's/.*on that line: //p' "$WORK/log" >"$ROOT/boot/firmware/config.txt"
	inside "$(installer "$1" new)"
	refused '' said warning:
	has "$VERSION" "$RUNNING"
	grep -qx dtoverlay=st7066u-i2c "$ROOT/boot/firmware/config.txt"
}

# overridden WAY: every check on the way objects, and all are wrong
overridden()
{
	echo overlayroot=tmpfs >"$ROOT/proc/cmdline"
	echo dtoverlay=st7066u-mine >>"$ROOT/boot/firmware/config.txt"
	mkdir -p "$ROOT/lib/modules/9.0.0+rpt-rpi-2712/kernel"
	fails ST7066U_FORCE=1 "$(installer "$1" new)"
	inside "sudo $(grep -o -m 1 'ST7066U_FORCE=1' "$WORK/log") $(installer "$1" new)"
	[ "$(grep -c '^problem: .* has no headers' "$WORK/log")" = 1 ]
	said 'will not find'
	said 'No driver was built for 9.0.0'
	refused '' said 'driver is installed'
	has "$VERSION" "$RUNNING"
}

# The network is taken away from the one command, by a namespace without any.
no_network()
{
	inside 'apt-get remove libc6-dev; echo "Acquire::Retries 0;" >/etc/apt/apt.conf.d/retries'
	use_debian
	fails 'apt could not install build-essential' "unshare --net $INSTALL"
	said 'It says: Failed to fetch'
	installs_for "$RUNNING"
}

# Another apt holds dpkg's lock, from before the installer starts until it has been seen to wait.
waits_for_the_lock()
{
	local hold='touch /tmp/locked; until grep -qs ^Waiting /tmp/output; do sleep 0.2; done'

	inside "apt-get install linux-image-$WAITING"
	inside "timeout 300 apt-get -o DPkg::Pre-Invoke::='$hold' install --reinstall raspi-firmware &
		until [ -e /tmp/locked ]; do sleep 0.2; done
		$INSTALL >/tmp/output; wait \$!; cat /tmp/output"
	said 'Could not get lock'
	has "$VERSION" "$WAITING"
}

headers_update_the_kernel()
{
	inside 'apt-get install linux-image-rpi-2712=1'
	inside "echo n | script -qec '$INSTALL' /dev/null"
	said 'Install it? [Y/n]'
	[ ! -e "$ROOT/lib/modules/$WAITING" ]
	inside "$INSTALL"
	grep -m 1 "linux-image-$WAITING" "$WORK/log" | grep -q 'also updates the kernel now'
	has "$VERSION" "$RUNNING" "$WAITING"
}

# A PATH without apt-get stands for another distribution.
without_apt()
{
	use_debian
	inside 'dpkg --remove device-tree-compiler; mv /usr/bin/apt-get aside'
	fails 'equivalents: device-tree-compiler' "$INSTALL"
	inside "mv aside/apt-get /usr/bin; apt-get update
		apt-get install $(sed -n 's/.*equivalents: //p' "$WORK/log"); rm /usr/bin/apt-get"
	installs_for "$RUNNING"
}

try_once "cure: not root" needs_root
try_once "cure: the package owns the files" package_owns_the_files
try_once "cure: make install again" doctor_sends_back make
try "cure: dpkg-reconfigure" doctor_sends_back package
try_once "cure: the package lacks the next kernel's headers" package_lacks_headers
try_once "cure: the headers have left the archive" headers_have_left_the_archive
try_once "cure: a kernel that is not from apt" kernel_from_elsewhere
try "cure: a kernel that is too old" kernel_is_too_old
try_once "cure: a kernel from rpi-update" rpi_update
try_once "cure: the overlay file system" overlay_file_system
try_once "cure: the firmware's partition is not mounted" firmware_is_not_mounted
try_once "cure: the firmware is in /boot/efi" firmware_is_elsewhere
try_once "cure: the firmware's partition is read-only" firmware_is_read_only
try_once "cure: device trees without labels" trees_lack_labels
try "cure: no network, and no libc6-dev" no_network
try_once "cure: a tool is missing, and there is no apt" without_apt
try_once "cure: a remark after the overlay's line" remark_after_the_line make
try_once "cure: the same, with the package" remark_after_the_line package
try_once "ST7066U_FORCE overrides make install" overridden make
try_once "ST7066U_FORCE overrides the package" overridden package
try "make install waits for apt's lock" waits_for_the_lock
try "headers that update the kernel are announced" headers_update_the_kernel
