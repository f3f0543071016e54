#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The part of "make bench" that measures the module's build, beside that of release 1.3.0.

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/../lib/base.sh"
# shellcheck source=tools/testing/pi/rig.sh
. "$TOP/tools/testing/pi/rig.sh"

RELEASE_1_3_0=f481e0a
WORK=$(mktemp -d)
trap 'rm -rf "$WORK"' EXIT

# measure FOLDER: builds it, and prints the seconds of CPU time and the KiB of the largest process
measure()
{
	export -f pi_make
	export PI_KERNEL PI_RELEASE PI_TRIPLET
	quietly /usr/bin/time -o "$WORK/time" -f '%U %S %M' bash -c "pi_make $1"
	awk '{ print $1 + $2, $3 }' "$WORK/time"
}

# compare COMPUTER: prints the rows for the kernel that has been chosen
compare()
{
	local old new

	rm -rf "$WORK"/{old,new}
	mkdir "$WORK/old"
	git -C "$TOP" archive $RELEASE_1_3_0 | tar -x -C "$WORK/old"
	copy_sources "$WORK/new"
	old=$(measure "$WORK/old")
	new=$(measure "$WORK/new")
	awk -v computer="$1" '
		function row(name, value, unit, aim, met) {
			printf "| %-52s | %9.4g %-5s | %-10s |%s\n", computer ": " name, value, unit, aim,
			       met ? "" : " MISSED"
		}
		{
			row("CPU time to build 1.3.0", $1, "s", "", 1)
			row("CPU time to build this version", $3, "s", "", 1)
			row("this version / 1.3.0", $3 / $1, "", "up to 0.5", $3 <= $1 / 2)
			row("the compiler needs", $4 / 1024, "MiB", "under 256", $4 < 256 * 1024)
		}' <<<"$old $new"
}

need git time
git -C "$TOP" cat-file -e $RELEASE_1_3_0 || die "this needs the git history, which has release 1.3.0"
pi_kernel
compare '64-bit Pi'
pi_zero_kernel
compare 'Pi Zero'
