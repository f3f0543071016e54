#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# "make fuzz": the driver's text stages on the host, under libFuzzer, ASan and UBSan.
# It runs for ten minutes, unless given libFuzzer's options or an input to repeat.

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/lib/base.sh"
# shellcheck source=tools/testing/host/text/build.sh
. "$TOP/tools/testing/host/text/build.sh"

dir=$BUILD/fuzz

need clang libclang-rt-dev
say "building the fuzzer"
mkdir -p "$dir/corpus"
with_text "$dir" clang -g -O1 -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
	-Dfuzz_one=LLVMFuzzerTestOneInput -o "$dir/fuzz" "$TOP/tools/testing/host/fuzz/fuzz.c"

[ $# -gt 0 ] || set -- -max_total_time=600 "$dir/corpus"
"$dir/fuzz" -dict="$TOP/tools/testing/host/fuzz/dictionary" -max_len=600 -artifact_prefix="$dir/" "$@"
