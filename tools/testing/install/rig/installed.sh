#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Runs on the booted Pi, on which nothing but udev loads modules.

# shellcheck source=tools/testing/lib/check.sh
. /check.sh

export LC_ALL=C.UTF-8
SYS=/sys/class/misc/lcd

as()
{
	setpriv --reuid "$1" --regid "$(id -g "$1")" --init-groups sh -ec "$2"
}

autoloaded()
{
	udevadm wait --timeout=400 --settle /dev/lcd
	[[ $(modinfo -n st7066u) == */updates/dkms/* ]]
	[ "$(</sys/module/st7066u/version)" = "$(</VERSION)" ]
}

member_writes_attributes()
{
	local file

	as member "echo 1 >$SYS/cursor"
	[ "$(<$SYS/cursor)" = 1 ]
	find $SYS/ -maxdepth 1 -type f -perm -u=w ! -name uevent | while read -r file; do
		as member "test -r $file; test -w $file"
	done
	refused 'Permission denied' as member "echo add >$SYS/uevent"
}

stranger_is_refused()
{
	local command

	for command in 'echo no >/dev/lcd' 'cat /dev/lcd' "echo 0 >$SYS/display" "cat $SYS/row0"; do
		refused 'Permission denied' as stranger "$command"
	done
	refused gpio as stranger 'lcdctl doctor'
}

# Its default dependencies would have systemd bring the whole system up.
address_unit_runs()
{
	cp /recipes/usr/local/bin/lcd-show /usr/local/bin
	cp /recipes/etc/systemd/system/lcd-show.service /etc/systemd/system
	echo raspberrypi >/proc/sys/kernel/hostname
	systemctl daemon-reload
	systemctl --quiet is-active dev-lcd.device
	systemctl start --job-mode=ignore-dependencies lcd-show
	timeout 200 sh -c "until grep -qx raspberrypi $SYS/row0; do sleep 1; done"
	systemctl stop lcd-show
	[ -z "$(<$SYS/row0)" ]
}

check "the overlay's node loads the module from DKMS" autoloaded
check "the label has its link" test /dev/lcd-by-label/front -ef /dev/lcd
check "systemd runs the manual's unit" address_unit_runs
check "a member of gpio echoes" as member 'echo "Hello, member" >/dev/lcd'
check "a member of gpio writes attributes" member_writes_attributes
check "a member of gpio runs lcdctl" as member 'lcdctl print --row 1 "from lcdctl"'
check "doctor finds no problem" as root 'lcdctl doctor'
check "others get EACCES" stranger_is_refused
sync /dev/lcd
summary || true
echo "guest finished"
