# SPDX-License-Identifier: GPL-2.0-only
"""Real programs' output, and seeded streams, judged by the terminal emulator pyte."""

import ctypes
import locale
import os
import pathlib
import random
import re
import shlex
import subprocess
import sys
import tempfile
import unicodedata

import pyte

from screen import Screen, run_tests, same

TERMS = ["linux", "xterm", "xterm-256color", "screen", "tmux"]
# These announce a full-screen program. The Linux console's entry does not.
FULL_SCREEN_TERMS = TERMS[1:] + ["st7066u"]
SIZES = [(16, 2), (20, 4)]


def for_pyte(data):
    """pyte lacks some sequences, which are put as others that ECMA-48 makes equal."""
    data = re.sub(rb"([ -~])\033\[(\d*)b", lambda m: m[1] * (1 + int(m[2] or 1)), data)
    data = re.sub(rb"\033\[(\d*)([ST])",
                  lambda m: b"\0337\033[H\033[%s%s\0338" % (m[1], b"M" if m[2] == b"S" else b"L"),
                  data)
    for ours, theirs in (b"\033[s", b"\0337"), (b"\033[u", b"\0338"), (b"\033E", b"\033D\r"):
        data = data.replace(ours, theirs)
    return re.sub(rb"\033\](R|P[0-9a-fA-F]{7})", b"", data)


def terminal(data, columns, rows):
    screen = pyte.Screen(columns, rows)
    # Its rows are made on first use, and it does not move those that are not there yet.
    screen.delete_lines = lambda count=1, move=screen.delete_lines: (screen.display, move(count))
    screen.insert_lines = lambda count=1, move=screen.insert_lines: (screen.display, move(count))
    pyte.ByteStream(screen).feed(for_pyte(data))
    # The second column of a wide character holds nothing, and is a blank on the panel.
    return "|".join("".join(screen.buffer[y][x].data or " " for x in range(columns)).rstrip()
                    for y in range(rows))


def judge(data, columns, rows):
    """Check that the driver and pyte show the same text, and return that text."""
    glass = Screen(columns, rows).write(data).text()
    same(glass, terminal(data, columns, rows), data)
    return glass


def output(command, term, columns, rows, **more):
    environment = dict(os.environ, TERM=term, COLUMNS=str(columns), LINES=str(rows),
                       LC_ALL="C.UTF-8", **more)
    return subprocess.run(command, shell=isinstance(command, str), env=environment, check=True,
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE).stdout


def on_terminal(command, term, columns, rows):
    """Return the output of a command that script(1) has given a terminal, as the manual advises."""
    return output(["script", "-qec", command, "/dev/null"], term, columns, rows)


def test_tput_and_clear():
    script = """printf old; clear; printf 'T:'; tput sc; tput cup 1 0; tput bold; printf 12:00
        tput sgr0; tput rc; tput setaf 1; printf 21; tput op; tput sgr0; printf ' C'"""
    edits = """printf junk; tput rs1 || tput rs2; tput civis; printf 0123456789; tput hpa 2
        tput dch 2; tput ich 1; tput cuf 3; tput el; tput vpa 1; printf x; tput cub 3; printf y
        tput home; tput smir; printf '>'; tput rmir; tput cnorm"""
    for term in TERMS + ["st7066u"]:
        for size in SIZES:
            sent = output(script, term, *size)
            if term == "st7066u":
                # pyte cannot judge this entry, whose clear is a form feed: a newline to pyte.
                glass = Screen(*size).write(sent).text()
            else:
                glass = judge(sent, *size)
            same(glass.rstrip("|"), "T:21 C|12:00", term)
            same(judge(output(edits, term, *size), *size).rstrip("|"), ">01 45|   y x", term)


def watch(frames, term, columns, rows, options=""):
    """Return what watch(1) sends for a command that shows the frames in turn, then ends it."""
    with tempfile.TemporaryDirectory() as folder:
        for number, frame in enumerate(frames):
            pathlib.Path(folder, f"{number:03}").write_text(frame.replace("|", "\n"))
        command = 'set -- "$FRAMES"/*; [ -e "$1" ] || kill -KILL $WATCH; cat "$1"; rm "$1"'
        script = """sh -c 'WATCH=$$ exec watch $OPTIONS -t -n 0.1 "$COMMAND"' & wait 2>&-"""
        return output(script, term, columns, rows, FRAMES=folder, COMMAND=command,
                      OPTIONS=options)


def test_watch():
    for columns, rows in SIZES:
        full = "0123456789abcdefghij"[:columns]
        more = "|" * (rows - 2)
        for frames in [
            ["CPU 5%|MEM 9%" + more],
            ["CPU 5%|MEM 9%" + more, "CPU 100%|MEM 19%" + more, "CPU 7%|MEM 9%" + more],
            ["a" * 12 + "|" + more + full, "b" + " " * 9 + "b|" + more + full[:-1] + "Z"],
        ]:
            for term in TERMS:
                same(judge(watch(frames, term, columns, rows), columns, rows), frames[-1], term)
            ours = Screen(columns, rows).write(watch(frames, "st7066u", columns, rows))
            same(ours.text(), frames[-1])


def as_xterm(data):
    """The st7066u entry clears with a form feed, which is a newline to pyte."""
    return data.replace(b"\f", b"\033[H\033[2J")


def each_update(data):
    """Yield longer and longer starts of a stream, cut before each of its escapes."""
    for escape in re.finditer(rb"\033|$", data):
        yield data[:escape.start()]


def test_watch_shows_changing_numbers_beside_wide_characters():
    chance = random.Random(1)
    for term in FULL_SCREEN_TERMS:
        for columns, rows in SIZES:
            readings = [87, 86, 100, 200, 9] + [chance.choice([105, 205, 215]) for _ in range(7)]
            frames = [f"🔋 {n}% アメ{n % 7}|⚡{n // 100} 年 25" for n in readings]
            sent = watch(frames, term, columns, rows)
            for start in each_update(sent):
                same(Screen(columns, rows).write(start).text(),
                     terminal(as_xterm(start), columns, rows), (term, start))
            last = re.sub("([🔋アメ⚡年])", r"\1 ", frames[-1])
            same(Screen(columns, rows).write(sent).text().rstrip("|"), last, term)


def test_watch_follows_lines_that_move_up():
    frames = ["|".join(str(n) * 18 for n in range(top, top + 4)) for top in range(1, 6)]
    for term in FULL_SCREEN_TERMS:
        same(Screen(20, 4).write(watch(frames, term, 20, 4)).text(), frames[-1], term)


def test_colours_are_dropped():
    program = """import curses
window = curses.initscr()
curses.start_color()
curses.use_default_colors()
curses.init_pair(1, curses.COLOR_RED, curses.COLOR_BLUE)
window.addstr("red", curses.color_pair(1) | curses.A_BOLD | curses.A_REVERSE)
window.addstr(" plain")
window.refresh()"""
    script = "set -e; tput bold; tput setaf 1; tput smul; printf red; tput sgr0; printf ' plain'"
    for term in FULL_SCREEN_TERMS:
        for sent in (watch(["\033[1;31mred\033[0m plain"], term, 16, 2, options="-c"),
                     output([sys.executable, "-c", program], term, 16, 2),
                     output(script, term, 16, 2)):
            same(Screen().write(sent).text(), "red plain|", (term, sent))


def test_a_full_screen_program_puts_the_cursor_back():
    program = "import curses; curses.wrapper(lambda w: (curses.curs_set(0), w.refresh()))"
    for term in FULL_SCREEN_TERMS:
        sent = on_terminal(shlex.join([sys.executable, "-c", program]), term, 16, 2)
        assert b"\033[?25l" in sent and b"25h" in sent, sent
        for command, underline in ("", False), ("\033[LC", True):
            screen = Screen().write(command).write(sent)
            same(screen.underline(), underline, term)
            # The text starts in the first row again, and a wide character takes one cell.
            same(screen.write("🔋1").text(), "🔋1|", term)


def test_columns_and_lines_outrank_the_size_of_the_users_terminal():
    command = """stty cols 80 rows 24
        COLUMNS=20 LINES=4 watch -t -n 0.1 -g 'printf %030d 0; date +%N' | cat"""
    same(Screen(20, 4).write(on_terminal(command, "st7066u", 20, 4)).text()[:31],
         "0" * 20 + "|" + "0" * 10)


def test_only_a_full_screen_program_gets_two_columns():
    start, end = "\033[?1049h", "\033[?1049l"
    for text, shown in [
        ("🔋1ア2", "🔋1ア2"),
        (start + "🔋1ア2ｱ3", "🔋 1ア 2ｱ3"),
        (start + "ガ1カ\u30992a\u30993", "カ\u30991カ\u30992a3"),
        (start + "🙂\u200d🔋1🙂\U0001f3fd2", "🙂 🔋 1🙂   2"),
        (start + "e\u03011☀\ufe0f2", "é1☀2"),
        ("ab" + start + "\033[H" + start + end + "🔋1", "ab🔋1"),
        (start + "123\b\b4", "143"),
        (start + end + "123\b\b4", "14"),
        ("ab" + end + "c", "abc"),
        (start + "\033c🔋1", "🔋1"),
    ]:
        same(Screen().write(text).text(), shown + "|", text)
        screen = Screen()
        for byte in text.encode():
            screen.write(bytes([byte]))
        same(screen.text(), shown + "|", text)


def test_wide_characters_are_those_of_the_c_library():
    locale.setlocale(locale.LC_CTYPE, "C.UTF-8")
    wcwidth = ctypes.CDLL(None).wcwidth
    # Unicode 16 made these wide, so C libraries differ.
    disputed = {*range(0x2630, 0x2638), *range(0x268a, 0x2690), *range(0x1d300, 0x1d377)}
    wide = 0
    for code in range(0x100, 0x20100):
        width = wcwidth(code)
        if width < 1 or code in disputed or unicodedata.category(chr(code)) in ("Cf", "Cn"):
            continue
        same(Screen(3, 1).write(f"\033[?1049h{chr(code)}#").cell(width, 0), "#", hex(code))
        wide += width == 2
    assert wide > 40000


CURSES_PROGRAM = """
import curses, os, random, sys
window = curses.initscr()
rows, columns = window.getmaxyx()
window.idlok(True)
chance = random.Random(int(sys.argv[1]))
for _ in range(60):
    for _ in range(chance.randint(1, 3)):
        window.move(chance.randrange(rows), chance.randrange(columns))
        action = chance.randrange(9)
        text = "".join(chance.choice("ab ") * chance.randint(1, 9) for _ in range(3))
        if action < 3:
            window.insnstr(text, columns)
        elif action == 3:
            window.delch()
        elif action == 4:
            window.insdelln(chance.choice([-1, 1]))
        elif action == 5:
            window.clrtoeol()
        elif action == 6:
            window.hline("-", columns)
        elif action == 7:
            window.insch("x")
        else:
            window.clrtobot()
    window.refresh()
    cursor = window.getyx()
    shown = b"|".join(window.instr(y, 0).rstrip() for y in range(rows))
    window.move(*cursor)
    os.write(1, b"\\0" + shown + b"\\0")
"""


def test_a_curses_program_with_the_terminfo_entry():
    for seed in range(12):
        size = SIZES[seed % 2]
        pieces = output([sys.executable, "-c", CURSES_PROGRAM, str(seed)], "st7066u", *size)
        pieces = pieces.split(b"\0")
        assert len(pieces) == 121
        screen = Screen(*size)
        for sent, meant in zip(pieces[0::2], pieces[1::2]):
            same(screen.write(sent).text(), meant.decode(), (seed, sent))


NUMBERS_PROGRAM = """
import curses, os, random, sys
window = curses.initscr()
rows, columns = window.getmaxyx()
chance = random.Random(int(sys.argv[1]))
fields = [["0"] * (columns // 2 - 1) for _ in range(rows)]
for _ in range(80):
    row = chance.choice(fields)
    row[chance.randrange(len(row))] = chance.choice("0123456789 🔋⚡アメ年")
    window.erase()
    for y in range(rows):
        window.addstr(y, 0, "".join(fields[y]))
    window.move(chance.randrange(rows), chance.randrange(columns))
    window.refresh()
    os.write(1, b"\\0" + "|".join("".join(row).rstrip() for row in fields).encode() + b"\\0")
"""


def test_curses_shows_changing_numbers_beside_wide_characters():
    for seed, term in enumerate(FULL_SCREEN_TERMS * 2):
        size = SIZES[seed % 2]
        pieces = output([sys.executable, "-c", NUMBERS_PROGRAM, str(seed)], term, *size)
        pieces = pieces.split(b"\0")
        assert len(pieces) == 161
        screen, so_far = Screen(*size), b""
        for sent, meant in zip(pieces[0::2], pieces[1::2]):
            so_far += sent
            padded = re.sub("([🔋⚡アメ年])", r"\1 ", meant.decode())
            shown = screen.write(sent).text()
            same(shown, re.sub(r" +(\||$)", r"\1", padded), (term, sent))
            same(shown, terminal(as_xterm(so_far), *size), (term, sent))


def test_seeded_streams():
    for seed in range(400):
        chance = random.Random(seed)
        columns, rows = SIZES[seed % 2]
        data = "\033[s"
        for _ in range(25):
            count = chance.choice(["", "1", "2", "3", "99"])
            x, y = chance.randint(1, columns), chance.randint(1, rows)
            data += chance.choice([
                f"\033[{count}{chance.choice('ABCDEFXP@MST')}", f"\033[{count or 1}L",
                f"\033[{chance.choice(['', '1'])}{chance.choice('JK')}", f"\033[{y};{x}H",
                f"\033[{y}d", f"\033[{x}G", "\033D", "\033E", "\033M", "\r", "\033[m\017",
                # Text stays clear of the margin, at which a terminal wraps.
                *[f"\033[{min(x, columns - 5)}G" + text
                  for text in ("abcd", "xy", "z\033[3b", "\033[4hIN\033[4l")],
                "\033[s\033[H!\033[u",
            ]).replace("\033[S", "\033[1S")
            judge(data.encode(), columns, rows)


run_tests(globals())
