// SPDX-License-Identifier: GPL-2.0-only
/* A person at a terminal, who knows nothing but what the glass and the questions show. */

#include <ctype.h>
#include <signal.h>
#include <sys/wait.h>

#include "firmware.h"
#include "setup.h"

#define CTRL_C		"\003"
#define MAX_QUESTIONS	40
#define DTOVERLAY	"<dtoverlay "

static char *top_row(struct panel *p)
{
	char *rows = glass(p);

	return strsep(&rows, "|");
}

static const char *look_for_hello(struct person *person, const char *said)
{
	const char *seen = glass(person->panel);

	if (!person->panel->state.backlight && !strstr(said, "answer for the text alone"))
		return "2";
	if (person->faint || seen[strspn(seen, "|")] == '\0')
		return "3";
	if (!strncmp(seen, "Hello!", strlen("Hello!")))
		return "1";

	return "4";
}

/* Compares the glass with the rows that the terminal has drawn between bars. */
static const char *compare_picture(struct panel *p, const char *said)
{
	const char *drawn = "";
	const char *left = strstr(said, "│");

	while (left) {
		const char *row = left + strlen("│");
		const char *right = strstr(row, "│");

		if ((int)(right - row) != p->spec.columns)
			return "n";
		drawn = format("%s|%.*s", drawn, (int)(right - row), row);
		left = strstr(right + strlen("│"), "│");
	}
	if (strcmp(drawn, format("|%s", glass(p))))
		return "n";

	return "y";
}

static const char *read_last_number(struct panel *p)
{
	char *row = top_row(p);
	char *end = row + strlen(row);

	while (end > row && !isdigit(end[-1]))
		end--;
	*end = '\0';
	while (end > row && isdigit(end[-1]))
		end--;

	return end;
}

static const char *count_rows(struct panel *p)
{
	static const struct answer sights[] = {
		{ "Row 1", "1" },
		{ "Row 1|Row 2", "2" },
		{ "Row 1|Row 2|Row 3|Row 4", "4" },
		{ "Row 1|Row 2||", "4" },
		{ "Row 1   Row 2", "3" },
	};

	for (int i = 0; i < ARRAY_SIZE(sights); i++)
		if (!strcmp(glass(p), sights[i].question))
			return sights[i].text;
	FAIL("no choice fits \"%s\"", glass(p));
}

static const char *give_leave(struct person *person, const char *question)
{
	int address = strtol(strstr(question, "0x"), NULL, 16);

	if (peek(person->panel)->written[address] && !strstr(person->transcript, "the panel /dev"))
		FAIL("0x%02x was written to before the question", address);
	if (address == person->address || address == person->light_address)
		return "y";

	return "n";
}

/* @said is all since the last answer, and @question its last line. "" is a mere Enter. */
static const char *tell_truth(struct person *person, const char *said, const char *question)
{
	struct panel *p = person->panel;

	if (strstr(said, "Turn it slowly"))
		person->faint = false;

	if (strstr(question, "may setup write"))
		return give_leave(person, question);
	if (strstr(question, "a bare panel") && is_i2c(p->spec.bus))
		return "n";
	if (strstr(question, "a bare panel"))
		return "y";
	if (strstr(said, "should now say Hello!"))
		return look_for_hello(person, said);
	if (strstr(question, "just like that"))
		return compare_picture(p, said);
	if (strstr(question, "the last number"))
		return read_last_number(p);
	if (strstr(said, "rows are now numbered"))
		return count_rows(p);
	if (strstr(said, "are built in")) {
		CHECK_HAS(top_row(p), "\x7e \xe0 \xe4 \xef");
		return format("%d", person->rom + 1);
	}

	return "";
}

/* The brackets hold the usual answer, or both y and n with the usual one as a capital. */
static bool is_usual(const char *question, const char *answer)
{
	if (strstr(question, "[Y/n]"))
		return !strcmp(answer, "y");
	if (strstr(question, "[y/N]"))
		return !strcmp(answer, "n");

	return strstr(question, format("[%s]", answer));
}

static void answer_question(struct person *person, int terminal, const char *said)
{
	const char *question = strrchr(format("\n%s", said), '\n') + 1;
	const struct answer *scripted = person->answers;
	const char *answer;

	person->questions++;
	if (person->questions > MAX_QUESTIONS)
		FAIL("the questions do not end: %s", said);
	if (person->questions == person->interrupts_at) {
		CHECK_EQ(write(terminal, CTRL_C, 1), 1);
		return;
	}

	if (scripted && scripted->question && strstr(question, scripted->question)) {
		answer = scripted->text;
		person->answers++;
	} else {
		answer = tell_truth(person, said, question);
		if (is_usual(question, answer))
			answer = "";
	}
	if (*answer)
		person->typed++;
	CHECK(dprintf(terminal, "%s\n", answer) > 0);
}

static pid_t start_on_terminal(int terminal, const char *arguments)
{
	/* It is open from now on, so that the other end cannot take it for closed. */
	int fd = open(ptsname(terminal), O_RDWR | O_NOCTTY | O_CLOEXEC);
	pid_t child = fork();

	if (child) {
		close(fd);
		return child;
	}
	/* The first terminal that a new session opens is the one whose Ctrl-C it gets. */
	setsid();
	fd = open(ptsname(terminal), O_RDWR | O_CLOEXEC);
	dup2(fd, STDIN_FILENO);
	dup2(fd, STDOUT_FILENO);
	dup2(fd, STDERR_FILENO);
	signal(SIGINT, SIG_DFL);
	execl("/bin/sh", "sh", "-c", format("exec lcdctl setup %s", arguments), NULL);
	_exit(127);
}

/* Does what the stand-in for dtoverlay has just announced, as "<dtoverlay LINE>". */
static void apply_overlay(struct panel *p, const char *said)
{
	const char *line = strstr(said, DTOVERLAY) + strlen(DTOVERLAY);

	tree_add_node(p, firmware_prepare("/overlays", strndup(line, strcspn(line, ">"))));
}

void converse(struct person *person, const char *arguments)
{
	int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
	char *last = person->transcript + sizeof(person->transcript) - 1;
	char *said = person->transcript;
	char *end = said;
	pid_t child;

	CHECK(!unlockpt(terminal));
	child = start_on_terminal(terminal, arguments);
	while (true) {
		char c;

		if (read(terminal, &c, 1) != 1)
			break;
		if (c == '\r')
			continue;
		CHECK(end < last);
		*end = c;
		end++;
		*end = '\0';

		if (c == '>' && strstr(said, DTOVERLAY)) {
			apply_overlay(person->panel, said);
			said = end;
		} else if (end - said > 2 && !strcmp(end - 2, "] ")) {
			answer_question(person, terminal, said);
			said = end;
		}
	}
	CHECK_EQ(waitpid(child, &person->status, 0), child);
	close(terminal);
	if (person->answers && person->answers->question)
		FAIL("\"%s\" was not asked in \"%s\"", person->answers->question,
		     person->transcript);
}

void set_up(struct person *person, const char *arguments)
{
	converse(person, arguments);
	if (person->status)
		FAIL("status %#x after \"%s\"", person->status, person->transcript);
}
