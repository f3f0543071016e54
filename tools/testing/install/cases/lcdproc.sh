# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Tests for upgrade.sh: the recipe for LCDproc, with Debian's own package and its cme.

# This root has no udev or systemd to talk to. The first line of the recipe is all that needs Debian.
install_lcdproc()
{
	script /usr/sbin/policy-rc.d 'exit 101'
	script /usr/local/bin/udevadm true
	use_debian
	inside 'apt-get update; apt-get install lcdproc'
}

# recipe_lasts INSTALL UNINSTALL: the commands for our driver
recipe_lasts()
{
	local settings='[st7066u]\nDevice=/dev/lcd1\nEncoding=CP1251\nButtons=no\n'

	fresh_root_after install_lcdproc
	inside "$1"
	inside "$(grep '^sudo cme ' "$ROOT/srv/new/Documentation/recipes.md")"
	printf '%b' "$settings" >>"$ROOT/etc/LCDd.conf"
	inside 'dpkg-reconfigure lcdproc; cme check lcdproc'
	[ "$(tr -d ' ' <"$ROOT/etc/LCDd.conf" | grep -cxFf <(printf 'Driver=st7066u\n%b' "$settings"))" = 5 ]

	# LCDd gets as far as our driver's own complaint.
	fails 'st7066u: waiting for /dev/lcd1' 'timeout 5 unshare --net LCDd -s 0 -f -a 0.0.0.0 -c /etc/LCDd.conf'

	cp "$ROOT/etc/LCDd.conf" "$ROOT/srv"
	inside "$2"
	cmp "$ROOT/etc/LCDd.conf" "$ROOT/srv/LCDd.conf"
	inside 'dpkg-reconfigure lcdproc'
	refused '' said 'upgrade with cme failed'
	inside "cme modify lcdproc 'server Driver=text'; cme check lcdproc"
	leaves
}

try "LCDproc's recipe lasts, by make" recipe_lasts 'make -C new install' 'make -C new uninstall'
try "LCDproc's recipe lasts, by package" recipe_lasts \
	'apt-get install ./new/build/deb/lcdproc-st7066u_*.deb' 'apt-get purge lcdproc-st7066u'
