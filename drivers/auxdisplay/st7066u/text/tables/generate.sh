#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Print pictures-table.h, rom-table.h or unicode-table.h.

set -eu
dir=$(dirname "$0")

case ${1-} in
pictures)
	set -- "$dir/pictures.txt" "$dir/short.txt" "$dir/marks.txt"
	;;
rom)
	set -- "$dir"/rom-*.txt
	;;
unicode)
	# The check for loops needs the order in which st7066u_unicode_plainer() tries these.
	set -- "$dir/plainer.txt" "$dir/accents.txt" "$dir/twins.txt" \
		"$dir/zero-width.txt" "$dir/wide.txt"
	;;
*)
	echo "usage: $0 pictures|rom|unicode" >&2
	exit 2
	;;
esac

LC_ALL=C exec awk -f "$dir/generate.awk" "$@"
