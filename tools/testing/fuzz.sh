#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# "make fuzz": the driver's text stages on the host, under libFuzzer, ASan and UBSan.
# It runs for ten minutes, unless given libFuzzer's options or an input to repeat.

# shellcheck source=tools/testing/lib.sh
. "$(dirname "$0")/lib.sh"

driver=$TOP/drivers/auxdisplay/st7066u/text
dir=$BUILD/fuzz

need clang libclang-rt-dev
mkdir -p "$dir/linux" "$dir/corpus"
touch "$dir"/linux/{bits,bsearch,ctype,hex,kernel,minmax,slab,string,types}.h
for table in pictures rom unicode; do
	"$driver/tables/generate.sh" $table >"$dir/$table-table.h"
done

say "building the fuzzer"
clang -std=gnu11 -g -O1 -Wall -Werror -Wno-pointer-sign -funsigned-char \
	-fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
	-Dfuzz_one=LLVMFuzzerTestOneInput -include "$TOP/tools/testing/fuzz/kernel.h" \
	-I"$dir" -I"$driver" -o "$dir/fuzz" "$TOP/tools/testing/fuzz/fuzz.c" "$TOP/kunit/stages.c"

[ $# -gt 0 ] || set -- -max_total_time=600 "$dir/corpus"
"$dir/fuzz" -dict="$TOP/tools/testing/fuzz/dictionary" -max_len=600 -artifact_prefix="$dir/" "$@"
