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
#define SHOULD_SAY	"should now say "

/* Returns the glass as the eye sees it. */
static char *seen_by(struct person *person)
{
	if (person->faint || person->low_supply || person->out_of_sight)
		return format("%s", "");
	return glass(person->panel);
}

static bool sees_light(struct person *person)
{
	if (person->no_light || person->no_jumper)
		return false;
	return person->out_of_sight || look(person->panel)->backlight;
}

static char *top_row(struct person *person)
{
	char *rows = seen_by(person);

	return strsep(&rows, "|");
}

static const char *look_for_hello(struct person *person, const char *said)
{
	const char *picture = strstr(said, SHOULD_SAY) + strlen(SHOULD_SAY);
	const char *seen = seen_by(person);

	if (!sees_light(person) && !person->ignores_light)
		return "2";
	if (seen[strspn(seen, "|")] == '\0')
		return "3";
	if (!strncmp(seen, picture, strcspn(picture, "\n")))
		return "1";
	return "4";
}

/* Compares the glass with the rows that the terminal has drawn between bars. */
static const char *compare_picture(struct person *person, const char *said)
{
	const char *drawn = "";
	const char *left = strstr(said, "│");

	while (left) {
		const char *row = left + strlen("│");
		const char *right = strstr(row, "│");

		if ((int)(right - row) != person->panel->spec.columns)
			return "n";
		drawn = format("%s|%.*s", drawn, (int)(right - row), row);
		left = strstr(right + strlen("│"), "│");
	}
	if (strcmp(drawn, format("|%s", seen_by(person))))
		return "n";

	return "y";
}

static const char *read_last_number(struct person *person)
{
	char *row = top_row(person);
	char *end = row + strlen(row);

	while (end > row && !isdigit(end[-1]))
		end--;
	*end = '\0';
	while (end > row && isdigit(end[-1]))
		end--;

	return end;
}

static const char *count_rows(struct person *person)
{
	static const struct answer sights[] = {
		{ "Row A", "1" },
		{ "Row A|Row B", "2" },
		{ "Row A|Row B|Row C|Row D", "4" },
		{ "Row A|Row B||", "4" },
		{ "Row A   Row B", "3" },
	};

	for (int i = 0; i < ARRAY_SIZE(sights); i++)
		if (!strcmp(seen_by(person), sights[i].question))
			return sights[i].text;

	/* After a wrong answer, setup can be asking about a glass that shows anything. */
	if (!person->has_erred)
		FAIL("no choice fits \"%s\"", seen_by(person));
	return "";
}

static const char *give_leave(struct person *person, const char *question)
{
	int address = strtol(strstr(question, "0x"), NULL, 16);

	/* A panel that an earlier line has made is written to by the driver. */
	if (peek(person->panel)->written[address] && !strstr(person->transcript, "  the panel "))
		FAIL("0x%02x was written to before the question", address);
	if (address == person->address || address == person->light_address)
		return "y";

	return "n";
}

static void follow_advice(struct person *person, const char *said)
{
	if (person->faint && strcasestr(said, "contrast knob"))
		person->faint--;
	if (person->no_jumper && strstr(said, "the jumper"))
		person->no_jumper = false;
	else if (strstr(said, "answer for the text alone"))
		person->ignores_light = true;
}

static const char *yes_if(bool condition)
{
	return condition ? "y" : "n";
}

/* @said is all since the last answer, and @question its last line. "" is a mere Enter. */
static const char *tell_truth(struct person *person, const char *said, const char *question)
{
	if (strstr(question, "may setup write"))
		return give_leave(person, question);
	if (strstr(question, "a bare panel"))
		return yes_if(!is_i2c(person->panel->spec.bus));
	if (strstr(question, "a second panel"))
		return yes_if(person->has_second_panel);
	if (strstr(question, "backlight come on"))
		return yes_if(sees_light(person));
	if (strstr(said, SHOULD_SAY))
		return look_for_hello(person, said);
	if (strstr(question, "just like that"))
		return compare_picture(person, said);
	if (strstr(question, "the last number"))
		return read_last_number(person);
	if (strstr(said, "rows now have names"))
		return count_rows(person);
	if (strstr(said, "are built in")) {
		if (!person->has_erred)
			CHECK_HAS(top_row(person), "\x7e \xe0 \xe4 \xef");
		return format("%d", person->rom + 1);
	}
	return "";
}

/* Returns an answer that setup takes, but that is not the truth, if the question has one. */
static const char *err(const char *question, const char *truth)
{
	if (!strcmp(truth, "y") || !strcmp(truth, "n"))
		return yes_if(*truth == 'n');
	if (strstr(question, "you see"))
		return format("%d", (atoi(truth) + pick(3)) % 4 + 1);
	if (strstr(question, "the last number"))
		return "24";
	return truth;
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

static const char *choose_answer(struct person *person, const char *said, const char *question)
{
	const char *truth = tell_truth(person, said, question);
	const char *answer = truth;

	if (person->only_presses_enter)
		answer = "";
	else if (person->questions == person->errs_at)
		answer = err(question, truth);

	if (is_usual(question, truth))
		truth = "";
	if (is_usual(question, answer))
		answer = "";
	if (strcmp(answer, truth))
		person->has_erred = true;
	return answer;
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

	follow_advice(person, said);
	if (scripted && scripted->question && strstr(question, scripted->question)) {
		answer = scripted->text;
		person->answers++;
	} else {
		answer = choose_answer(person, said, question);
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

	if (!strncmp(line, "-r>", strlen("-r>")))
		tree_remove_node(p);
	else
		tree_add_node(p, firmware_prepare("/overlays", strndup(line, strcspn(line, ">"))));
}

/* A terminal can report its end while the last words are still on their way, so ask twice. */
static bool read_character(int terminal, char *c)
{
	for (int tries = 0; tries < 2; tries++)
		if (read(terminal, c, 1) == 1)
			return true;
	return false;
}

void converse(struct person *person, const char *arguments)
{
	int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
	char *last = person->transcript + sizeof(person->transcript) - 1;
	char *said = person->transcript;
	char *end = said;
	bool is_asked = !strstr(arguments, "--yes");
	pid_t child;

	CHECK(!unlockpt(terminal));
	person->last_words = said;
	child = start_on_terminal(terminal, arguments);
	while (true) {
		char c;

		if (!read_character(terminal, &c))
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
		} else if (is_asked && end - said > 2 && !strcmp(end - 2, "] ")) {
			answer_question(person, terminal, said);
			said = end;
			person->last_words = end;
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
