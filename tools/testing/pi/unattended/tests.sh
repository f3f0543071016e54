#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# These run on the emulated Pi, one after the other, in a night on which the driver comes late.

# shellcheck source=tools/testing/lib/check.sh
. /check.sh

SYS=/sys/class/misc/lcd
LABEL_UNIT='dev-lcd\x2dby\x2dlabel-rear.device'

# within SECONDS COMMAND...
within()
{
	local deadline=$((SECONDS + $1))

	until "${@:2}" >/dev/null 2>&1; do
		[ $SECONDS -lt $deadline ] || { "${@:2}" && return; echo "not in time: ${*:2}" && return 1; }
		sleep 2
	done
}

# shows front|rear PATTERN...: the simulated glass, as lcdview describes it, has each of these
shows()
{
	local view pattern

	view=$(lcdview "/sys/kernel/debug/lcdsim/$1/state")
	for pattern in "${@:2}" 'violations: 0'; do
		grep -q -- "$pattern" <<<"$view" || { echo "$view" && return 1; }
	done
}

is_inactive()
{
	[ "$(systemctl is-active "$1")" = inactive ]
}

# systemd gives up on a device after 90 seconds.
boot_goes_on_without_the_panel()
{
	[ "$(cut -d . -f 1 /proc/uptime)" -lt 60 ]
	sleep 100
	is_inactive dev-lcd.device
	is_inactive lcd-show
	systemctl --quiet is-active lcdproc
}

# LCDd gets the signal before it has finished starting.
lcdd_stops_while_it_waits()
{
	timeout 10 systemctl stop lcdproc
	is_inactive lcdproc
	systemctl start lcdproc
}

is_our_node()
{
	[ "$(stat -Lc '%F %a %G %Hr:%Lr' "/dev/$1")" = "character special file 660 gpio $(<"/sys/class/misc/$2/dev")" ]
}

nodes_take_their_places_back()
{
	echo lost >/dev/lcd
	mkdir /dev/lcd1 /dev/lcd-by-label
	echo lost >/dev/lcd-by-label/rear
	insmod /lcdsim.ko
	insmod /st7066u.ko
	within 20 is_our_node lcd lcd
	within 20 is_our_node lcd-by-label/rear lcd1
}

systemd_knows_the_panels()
{
	within 20 systemctl is-active dev-lcd.device
	within 20 systemctl is-active "$LABEL_UNIT"
}

address_is_kept_up_to_date()
{
	within 20 shows front '|pi  *|' '|no network  *|'
	insmod /dummy.ko numdummies=1
	busybox ip link set dummy0 up
	busybox ip addr add 192.0.2.7/24 dev dummy0
	within 20 shows front '|192.0.2.7  *|'
	busybox ip addr flush dev dummy0
	busybox ip addr add 192.0.2.108/24 dev dummy0
	within 20 shows front '|192.0.2.108  *|'
}

settings_are_made()
{
	[ "$(<$SYS/overflow) $(<$SYS/scroll_step_ms)" = 'wrap 300' ]
}

dark_until_seven()
{
	within 62 shows front 'backlight off'
	[ "$(date +%H)" = 06 ]
	within 300 shows front 'backlight on'
	[ "$(date +%H:%M)" = 07:00 ]
}

stopping_blanks_the_panel()
{
	systemctl stop lcd-show
	shows front
	refused '' shows front '|[^|]*[^ |][^|]*|'
	systemctl start lcd-show
	within 20 shows front '|pi  *|'
}

# The nodes are udev's by now, so the kernel does not remove them.
all_returns_with_the_driver()
{
	echo auxdisplay >/sys/bus/platform/drivers/st7066u/unbind
	within 20 is_inactive lcd-show
	within 20 test ! -e /dev/lcd
	echo auxdisplay >/sys/bus/platform/drivers/st7066u/bind
	within 20 systemctl is-active lcd-show
	within 20 shows front '|192.0.2.108  *|'
	is_our_node lcd lcd
	settings_are_made
}

# A job of root's writes to the node in the time for which setup has taken the panel from the driver.
setup_outlasts_a_stray_file()
{
	local output

	systemctl disable --now lcd-show
	insmod /i2c-dev.ko
	install -D -t /boot/firmware/overlays /usr/local/lib/st7066u/*.dtbo
	echo dtoverlay=st7066u-i2c >/boot/firmware/config.txt
	(while [ -e /dev/lcd ]; do sleep 0.02; done; echo lost >/dev/lcd; test -f /dev/lcd) &
	output=$(lcdctl setup --yes)
	wait $!
	grep -q 'The panel is ready' <<<"$output" || { echo "$output" && return 1; }
	shows front '|Ready!  *|'
	within 20 is_our_node lcd lcd
}

echo
echo "tests begin"
check "the boot goes on without the panel, and LCDd waits" boot_goes_on_without_the_panel
check "LCDd can be stopped while it waits" lcdd_stops_while_it_waits
check "the nodes take their places back from stray files" nodes_take_their_places_back
check "systemd knows the panels by name and by label" systemd_knows_the_panels
check "LCDd gets its panel" within 20 shows rear '|LCDd is here  *|'
check "the service starts, and keeps the address up to date" address_is_kept_up_to_date
check "the udev rule makes its settings" settings_are_made
check "the panel is dark after a reboot at night, until seven" dark_until_seven
check "stopping the service blanks the panel" stopping_blanks_the_panel
check "the service and the settings return with the driver" all_returns_with_the_driver
check "setup outlasts a stray file that comes while it has the panel" setup_outlasts_a_stray_file
summary || journalctl --no-pager --lines 60 --unit '*lcd*' --unit cron --unit systemd-udevd
echo "guest finished"
