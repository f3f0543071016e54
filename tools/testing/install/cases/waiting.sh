# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Tests for upgrade.sh: what a slow Pi needs. The installer says where it is, builds nothing twice,
# and can be run again after whatever has stopped it.

# Every line that it prints is one of these steps, or of its last words.
says_each_step()
{
	add_kernels "$WAITING"
	inside 'make -s -C new install'
	diff - "$WORK/log" >&2 <<-EOT
	Building lcdctl and the overlays
	Building the driver for kernel 1 of 2, $RUNNING
	Building the driver for kernel 2 of 2, $WAITING
	Installing the driver for $RUNNING
	Installing the driver for $WAITING
	Installing lcdctl, the overlays and the manual

	The driver is installed. To find your panel and set it up, run:
	sudo lcdctl setup
	EOT
	grep -q "^+ dkms build .*$WAITING" "$ROOT/var/log/st7066u-build.log"
}

# builds_nothing_twice WAY COMMAND
builds_nothing_twice()
{
	inside "$(installer "$1" new); : >/var/log/builds"
	inside "$2"
	said "built already for kernel 1 of 1, $RUNNING"
	refused '' said Building
	refused '' said 'Installing the driver'
	[ ! -s "$ROOT/var/log/builds" ]
	sources_are "$VERSION"

	# A module that is cut short is mended, whether it is the installed one or DKMS's own copy.
	inside "truncate -s 999 /var/lib/dkms/st7066u/*/$RUNNING/*/module/* \$(modinfo -k $RUNNING -n st7066u)"
	inside "$2"
	has "$VERSION" "$RUNNING"
}

# interrupt COMMAND: its terminal gets a Ctrl-C while the last kernel's build runs
interrupt()
{
	local log=/var/lib/dkms/st7066u/$VERSION/build/make.log

	fails "Building the driver for kernel 4 of 4, $WAITING" "
		{ until grep -qs 'for kernel $WAITING' $log; do sleep 0.1; done; printf '\\003'; } |
			env --default-signal=INT script -qec '$1' /dev/null"
}

# The second run has kept the running kernel's build, and ended the upgrade.
went_on()
{
	said "built already for kernel 3 of 4, $RUNNING"
	built_once "$RUNNING" "$WAITING"
	has "$VERSION" "$RUNNING" "$WAITING"
	sources_are "$VERSION"
}

goes_on_after_ctrl_c()
{
	start_with make 1.3.0
	interrupt "$INSTALL"
	has 1.3.0 "$RUNNING" "$WAITING"
	inside "$INSTALL"
	said 'lcdctl and the overlays are built already'
	went_on
}

dpkg_goes_on_after_ctrl_c()
{
	start_with package 1.3.0
	interrupt 'dpkg -i new/build/deb/st7066u-dkms_*.deb new/build/deb/lcdctl_*.deb'
	inside 'dpkg --configure -a'
	went_on
}

# apt runs dpkg on a terminal of its own, and heeds the signal only when dpkg has ended.
apt_finishes_in_spite_of_ctrl_c()
{
	start_with package 1.3.0
	interrupt "$(installer package new)"
	said 'The new driver is installed'
	has "$VERSION" "$RUNNING" "$WAITING"
}

# disk_fills FOLDER KIB...: that folder is a disk of each of these sizes in turn, and then has room
disk_fills()
{
	local size disk="mkdir -p $1; mount -t tmpfs -o size=4k none $1" overlay

	for size in "${@:2}"; do
		disk+="
			mount -o remount,size=${size}k $1
			! $INSTALL >/tmp/output 2>&1 || exit
			grep 'problem: the disk that holds $1 is full' /tmp/output || { cat /tmp/output; exit 1; }"
	done
	inside "$disk
		mount -o remount,size=200m $1; $INSTALL"
	has "$VERSION" "$RUNNING"
	for overlay in "$ROOT"/srv/new/dts/*.dtbo; do
		cmp "$overlay" "$OVERLAYS/${overlay##*/}"
	done
}

try_once "make install says one line for each step" says_each_step
try "a second make install builds nothing" builds_nothing_twice make "$INSTALL"
try "nor does dpkg-reconfigure build anything" builds_nothing_twice package \
	'dpkg-reconfigure st7066u-dkms'
try "make install goes on after Ctrl-C" goes_on_after_ctrl_c
try "dpkg goes on after Ctrl-C" dpkg_goes_on_after_ctrl_c
try "apt finishes in spite of Ctrl-C" apt_finishes_in_spite_of_ctrl_c
try_once "the disk fills while the overlays and lcdctl are built" disk_fills /var/cache/st7066u 4 16 200
try "the disk fills while the module is built" disk_fills /var/lib/dkms 200 900
