# SPDX-License-Identifier: GPL-2.0-only
"""catalogues.py FOLDER [--missing]: how much of the translations under FOLDER a panel can show"""

import collections
import gettext
import pathlib
import re
import sys
import unicodedata

from screen import RAW, Screen, lib

SCRIPTS = {
    "Latin": "ca cs da de es et fi fr hr hu it lt lv nb nl pl pt ro sk sl sv tr",
    "Latin, Vietnamese": "vi",
    "Greek": "el",
    "Cyrillic": "be bg kk ru sr uk",
    "Hebrew": "he",
    "Japanese": "ja",
    "Arabic": "ar",
    "Chinese": "zh_CN",
    "Korean": "ko",
}
# A script is measured with the commonest ROM, and with the one that its readers would buy.
OWN_ROM = {"Cyrillic": "cyrillic"}
SIZES = [(16, 2), (20, 4)]


def messages(folder, language):
    for path in sorted(pathlib.Path(folder).glob(f"**/{language}/LC_MESSAGES/*.mo")):
        with path.open("rb") as file:
            catalogue = gettext.GNUTranslations(file)._catalog
        for key, text in catalogue.items():
            if key:
                yield " ".join(re.sub(r"[\x00-\x1f\x7f]", " ", text).split())


def measure(texts, columns, rows, rom, missing):
    """Each message starts a screen and runs on over the next. Only what is not ASCII counts."""
    counts = collections.Counter()
    screen = Screen(columns, rows, rom, wrap=True)
    for text in texts:
        # Make each character take one cell, so that a page fills the screen. Accents join
        # their letters, and the voicing marks of kana become characters of their own.
        text = unicodedata.normalize("NFC", text)
        text = "".join(unicodedata.normalize("NFD", c) if "ぁ" <= c <= "ヿ" else c for c in text)
        for start in range(0, len(text), columns * rows):
            page = text[start:start + columns * rows]
            if page.isascii():
                continue
            screen.write("\f" + page)
            for at in range(len(page)):
                cell = lib.screen_cell(at % columns, at // columns)
                if cell < 0x80 or cell & RAW:
                    continue
                shown = lib.screen_shown(at % columns, at // columns)
                if shown == cell:
                    counts["exact"] += 1
                elif shown == ord("?"):
                    counts["?"] += 1
                    missing[chr(cell)] += 1
                else:
                    counts["fallback"] += 1
    return counts


def shares(counts):
    total = sum(counts.values())
    return " / ".join(f"{100 * counts[kind] / total:.1f}" for kind in ("exact", "fallback", "?"))


def main(folder, *options):
    print("| Script | Languages | ROM | Characters | 16x2 | 20x4 |\n|---|---|---|---|---|---|")
    for script, languages in SCRIPTS.items():
        texts = {language: list(messages(folder, language)) for language in languages.split()}
        if not all(texts.values()):
            sys.exit(f"no catalogue for one of: {languages}")
        every = [text for some in texts.values() for text in some]
        for rom in filter(None, ["a00", OWN_ROM.get(script)]):
            missing = collections.Counter()
            counts = [measure(every, *size, rom, missing) for size in SIZES]
            print(f"| {script} | {len(texts)} | `{rom}` | {sum(counts[0].values()):,} |",
                  " | ".join(map(shares, counts)), "|")
            if "--missing" in options:
                print(*(f"{ch} U+{ord(ch):04X} {n}," for ch, n in missing.most_common(20)))


main(*sys.argv[1:])
