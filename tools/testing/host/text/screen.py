# SPDX-License-Identifier: GPL-2.0-only
"""The driver's text stages, through screen.c, and a way to report tests."""

import ctypes
import os
import sys
import traceback

ROMS = ["a00", "a02", "0b", "0e", "cyrillic"]
RAW = 0x80000000

lib = ctypes.CDLL(os.environ["SCREEN_LIBRARY"])
lib.screen_cell.restype = lib.screen_shown.restype = ctypes.c_uint32
lib.screen_looks.restype = ctypes.c_longlong


class Screen:
    """The library has only one screen, so a new Screen replaces the one before it."""

    def __init__(self, columns=16, rows=2, rom="a00", wrap=False):
        self.columns, self.rows = columns, rows
        assert lib.screen_start(columns, rows, rom.encode()) == 0
        if wrap:
            lib.screen_wrap()

    def write(self, data):
        if isinstance(data, str):
            data = data.encode()
        lib.screen_write(data, ctypes.c_size_t(len(data)))
        return self

    def spend_slots(self):
        """Define all eight glyphs, so that the driver has no slot to lend."""
        return self.write("".join(f"\033[LG{n}1f;" for n in range(8)))

    def each(self, function):
        return [[function(x, y) for x in range(self.columns)] for y in range(self.rows)]

    def cell(self, x, y):
        return chr(lib.screen_cell(x, y) & ~RAW)

    def underline(self):
        return bool(lib.screen_underline())

    def looks(self):
        return self.each(lib.screen_looks)

    def text(self):
        """Return what reading /dev/lcd gives, as "row|row" without trailing blanks."""
        return "|".join("".join(chr(ch & ~RAW) for ch in row).rstrip(" ")
                        for row in self.each(lib.screen_shown))


def same(got, expected, context=""):
    assert got == expected, f"{context!r}: got {got!r}, not {expected!r}"


def run_tests(namespace):
    """Run each function whose name starts with "test_", and exit with the verdict."""
    failed = False
    for name, test in list(namespace.items()):
        if name.startswith("test_"):
            title = name.removeprefix("test_").replace("_", " ")
            try:
                test()
                print("ok", title)
            except Exception:
                traceback.print_exc()
                print("not ok", title)
                failed = True
    sys.exit(failed)
