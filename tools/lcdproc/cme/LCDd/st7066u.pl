# SPDX-License-Identifier: GPL-2.0-only
#
# This tells cme, which rewrites LCDd.conf on Debian, what the section [st7066u] may hold.

use strict;
use warnings;

return [
	{
		name => 'LCDd::st7066u',
		element => [
			Device => {
				type => 'leaf',
				value_type => 'uniline',
				description => 'The panel. The default is /dev/lcd.',
			},
			Encoding => {
				type => 'leaf',
				value_type => 'uniline',
				description => "The clients' code page, such as CP1251, or rom.",
			},
			Buttons => {
				type => 'leaf',
				value_type => 'uniline',
				description => "With no, a plate's buttons are left to other programs.",
			},
			File => {
				type => 'leaf',
				value_type => 'uniline',
				description => "The driver's file in DriverPath.",
			},
		],
	},
];
