# SPDX-License-Identifier: GPL-2.0-only
#
# Turn the text tables into sorted C arrays, on standard output:
#
#	LC_ALL=C awk -f generate.awk TABLE.txt...
#
# A file's name says what kind of table it is. In all of them "//" starts a
# comment, and a character is written as itself, in UTF-8, or as U+ and its hex.
#
# This is POSIX awk, which has neither hex constants nor bit operations. The
# parameters after the wide gap in a function's head are its local variables.

# Report a mistake in the line that is being read, and stop.
function fail(message)
{
	printf "%s:%d: %s\n", file, line, message | "cat >&2"
	exit 1
}

# Return the value of a string of hex digits, which are in upper case.
function hex(digits,    i, digit, value)
{
	value = 0
	for (i = 1; i <= length(digits); i++) {
		digit = index("0123456789ABCDEF", substr(digits, i, 1)) - 1
		value = value * 16 + digit
	}
	return value
}

# Return the name by which a message refers to a character.
function named(ch)
{
	return sprintf("U+%04X", ch)
}

# Return the character that is spelt out as "U+" and at least four hex digits.
function decode_code_point(text,    digits)
{
	digits = substr(text, length("U+") + 1)
	if (length(digits) < 4 || hex(digits) > LAST_CHARACTER)
		fail("'" text "' is not a code point")
	return hex(digits)
}

# Return the length in bytes of the UTF-8 character that a text starts with.
function utf8_length(text,    lead)
{
	lead = byte_value[substr(text, 1, 1)]
	if (lead < ASCII_END)
		return 1
	if (lead < UTF8_LOWEST_LEAD || lead > UTF8_HIGHEST_LEAD)
		fail("the text is not UTF-8")
	if (lead < UTF8_LEAD[3])
		return 2
	if (lead < UTF8_LEAD[4])
		return 3
	return 4
}

# Return the UTF-8 character of "size" bytes that a text starts with.
function decode_utf8(text, size,    ch, i, bits)
{
	ch = byte_value[substr(text, 1, 1)] - UTF8_LEAD[size]
	for (i = 2; i <= size; i++) {
		bits = byte_value[substr(text, i, 1)] - UTF8_TAIL
		if (bits < 0 || bits >= UTF8_TAIL_VALUES)
			fail("the text is not UTF-8")
		ch = ch * UTF8_TAIL_VALUES + bits
	}
	return ch
}

# Split a word into the characters chars[1] to chars[n], and return n.
function decode(word, chars,    n, size)
{
	n = 0
	while (word != "") {
		n++
		if (match(word, /^U\+[0-9A-F]+/)) {
			size = RLENGTH
			chars[n] = decode_code_point(substr(word, 1, size))
		} else {
			size = utf8_length(word)
			chars[n] = decode_utf8(word, size)
		}
		word = substr(word, size + 1)
	}
	return n
}

# Return the one character that a word consists of.
function character(word,    chars)
{
	if (decode(word, chars) != 1)
		fail("'" word "' is not one character")
	return chars[1]
}

# Add an element, as C text, to the C array of that name. The array is kept sorted
# by the elements' keys, because the driver searches it with bsearch(). "what"
# names the element in the message about a key that is already there.
function add(array, key, what, element,    i)
{
	count[array]++
	for (i = count[array]; i > 1 && keys[array, i - 1] >= key; i--) {
		if (keys[array, i - 1] == key)
			fail(what " is listed twice")
		keys[array, i] = keys[array, i - 1]
		elements[array, i] = elements[array, i - 1]
	}
	keys[array, i] = key
	elements[array, i] = element
}

# Print the definition of a C array. Without a size, it is as long as its elements.
function emit(array, type, size,    i)
{
	if (!count[array])
		fail("the table is empty")
	printf "\nstatic const %s %s[%s] = {\n", type, array, size
	for (i = 1; i <= count[array]; i++)
		printf "\t%s,\n", elements[array, i]
	print "};"
}

# Record that a ROM's code shows each of the characters in a word.
function add_rom_cell(code, word,    chars, n, i, ch)
{
	n = decode(word, chars)
	for (i = 1; i <= n; i++) {
		ch = chars[i]
		if (ch < ASCII_END)
			add(table "_ascii", ch, named(ch), sprintf("[0x%02x] = 0x%02x", ch, code))
		else
			add(table "_cells", ch, named(ch), sprintf("{ 0x%04x, 0x%02x }", ch, code))
	}
}

# Read a line of a ROM: a code, and the eight cells from that code on.
function read_rom(    code, i)
{
	if ($1 !~ /^[1-9A-F][0-9A-F]:$/)
		fail("'" $1 "' is not a code from 10: to FF:")
	if (NF - 1 != CELLS_PER_LINE)
		fail("expected " CELLS_PER_LINE " cells, found " (NF - 1))
	code = hex(substr($1, 1, 2))
	if (code % CELLS_PER_LINE != 0)
		fail("'" $1 "' is not a multiple of " CELLS_PER_LINE)
	if ((table, code) in rom_lines)
		fail("'" $1 "' is listed twice")
	rom_lines[table, code] = 1

	for (i = 2; i <= NF; i++) {
		if ($i != "--")
			add_rom_cell(code, $i)
		code++
	}
}

# Pictures stand side by side in strips. Read the line that names a strip's characters.
function read_strip_head(    i)
{
	for (i = 1; i <= NF; i++) {
		strip_characters[i] = character($i)
		strip_rows[i] = ""
	}
	strip_width = NF
	rows_left = PICTURE_ROWS
}

# Return the bits of one row of a picture, such as "#..#.". The leftmost dot is the highest.
function row_bits(dots,    x, bits)
{
	if (dots !~ /^[#.][#.][#.][#.][#.]$/)
		fail("'" dots "' is not five dots, each # or .")
	bits = 0
	for (x = 1; x <= length(dots); x++) {
		bits *= 2
		if (substr(dots, x, 1) == "#")
			bits++
	}
	return bits
}

# Read one row of each picture in a strip. After the last row, add the pictures to their array.
function read_strip_row(    i, ch)
{
	if (NF != strip_width)
		fail("expected a row of " strip_width " pictures, found " NF)
	for (i = 1; i <= NF; i++)
		strip_rows[i] = strip_rows[i] sprintf("0x%02x, ", row_bits($i))

	rows_left--
	if (rows_left > 0)
		return

	for (i = 1; i <= strip_width; i++) {
		ch = strip_characters[i]
		add("table_" table, ch, named(ch), sprintf("{ 0x%04x, { %s} }", ch, strip_rows[i]))
	}
}

# Record that one character falls back to another. The driver follows such steps
# until they end, so a step that would close a loop is refused.
function add_fallback(from, to,    ch)
{
	if (from in fallback)
		fail(named(from) " already gives way to " named(fallback[from]))

	ch = to
	while (ch != from && (ch in fallback))
		ch = fallback[ch]
	if (ch == from)
		fail(named(from) " leads back to itself")

	fallback[from] = to
}

# Read a line of twins or of fallbacks: a character, and those that it stands in for.
function read_stand_ins(    i, from, to)
{
	if (NF < 2)
		fail("'" $1 "' stands in for nothing")
	to = character($1)
	for (i = 2; i <= NF; i++) {
		from = character($i)
		add("unicode_" table, from, named(from), sprintf("{ 0x%04x, 0x%04x }", from, to))
		# A character falls back to its twin only if it has no other fallback.
		if (table == "plainer" || !(from in fallback))
			add_fallback(from, to)
	}
}

# Read a line of accents: a mark, and pairs of a letter and that letter with the mark.
function read_accents(    i, mark, pair, base, letter, element, parts)
{
	mark = character($1)
	for (i = 2; i <= NF; i++) {
		if (decode($i, pair) != 2)
			fail("'" $i "' is not a letter and its accented form")
		base = pair[1]
		letter = pair[2]
		element = sprintf("{ 0x%04x, 0x%04x, 0x%04x }", letter, base, mark)
		add("unicode_accents", letter, named(letter), element)
		# This key sorts by the base, and then by the mark.
		parts = base * (LAST_CHARACTER + 1) + mark
		add("unicode_compositions", parts, named(base) " with " named(mark), element)
		# A letter falls back to its base unless plainer.txt has said otherwise.
		if (!(letter in fallback))
			add_fallback(letter, base)
	}
}

# Read the first and the last character of a range.
function read_range(    first, last)
{
	if (NF != 2)
		fail("expected the first and the last character of a range")
	first = character($1)
	last = character($2)
	if (first <= previous_range_end || last < first)
		fail("the range is out of order")
	previous_range_end = last
	add("unicode_" table, first, $1, sprintf("{ 0x%04x, 0x%04x }", first, last))
}

# Begin a file. Its name gives "table", which is part of its arrays' names, and "kind".
function start_table(path)
{
	file = path
	line = 0
	previous_range_end = 0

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
	else if (table ~ /^(zero_width|wide)$/)
		kind = "ranges"
	else if (table == "accents")
		kind = table
	else
		fail("no table has this name")
}

# Read the line in $0 in the way that the kind of the table asks for.
function read_line()
{
	sub(/\/\/.*/, "")
	sub(/\r$/, "")

	if (rows_left > 0)
		read_strip_row()
	else if (NF == 0)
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

# Print the arrays of the file that has just been read.
function finish_table()
{
	if (rows_left > 0)
		fail("the last pictures lack " rows_left " of their " PICTURE_ROWS " rows")

	if (kind == "rom") {
		emit(table "_ascii", "u8", "ST7066U_ASCII_END")
		emit(table "_cells", "struct rom_cell")
	} else if (kind == "strips") {
		emit("table_" table, "struct picture")
	} else if (kind == "stand_ins") {
		emit("unicode_" table, "struct unicode_stand_in")
	} else if (kind == "accents") {
		emit("unicode_accents", "struct unicode_accented")
		emit("unicode_compositions", "struct unicode_accented")
	} else {
		emit("unicode_" table, "struct unicode_range")
	}
}

function convert_table(path,    status)
{
	start_table(path)
	status = (getline < file)
	while (status > 0) {
		line++
		read_line()
		status = (getline < file)
	}
	if (status < 0)
		fail("cannot be read")
	finish_table()
}

function define_constants(    value)
{
	CELLS_PER_LINE = 8
	PICTURE_ROWS = 8
	ASCII_END = hex("80")
	LAST_CHARACTER = hex("10FFFF")

	# These bits mark the first byte of a UTF-8 character of one to four bytes.
	UTF8_LEAD[1] = 0
	UTF8_LEAD[2] = hex("C0")
	UTF8_LEAD[3] = hex("E0")
	UTF8_LEAD[4] = hex("F0")
	UTF8_LOWEST_LEAD = hex("C2")
	UTF8_HIGHEST_LEAD = hex("F4")

	# Each of the following bytes is this mark plus six bits of the character.
	UTF8_TAIL = hex("80")
	UTF8_TAIL_VALUES = 2 ^ 6

	# Awk has no function that gives the value of a byte.
	for (value = 1; value <= hex("FF"); value++)
		byte_value[sprintf("%c", value)] = value
}

BEGIN {
	define_constants()

	print "/* SPDX-License-Identifier: GPL-2.0-only */"
	print "/* Generated by tables/generate.awk. Edit the tables beside that. */"
	for (argument = 1; argument < ARGC; argument++)
		convert_table(ARGV[argument])
}
