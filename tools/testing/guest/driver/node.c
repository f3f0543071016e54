// SPDX-License-Identifier: GPL-2.0-only
/* /dev/lcd as a file. */

#include <signal.h>
#include <sys/mman.h>
#include <sys/sendfile.h>
#include <sys/time.h>
#include <sys/uio.h>

#include "harness.h"

#define FLOOD	(10 << 20)

BUS_TEST(reading)
{
	struct panel *p = PANEL(8, 2);
	int fd = open(p->node, O_RDWR);
	char text[64] = "";

	CHECK_EQ(write(fd, "21°C\xdf\n\1é漢", 13), 13);
	CHECK_EQ(read(fd, text, 3), 3);
	put(p, "\fgone");
	CHECK_EQ(read(fd, text + 3, 60), 17);
	CHECK_TEXT(text, format("%-9s\n%-9s\n", "21°C\xdf", "\1é?"));
	CHECK_EQ(read(fd, text, 60), 0);

	CHECK_EQ(lseek(fd, 0, SEEK_SET), 0);
	CHECK_EQ(read(fd, text, 60), 18);
	CHECK(!memcmp(text, format("%-8s\n%8s\n", "gone", ""), 18));
	put(p, LCD "L");
	CHECK_TEXT(read_screen(p), format("%-8s\n%8s", "one", ""));
}

PLAIN_TEST(write_returns_at_once_and_fsync_waits)
{
	struct panel *p = PANEL(.bus = BUS_PCF8574);
	int fd = open(p->node, O_WRONLY | O_SYNC);

	put(p, "\f0123456789abcdef\n0123456789abcdef");
	CHECK(peek(p)->glass.cell[1][15].code != 'f');
	CHECK_EQ(fsync(p->fd), 0);
	CHECK_EQ(peek(p)->glass.cell[1][15].code, 'f');

	CHECK_EQ(write(fd, "\f", 1), 1);
	CHECK_EQ(peek(p)->glass.cell[1][15].code, ' ');
}

BUS_TEST(state_outlives_close_but_half_an_escape_does_not)
{
	struct panel *p = PANEL();
	struct iovec pieces[] = { { LCD "x", 4 }, { "5;v", 3 } };

	CHECK(!write_file(p->node, LCD "x000y001;"));
	CHECK(!write_file(p->node, "ab" ESC "["));
	CHECK(!write_file(p->node, "2J\xc2"));
	CHECK(!write_file(p->node, "\xb0"));
	CHECK_GLASS(p, "|ab2J\xc2\xb0");

	put(p, "\f");
	CHECK_EQ(writev(p->fd, pieces, 2), 7);
	CHECK_GLASS(p, "     v|");
}

BUS_TEST(half_a_character_belongs_to_its_descriptor)
{
	struct panel *p = PANEL();

	put(p, "21\xc2");
	CHECK(!write_file(p->node, "C"));
	CHECK_GLASS(p, "21\302C|");
	put(p, "\xb0");
	CHECK_GLASS(p, "21\337C|");
}

BUS_TEST(stdio_opens_it_in_every_mode)
{
	static const char * const modes[] = { "w", "a", "r+", "w+", "a+" };
	struct panel *p = PANEL();
	FILE *file;
	int i;

	for (i = 0; i < ARRAY_SIZE(modes); i++) {
		context("%s", modes[i]);
		file = fopen(p->node, modes[i]);
		CHECK(file);
		CHECK(fputs(modes[i], file) >= 0 && !fclose(file));
	}
	CHECK_GLASS(p, "war+w+a+|");
}

TEST(only_hd44780_nodes_refuse_a_second_writer)
{
	struct panel *ours = PANEL(), *theirs = PANEL(.compatible = "hit,hd44780", .raw = true);

	put(ours, "a");
	put(theirs, "a");
	CHECK_EQ(write_file(ours->node, "b"), 0);
	CHECK_EQ(write_file(theirs->node, "b"), EBUSY);
	CHECK_EQ(read_screen(theirs)[0], 'a');
	panel_close(theirs);
	CHECK_EQ(write_file(theirs->node, "c"), 0);
	CHECK_GLASS(ours, "ab|");
	CHECK_GLASS(theirs, "ac|");
}

BUS_TEST(unbind_with_files_open)
{
	struct panel *p = PANEL();
	int fd = open(p->node, O_RDWR), row = open("/sys/class/misc/lcd/row0", O_RDWR);
	char byte;

	set(p, "row1", "a marquee that is running");
	CHECK_EQ(write(fd, LCD "*", 4), 4);
	CHECK_EQ(read(fd, &byte, 1), 1);
	panel_unbind(p);
	sleep_ms(5000);
	CHECK_EQ(panel_bind(p, "st7066u"), 0);

	CHECK_ERRNO(write(fd, "x", 1), ENODEV);
	CHECK_ERRNO(write(fd, "", 0), ENODEV);
	CHECK_ERRNO(read(fd, &byte, 1), ENODEV);
	CHECK_ERRNO(fsync(fd), ENODEV);
	CHECK_ERRNO(write(row, "x", 1), ENODEV);
	put(p, "new");
	CHECK_GLASS(p, "new|");
	panel_destroy(p);
	CHECK_EQ(close(fd), 0);
}

TEST(four_panels)
{
	struct panel *p[4];
	int i;

	for (i = 0; i < 4; i++) {
		p[i] = PANEL(.bus = 2 * i);
		CHECK_TEXT(p[i]->name, format("lcd%.0d", i));
	}
	for (i = 0; i < 4; i++)
		put(p[i], p[i]->node);
	for (i = 0; i < 4; i++)
		CHECK_GLASS(p[i], format("%s|", p[i]->node));

	panel_destroy(p[0]);
	panel_destroy(p[2]);
	CHECK_TEXT(PANEL()->name, "lcd");
	CHECK_TEXT(PANEL()->name, "lcd2");
}

BUS_TEST(sendfile_splice_and_the_file_position)
{
	struct panel *p = PANEL();
	int file, ends[2];

	put(p, "");
	CHECK(!write_file("/tmp/text", "sent "));
	file = open("/tmp/text", O_RDONLY);
	CHECK_EQ(sendfile(p->fd, file, NULL, 100), 5);
	CHECK(!pipe(ends) && write(ends[1], "spliced", 7) == 7);
	CHECK_EQ(splice(ends[0], NULL, p->fd, NULL, 100, 0), 7);
	CHECK_GLASS(p, "sent spliced|");
	CHECK_EQ(splice(open(p->node, O_RDONLY), NULL, ends[1], NULL, 100, 0), 2 * 17);
	CHECK_EQ(lseek(p->fd, 0, SEEK_CUR), 0);
	CHECK_ERRNO(lseek(p->fd, 5, SEEK_SET), ESPIPE);
}

BUS_TEST(bad_pointers)
{
	struct panel *p = PANEL();
	char *page = mmap(NULL, 8192, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	int fd = open(p->node, O_RDWR);

	memset(page, 'x', 4096);
	CHECK(!mprotect(page + 4096, 4096, PROT_NONE));
	CHECK_ERRNO(write(fd, page + 4096, 1), EFAULT);
	CHECK_ERRNO(write(fd, page + 4090, 10), EFAULT);
	CHECK_ERRNO(read(fd, page + 4096, 1), EFAULT);
	CHECK_GLASS(p, "|");
	CHECK_EQ(write(fd, page, 8192), 4096);
}

static char noise[FLOOD];

static void make_noise(void)
{
	int i;

	seed(10);
	for (i = 0; i < FLOOD; i++)
		noise[i] = pick(256);
}

static void ignore_signal(int number)
{
}

BUS_TEST(a_signal_stops_a_long_write)
{
	struct itimerval soon = { .it_value.tv_usec = 20000 };
	struct panel *p = PANEL();
	ssize_t written;

	put(p, "");
	signal(SIGALRM, ignore_signal);
	CHECK(!setitimer(ITIMER_REAL, &soon, NULL));
	written = write(p->fd, noise, FLOOD);
	CHECK(written > 0 && written < FLOOD && written % 4096 == 0);
}

static void flood(int fd)
{
	CHECK_EQ(write(fd, noise, FLOOD), FLOOD);
	CHECK(!write_file("/tmp/flooded", ""));
}

/* That time and memory do not grow is for the benchmark to show. */
BUS_TEST(ten_mebibytes_of_noise)
{
	struct panel *p = PANEL(20, 4);
	int other = open(p->node, O_WRONLY), turns = 0;
	unsigned int strobes;
	pid_t child;

	make_noise();
	put(p, "");
	set(p, "overflow", "scroll");
	unlink("/tmp/flooded");
	child = spawn(flood, p->fd);
	for (; access("/tmp/flooded", F_OK) && turns < 10; turns++) {
		strobes = peek(p)->chip[0].count.strobes;
		CHECK_EQ(write(other, LCD "I", 4), 4);
		CHECK_EQ(fsync(other), 0);
		CHECK(peek(p)->chip[0].count.strobes > strobes);
	}
	CHECK(turns >= 3);
	reap(child);

	put(p, LCD "Iall\nright");
	CHECK_GLASS(p, "all|right||");
	CHECK_TEXT(cursor(p), "5 1");
}

TEST(a_full_screen_program_that_dies_leaves_no_mode_behind)
{
	struct panel *p = PANEL();

	put(p, ESC "[?1049h" ESC "[?25h" ESC "[4h");
	panel_close(p);
	put(p, "\f12:00\r12:01");
	CHECK_GLASS(p, "12:01|");
	CHECK_TEXT(cursor(p), "none");

	/* A script opens the node for each command, and its modes must last. */
	put(p, ESC "[?25h" ESC "[4h");
	panel_close(p);
	put(p, "\rat ");
	CHECK_GLASS(p, "at 12:01|");
	CHECK_TEXT(cursor(p), "3 0");
}
