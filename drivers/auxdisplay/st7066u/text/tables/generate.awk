# SPDX-License-Identifier: GPL-2.0-only
#
# Turn the text tables into sorted C arrays, on standard output:
#
#	LC_ALL=C awk -f generate.awk TABLE.txt...
#
# A file's name says what kind of table it is. In all of them "//" starts a
# comment, and a character is written as itself, in UTF-8, or as U+ and its hex.

function fail(message)
{
	printf "%s:%d: %s\n", file, line, message | "cat >&2"
	exit 1
}

function hex(digits,    i, value)
{
	for (i = 1; i <= length(digits); i++)
		value = value * 16 + index("0123456789ABCDEF", substr(digits, i, 1)) - 1
	return value
}

function named(ch)
{
	return sprintf("U+%04X", ch)
}

# Split a word into chars[1..n], and return n.
function decode(word, chars,    n, size, ch, i, next_byte)
{
	for (n = 0; word != ""; word = substr(word, size + 1)) {
		if (match(word, /^U\+[0-9A-F]+/)) {
			size = RLENGTH
			ch = hex(substr(word, 3, size - 2))
			if (size < 6 || ch > hex("10FFFF"))
				fail("'" substr(word, 1, size) "' is not a code point")
		} else {
			ch = byte[substr(word, 1, 1)]
			size = ch < 128 ? 1 : ch < 224 ? 2 : ch < 240 ? 3 : 4
			if (ch >= 128 && ch < 194 || ch > 244)
				fail("the text is not UTF-8")
			if (size > 1)
				ch %= 2 ^ (7 - size)
			for (i = 2; i <= size; i++) {
				next_byte = byte[substr(word, i, 1)]
				if (next_byte < 128 || next_byte >= 192)
					fail("the text is not UTF-8")
				ch = ch * 64 + next_byte % 64
			}
		}
		chars[++n] = ch
	}
	return n
}

function character(word,    chars)
{
	if (decode(word, chars) != 1)
		fail("'" word "' is not one character")
	return chars[1]
}

# Insert an element into an array, keeping that in the order of the keys.
function add(array, key, what, element,    i)
{
	for (i = ++count[array]; i > 1 && keys[array, i - 1] >= key; i--) {
		if (keys[array, i - 1] == key)
			fail(what " is listed twice")
		keys[array, i] = keys[array, i - 1]
		elements[array, i] = elements[array, i - 1]
	}
	keys[array, i] = key
	elements[array, i] = element
}

function emit(array, type, size,    i)
{
	if (!count[array])
		fail("the table is empty")
	printf "\nstatic const %s %s[%s] = {\n", type, array, size
	for (i = 1; i <= count[array]; i++)
		printf "\t%s,\n", elements[array, i]
	print "};"
}

function read_rom(    code, i, n, chars, ch)
{
	if ($1 !~ /^[1-9A-F][0-9A-F]:$/)
		fail("'" $1 "' is not a code from 10: to FF:")
	if (NF != 9)
		fail("expected 8 cells, found " NF - 1)
	code = hex(substr($1, 1, 2))
	if (code % 8)
		fail("'" $1 "' is not a multiple of 8")
	if ((table, code) in started)
		fail("'" $1 "' is listed twice")
	started[table, code] = 1
	for (i = 2; i <= NF; i++) {
		for (n = $i == "--" ? 0 : decode($i, chars); n; n--) {
			ch = chars[n]
			if (ch < 128)
				add(table "_ascii", ch, named(ch),
				    sprintf("[0x%02x] = 0x%02x", ch, code + i - 2))
			else
				add(table "_cells", ch, named(ch),
				    sprintf("{ 0x%04x, 0x%02x }", ch, code + i - 2))
		}
	}
}

function read_strip_head(    i)
{
	for (i = 1; i <= NF; i++) {
		strip[i] = character($i)
		dots[i] = 0
	}
	strip_width = NF
	rows_left = 8
}

function read_strip_row(    i, x)
{
	if (NF != strip_width)
		fail("expected a row of " strip_width " pictures, found " NF)
	rows_left--
	for (i = 1; i <= NF; i++) {
		if ($i !~ /^[#.][#.][#.][#.][#.]$/)
			fail("'" $i "' is not five dots, each # or .")
		for (x = 1; x <= 5; x++)
			dots[i] = dots[i] * 2 + (substr($i, x, 1) == "#")
		if (!rows_left)
			add("table_" table, strip[i], named(strip[i]),
			    sprintf("0x%05x%05x%05xULL", strip[i], int(dots[i] / 2 ^ 20), dots[i] % 2 ^ 20))
	}
}

# Record that one character gives way to another. The driver follows such steps to their end.
function step(from, to,    ch)
{
	if (from in steps)
		fail(named(from) " already gives way to " named(steps[from]))
	for (ch = to; ch != from && ch in steps; ch = steps[ch])
		;
	if (ch == from)
		fail(named(from) " leads back to itself")
	steps[from] = to
}

function read_stand_ins(    i, from, to)
{
	if (NF < 2)
		fail("'" $1 "' stands in for nothing")
	to = character($1)
	for (i = 2; i <= NF; i++) {
		from = character($i)
		add("unicode_" table, from, named(from), sprintf("{ 0x%04x, 0x%04x }", from, to))
		# An accent, or an entry in plainer.txt, comes before a twin.
		if (table == "plainer" || !(from in steps))
			step(from, to)
	}
}

function read_accents(    i, mark, pair, element)
{
	mark = character($1)
	for (i = 2; i <= NF; i++) {
		if (decode($i, pair) != 2)
			fail("'" $i "' is not a letter and its accented form")
		element = sprintf("{ 0x%04x, 0x%04x, 0x%04x }", pair[2], pair[1], mark)
		add("unicode_accents", pair[2], named(pair[2]), element)
		if (!(pair[2] in steps))
			step(pair[2], pair[1])
	}
}

function read_range(    first, last)
{
	if (NF != 2)
		fail("expected the first and the last character of a range")
	first = character($1)
	last = character($2)
	if (first <= range_end || last < first)
		fail("the range is out of order")
	range_end = last
	add("unicode_zero_width", first, $1, sprintf("{ 0x%04x, 0x%04x }", first, last))
}

function start_table(path)
{
	file = path
	line = 0
	table = path
	sub(/.*\//, "", table)
	sub(/\.txt$/, "", table)
	gsub(/-/, "_", table)
	if (table ~ /^rom_[a-z0-9]+$/)
		kind = "rom"
	else if (table ~ /^(pictures|marks|short)$/)
		kind = "strips"
	else if (table ~ /^(twins|plainer)$/)
		kind = "stand_ins"
	else if (table ~ /^(accents|zero_width)$/)
		kind = table
	else
		fail("no table has this name")
}

function read_line()
{
	sub(/\/\/.*/, "")
	sub(/\r$/, "")
	if (rows_left)
		read_strip_row()
	else if (!NF)
		return
	else if (kind == "rom")
		read_rom()
	else if (kind == "strips")
		read_strip_head()
	else if (kind == "stand_ins")
		read_stand_ins()
	else if (kind == "accents")
		read_accents()
	else
		read_range()
}

function finish_table()
{
	if (rows_left)
		fail("the last pictures lack " rows_left " of their 8 rows")
	if (kind == "rom") {
		emit(table "_ascii", "u8", "ROM_ASCII")
		emit(table "_cells", "struct rom_cell")
	} else if (kind == "strips") {
		emit("table_" table, "u64")
	} else if (kind == "stand_ins") {
		emit("unicode_" table, "struct unicode_stand_in")
	} else if (kind == "accents") {
		emit("unicode_accents", "struct unicode_accented")
	} else {
		emit("unicode_zero_width", "struct unicode_range")
	}
}

BEGIN {
	for (arg = 1; arg < 256; arg++)
		byte[sprintf("%c", arg)] = arg

	print "/* SPDX-License-Identifier: GPL-2.0-only */"
	print "/* Generated by tables/generate.awk. Edit the tables beside that. */"
	for (arg = 1; arg < ARGC; arg++) {
		start_table(ARGV[arg])
		while ((status = (getline < file)) > 0) {
			line++
			read_line()
		}
		if (status < 0)
			fail("cannot be read")
		finish_table()
	}
}
