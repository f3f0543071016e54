# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The manual's recipes for running unattended, as files.

# save_recipe HEADING FILE: the first block of code under that heading
save_recipe()
{
	awk -v heading="### $1" '
		$0 == heading { found = 1 }
		found && /^```/ { if (fences++) exit; next }
		fences' "$TOP/Documentation/recipes.md" | install -D -m 644 /dev/stdin "$2"
	[ -s "$2" ] || die "the manual has no recipe '$1'"
}

# save_recipes ROOT: where the manual says, but for the lines that a user gives to crontab
save_recipes()
{
	save_recipe "The Pi's address" "$1/usr/local/bin/lcd-show"
	save_recipe 'A service' "$1/etc/systemd/system/lcd-show.service"
	save_recipe 'Settings that last' "$1/etc/udev/rules.d/70-lcd.rules"
	save_recipe 'Dark at night' "$1/tmp/crontab"
}
