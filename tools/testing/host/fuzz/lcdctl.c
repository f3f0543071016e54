// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl's parsers under libFuzzer. The first byte of an input chooses one, the second
 * is its argument, and the rest is its text. A parser may refuse any text.
 */
#include <assert.h>
#include <errno.h>
#include <setjmp.h>
#include <string.h>

#include "../../../lcdctl/overlay/overlay.h"
#include "../../../lcdctl/panel/panel.h"

#define HEADER_SIZE	2
#define ASCII_ESC	0x1b

static jmp_buf refusal;
static struct text config_txt;

/* The linker sends these two calls here, so that lcdctl neither exits nor reads a real file. */
void __wrap_errx(int status, const char *message, ...)
{
	longjmp(refusal, status);
}

struct text __wrap_file_read(const char *path)
{
	if (!strcmp(path, "./config.txt"))
		return config_txt;
	errno = ENOENT;
	return (struct text){};
}

static void append_character(int ch, void *data)
{
	struct text *text = data;

	assert(ch >= 0);
	text->len = utf8_put(text->data + text->len, ch) - text->data;
}

/* Returns the text as UTF-8. The converter gets it in two parts, as from a pipe. */
static struct text convert(struct text raw, const char *encoding, size_t first_part)
{
	struct text text = text_new(4 * UTF8_MAX * raw.len);
	struct listener listener = { .character = append_character, .data = &text };
	struct converter converter;
	size_t unfinished;

	if (!converter_open(&converter, encoding))
		abort();
	unfinished = converter_feed(&converter, raw.data, first_part, &listener);
	assert(unfinished <= first_part);
	text_skip(&raw, first_part - unfinished);
	converter_finish(&converter, raw.data, raw.len, &listener);
	converter_close(&converter);
	return text;
}

/* Whatever the bytes, the result is valid UTF-8. In Unicode, a cut makes no difference to it. */
static void fuzz_encoding(struct text raw, int argument)
{
	static const char * const names[] = {
		NULL, "UTF-16LE", "UTF-32BE", "CP1252", "CP1258", "CP949", "SHIFT_JIS", "GB18030",
		"BIG5-HKSCS", "ISO-2022-JP", "TSCII",
	};
	const char *encoding = encoding_find(&raw, names[argument % ARRAY_SIZE(names)], false);
	struct text whole = convert(raw, encoding, 0);
	struct text cut = convert(raw, encoding, argument % (raw.len + 1));

	for (const char *pos = cut.data; pos < cut.data + cut.len;)
		assert(utf8_next(&pos, cut.data + cut.len) != UTF8_INVALID);
	if (starts_with(encoding, "UTF"))
		assert(whole.len == cut.len && !memcmp(whole.data, cut.data, cut.len));
	free(whole.data);
	free(cut.data);
}

/* No escape is left, and no line is lost. */
static void fuzz_escapes(struct text text, int argument)
{
	int lines = text_line_number(text.data, text.data + text.len);

	escapes_remove(&text);
	assert(!memchr(text.data, ASCII_ESC, text.len));
	assert(text_line_number(text.data, text.data + text.len) == lines);
}

static void fuzz_glyph(struct text text, int argument)
{
	int height = argument % 2 ? GLYPH_TALL_HEIGHT : GLYPH_HEIGHT;
	struct glyph glyph = glyph_parse(text, height);

	for (int y = 0; y < GLYPH_TALL_HEIGHT; y++)
		assert(glyph.rows[y] >= 0 && glyph.rows[y] < (y < height ? 1 << GLYPH_WIDTH : 1));
}

/* Returns the lines that belong to no panel, less their line ends and the [all] that may come. */
static const char *other_lines(const struct config_txt *config)
{
	const char *all = "";

	for (int i = 0; i < config->line_count; i++) {
		const char *content = config_txt_content(&config->lines[i]);

		if (*content && !starts_with(content, "dtparam=") && strcmp(content, "[all]") &&
		    !config->lines[i].panel)
			all = format("%s\n%s", all, content);
	}
	return all;
}

/* A line that replaces all panels is then the only one, and the rest of the file stays. */
static void fuzz_config_txt(struct text text, int argument)
{
	struct overlay line = { .name = "st7066u-i2c" };
	static struct config_txt *before, *after;
	struct save save = {};
	const char *others;

	/* A refusal leaves this function at any point, so these go only now. */
	free(before);
	free(after);
	after = NULL;

	config_txt = text;
	before = config_txt_read("./config.txt", argument % 2 ? "pi4 pi400" : "pi5");
	others = other_lines(before);
	for (int i = 0; i < before->panel_count; i++)
		before->panels[i].replace = true;
	config_txt_put(before, &line);
	config_txt_save(before, &save);
	if (before->own != before->files)
		return;

	if (save.count > 0)
		config_txt = save.files[0].text;
	after = config_txt_read("./config.txt", argument % 2 ? "pi4 pi400" : "pi5");
	die_if(after->fault);
	assert(after->panel_count == 1);
	assert(!strcmp(overlay_one_line(&after->panels[0].overlay), overlay_one_line(&line)));
	assert(!strcmp(other_lines(after), others));
}

/* Run one input. fuzz.sh gives this function the name that libFuzzer calls. */
int fuzz_one(const unsigned char *data, size_t size)
{
	static void (* const parsers[])(struct text text, int argument) = {
		fuzz_encoding, fuzz_escapes, fuzz_glyph, fuzz_config_txt,
	};
	struct text text;

	if (size < HEADER_SIZE)
		return 0;
	text = text_new(size - HEADER_SIZE);
	text.len = size - HEADER_SIZE;
	memcpy(text.data, data + HEADER_SIZE, text.len);

	if (!setjmp(refusal))
		parsers[data[0] % ARRAY_SIZE(parsers)](text, data[1]);
	free(text.data);
	return 0;
}
