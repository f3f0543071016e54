# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# lcdctl on this machine, under ASan and UBSan, with a folder that stands in for /sys and /dev.

# shellcheck source=tools/testing/lib/check.sh
. "$TOP/tools/testing/lib/check.sh"

SANITIZE=(-g -O1 '-fsanitize=address,undefined,fuzzer-no-link' -fno-sanitize-recover=all)
# lcdctl leaves its strings for its exit to free. A finding must not pass for a refusal's status.
export ASAN_OPTIONS=detect_leaks=0:exitcode=99 UBSAN_OPTIONS=exitcode=99

# Sets OBJECTS to lcdctl's objects, all but main.o. Every job shares the one set.
sanitized_objects()
{
	local dir=$BUILD/sanitized source

	need clang libclang-rt-dev make libgpiod-dev pkg-config
	locked "$dir" quietly make -j"$(nproc)" -C "$TOP/tools/lcdctl" O="$dir" CC=clang \
		CFLAGS="${SANITIZE[*]} -Wall -Wextra -Wno-missing-field-initializers -Werror"
	OBJECTS=("$dir/lcdctl-objects/system/gpio.o")
	for source in "$TOP"/tools/{common,lcdctl/*}/*.c; do
		[[ $source != */gpio-v?.c ]] || continue
		source=${source#"$TOP/tools/"}
		source=${source#lcdctl/}
		OBJECTS+=("$dir/lcdctl-objects/${source%.c}.o")
	done
}

# link_with_lcdctl PROGRAM ARGUMENT...: the arguments are sources and flags for the compiler
link_with_lcdctl()
{
	sanitized_objects
	clang -D_GNU_SOURCE -Wall -Wextra -Werror "${SANITIZE[@]}" -o "$@" "${OBJECTS[@]}" -lgpiod
}

# fake_lcdctl DIRECTORY: builds lcdctl there, and puts it first in the PATH
fake_lcdctl()
{
	link_with_lcdctl "$1/lcdctl" "$TOP/tools/testing/fakes/sysfs.c" \
		"$BUILD/sanitized/lcdctl-objects/main.o" -Wl,--wrap={access,glob,open,realpath,stat}
	export FAKE_ROOT=$1/root PATH=$1:$PATH
	PANEL=$FAKE_ROOT/sys/class/misc/lcd
}

# panel [COLUMNS ROWS [CHARSET]]: a new panel, each of whose rows holds "old"
panel()
{
	local y

	rm -rf "$FAKE_ROOT"
	mkdir -p "$PANEL"/device/st7066u "$FAKE_ROOT"/{dev,sys/dev/char}
	ln -s st7066u "$PANEL/device/driver"
	ln -s "$PANEL" "$FAKE_ROOT/sys/dev/char/0:0"
	touch "$FAKE_ROOT/dev/lcd" "$PANEL"/glyph{0..7}
	echo "${1:-16}" >"$PANEL/columns"
	echo "${2:-2}" >"$PANEL/rows"
	echo "${3:-a00}" >"$PANEL/charset"
	echo 5x8 >"$PANEL/font"
	echo 1 >"$PANEL/display"
	echo ltr >"$PANEL/direction"
	echo 0 >"$PANEL/shift_on_write"
	for ((y = 0; y < ${2:-2}; y++)); do
		echo old >"$PANEL/row$y"
	done
}

# same GOT EXPECTED
same()
{
	[ "$1" = "$2" ] || { printf 'got "%s", not "%s"\n' "$1" "$2" >&2 && false; }
}

# rows_are 'ROW|ROW'
rows_are()
{
	same "$(cat "$PANEL"/row[0-3] | paste -sd '|')" "$1"
}

# fails TEXT COMMAND...: its status is 1, and it prints one line that has the text
fails()
{
	local output status=0

	output=$("${@:2}" 2>&1) || status=$?
	[[ $status = 1 && $output = *"$1"* && $output != *$'\n'* ]] && return
	echo "${*:2}: status $status, and not one line with '$1': $output" >&2
	return 1
}
