# SPDX-License-Identifier: GPL-2.0-only
"""Real programs' output, and seeded streams, judged by the terminal emulator pyte."""

import os
import pathlib
import random
import re
import subprocess
import sys
import tempfile

import pyte

from screen import Screen, run_tests, same

TERMS = ["linux", "xterm", "xterm-256color", "screen", "tmux"]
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
    return "|".join(row.rstrip() for row in screen.display)


def judge(data, columns, rows):
    """Check that the driver and pyte show the same text, and return that text."""
    glass = Screen(columns, rows).write(data).text()
    same(glass, terminal(data, columns, rows), data)
    return glass


def output(command, term, columns, rows, **more):
    environment = dict(os.environ, TERM=term, COLUMNS=str(columns), LINES=str(rows), **more)
    return subprocess.run(command, shell=isinstance(command, str), env=environment, check=True,
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE).stdout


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


def watch(frames, term, columns, rows):
    """Return what watch(1) sends for a command that shows the frames in turn, then ends it."""
    with tempfile.TemporaryDirectory() as folder:
        for number, frame in enumerate(frames):
            pathlib.Path(folder, f"{number:03}").write_text(frame.replace("|", "\n"))
        command = 'set -- "$FRAMES"/*; [ -e "$1" ] || kill -KILL $WATCH; cat "$1"; rm "$1"'
        script = """sh -c 'WATCH=$$ exec watch -t -n 0.1 "$COMMAND"' & wait 2>&-"""
        return output(script, term, columns, rows, FRAMES=folder, COMMAND=command)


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
