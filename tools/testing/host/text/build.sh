# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The driver's text/ as an ordinary program, for the fuzzer, the preview and the checks of text.

# with_text DIRECTORY COMPILER ARGUMENT...: compile, with the text stages added
with_text()
{
	local dir=$1 text=$TOP/drivers/auxdisplay/st7066u/text table

	rm -rf "$dir/linux"
	mkdir -p "$dir/linux"
	touch "$dir"/linux/{bitops,bits,bsearch,ctype,fs,hex,kernel,minmax,slab,string,types}.h
	for table in pictures rom unicode; do
		"$text/tables/generate.sh" $table >"$dir/$table-table.h" || return
	done
	"$2" -std=gnu11 -Wall -Werror -Wno-pointer-sign -funsigned-char -I"$dir" -I"$text" \
		-include "$TOP/tools/testing/host/text/kernel.h" "${@:3}" "$text/build.c"
}

# text_python SCRIPT ARGUMENT...: run one of this folder's, which find the stages through screen.py
text_python()
{
	local dir=$BUILD/text-${1%.py}

	need gcc libc6-dev python3
	with_text "$dir" gcc -O2 -shared -fPIC -o "$dir/screen.so" "$TOP/tools/testing/host/text/screen.c" ||
		return
	SCREEN_LIBRARY=$dir/screen.so /usr/bin/python3 -B "$TOP/tools/testing/host/text/$1" "${@:2}"
}
