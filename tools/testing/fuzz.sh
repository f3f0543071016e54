#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# fuzz.sh				"make fuzz": both fuzzers side by side, for ten minutes
# fuzz.sh text|lcdctl ARGUMENT...	one of them, with libFuzzer's options or an input to repeat
#
# They are for the driver's text stages and for lcdctl's parsers, under ASan and UBSan.

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/lib/base.sh"
# shellcheck source=tools/testing/host/text/build.sh
. "$TOP/tools/testing/host/text/build.sh"
# shellcheck source=tools/testing/host/lcdctl/rig.sh
. "$TOP/tools/testing/host/lcdctl/rig.sh"

DURATION=600
SOURCES=$TOP/tools/testing/host/fuzz

# build text|lcdctl
build()
{
	local dir=$BUILD/fuzz/$1 fuzzer=(-fsanitize=fuzzer -Dfuzz_one=LLVMFuzzerTestOneInput)

	mkdir -p "$dir/corpus"
	case $1 in
	text)	with_text "$dir" clang "${SANITIZE[@]}" "${fuzzer[@]}" -o "$dir/fuzz" "$SOURCES/text.c" ;;
	lcdctl)	link_with_lcdctl "$dir/fuzz" "${fuzzer[@]}" -Wno-unused-parameter \
			-Wl,--wrap={errx,file_read} "$SOURCES/lcdctl.c" ;;
	*)	die "'$1' is neither text nor lcdctl" ;;
	esac
}

# run text|lcdctl ARGUMENT...
run()
{
	# Unlike lcdctl, the driver must free all that it takes.
	[ "$1" = lcdctl ] || local -x ASAN_OPTIONS=detect_leaks=1

	"$BUILD/fuzz/$1/fuzz" -dict="$SOURCES/$1.dictionary" -max_len=600 \
		-artifact_prefix="$BUILD/fuzz/$1/" "${@:2}"
}

# lcdctl's memory only grows, so a long run is many short ones over the same corpus.
run_long()
{
	local end=$((SECONDS + DURATION))

	build "$1"
	while [ $SECONDS -lt $end ]; do
		quietly run "$1" -runs=200000 -max_total_time=$((end - SECONDS + 1)) "$BUILD/fuzz/$1/corpus"
	done
}

need clang libclang-rt-dev
if [ $# -gt 0 ]; then
	build "$1"
	run "$@"
	exit
fi

say "fuzzing for $DURATION s"
{
	check "the driver's text stages" run_long text &
	check "lcdctl's parsers" run_long lcdctl &
	wait
} | tee "$BUILD/fuzz.log"
[ "$(grep -c '^ok ' "$BUILD/fuzz.log")" = 2 ]
