#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# "make lint": checkpatch, shellcheck and flake8 on everything, and sparse and W=1 on the modules.

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/lib/base.sh"
# shellcheck source=tools/testing/guest/rig/guest.sh
. "$TOP/tools/testing/guest/rig/guest.sh"

sources()
{
	find .ci debian drivers dts kunit packaging tools -type f ! -name '*.mod.c' ! -name '*-table.h' \
		! -name zero-width.h ! -name survey.h "$@"
}

checkpatch()
{
	sources -name '*.[ch]' -print0 |
		xargs -0 "$KSRC/scripts/checkpatch.pl" --strict --no-tree --terse --no-summary \
		--show-types --file
}

shell_scripts()
{
	sources -print0 | xargs -0 grep -lIZE '^(#!/bin/(ba|busybox )?sh|# shellcheck shell=)' |
		xargs -0 shellcheck -x
}

sparse_and_warnings()
{
	local dir=$BUILD/lint module

	copy_sources "$dir"
	for module in "$dir" "$dir/tools/testing/fakes/sim"; do
		quietly cross_make -C "$KDIR" M="$module" W=1 KCFLAGS=-Werror C=2 \
			CF=-Wsparse-error modules || return
	done
}

# The compiler's W=1 reads these comments too, but only ever warns.
kernel_doc()
{
	"$KSRC/scripts/kernel-doc" -none -Werror "$DRIVER"/{.,text,hw}/*.[ch]
}

# By what the compiler read, so that an indirect include counts too
halves_apart()
{
	local dir=$BUILD/lint/$DRIVER

	grep -q frame.h "$dir"/text/.render.o.cmd "$dir"/hw/.painter.o.cmd &&
		! grep -E '/(hw/[a-z0-9]*|config|panel)\.h \\$' "$dir"/text/.*.o.cmd | grep "$dir.*$dir" &&
		! grep -E '/(text/[a-z0-9]*|config|panel)\.h \\$' "$dir"/hw/.*.o.cmd | grep "$dir.*$dir"
}

verdict()
{
	if [ "$1" = 0 ]; then
		echo "ok $2"
	else
		echo "not ok $2"
		failed=1
	fi
}

need flake8 perl shellcheck sparse
test_kernel plain
cd "$TOP"

set +e
failed=0
checkpatch
verdict $? checkpatch
shell_scripts
verdict $? shellcheck
/usr/bin/flake8 --max-line-length=100 tools
verdict $? flake8
sparse_and_warnings
verdict $? "sparse and W=1"
halves_apart
verdict $? "neither of text/ and hw/ includes the other"
kernel_doc
verdict $? kernel-doc
exit $failed
