# SPDX-License-Identifier: GPL-2.0-only
#
# Debian runs "cme fix" at each upgrade of lcdproc, which deletes from LCDd.conf whatever cme does
# not know. This adds Driver=st7066u and its section to what it knows.
#
# cme fails for everyone if this file is there without LCDd/st7066u.pl.

use strict;
use warnings;

return [
	{
		name => 'LCDd::server',
		element => [ Driver => { choice => ['st7066u'] } ],
	},
	{
		name => 'LCDd',
		element => [ st7066u => { type => 'node', config_class_name => 'LCDd::st7066u' } ],
	},
];
