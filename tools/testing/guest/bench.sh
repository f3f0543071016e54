#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# "make bench". Fails if a figure misses its aim.

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/../lib/base.sh"
# shellcheck source=tools/testing/guest/rig/guest.sh
. "$TOP/tools/testing/guest/rig/guest.sh"

guest_programs
guest_image plain
say "measuring"
{
	boot plain 1 benchmark 0 1 time
	KERNEL_ARGUMENTS=slab_debug=F boot plain 1 benchmark 0 1 memory
} | tee "$BUILD/bench.log" | sed -un '/^[|#]/p; /^not ok/p'
aarch64-linux-gnu-size "$BUILD/plain/$DRIVER/st7066u.ko" | awk 'NR == 2 {
	printf "| %-52s | %9.4g KiB   | under 96   |%s\n", "The module: code and data", $4 / 1024,
	       $4 < 96 * 1024 ? "" : " MISSED" }' | tee -a "$BUILD/bench.log"
"$TOP/tools/testing/pi/build-time.sh" | tee -a "$BUILD/bench.log"

if [ "$(grep -cx 'guest finished' "$BUILD/bench.log")" != 2 ] ||
	grep -qE 'MISSED|^not ok' "$BUILD/bench.log"; then
	die "an aim was missed, or the guest failed; see $BUILD/bench.log"
fi
