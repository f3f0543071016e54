#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The lint that needs the kernel's source: checkpatch on everything, and sparse and W=1 on the modules.

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/../lib/base.sh"
# shellcheck source=tools/testing/lib/check.sh
. "$TOP/tools/testing/lib/check.sh"
# shellcheck source=tools/testing/guest/rig/guest.sh
. "$TOP/tools/testing/guest/rig/guest.sh"

checkpatch()
{
	sources -name '*.[ch]' -print0 |
		xargs -0 "$KSRC/scripts/checkpatch.pl" --strict --no-tree --terse --no-summary \
		--show-types --file
}

# The compiler's W=1 reads these comments too, but only ever warns.
kernel_doc()
{
	"$KSRC/scripts/kernel-doc" -none -Werror "$DRIVER"/{.,text,hw}/*.[ch]
}

# The module is built a folder at a time, which would hide a missing #include.
sources_stand_alone()
{
	local objects

	objects=$(find "$DRIVER" -name '*.c' ! -name build.c ! -name '*.mod.c' -printf '%P ' |
		  sed 's/\.c /.o /g')
	copy_sources "$BUILD/alone"
	quietly cross_make -C "$KDIR" M="$BUILD/alone/$DRIVER" W=1 KCFLAGS=-Werror st7066u-y="$objects" \
		st7066u.o
}

# By what the compiler read, so that an indirect include counts too
halves_apart()
{
	local dir=$BUILD/alone/$DRIVER

	grep -q frame.h "$dir"/text/.render.o.cmd "$dir"/hw/.painter.o.cmd &&
		! grep -E '/(hw/[a-z0-9]*|config|panel)\.h \\$' "$dir"/text/.*.o.cmd | grep "$dir.*$dir" &&
		! grep -E '/(text/[a-z0-9]*|config|panel)\.h \\$' "$dir"/hw/.*.o.cmd | grep "$dir.*$dir"
}

need perl sparse
prepared_kernel plain
cd "$TOP"

check checkpatch checkpatch
check "sparse and W=1" plain_modules C=2 CF=-Wsparse-error KBUILD_MODPOST_WARN=1
check "each of the driver's sources compiles alone" sources_stand_alone
check "neither of text/ and hw/ includes the other" halves_apart
check kernel-doc kernel_doc
[ "$FAILED" = 0 ]
