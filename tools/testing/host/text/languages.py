# SPDX-License-Identifier: GPL-2.0-only
"""Words and signs, and the whole of Debian's Unicode data."""

from screen import ROMS, Screen, run_tests, same


def canonical_decompositions():
    parts = {}
    with open("/usr/share/unicode/UnicodeData.txt") as data:
        for line in data:
            fields = line.split(";")
            if fields[5] and not fields[5].startswith("<"):
                parts[chr(int(fields[0], 16))] = [chr(int(n, 16)) for n in fields[5].split()]
    return parts


def looks(text, rom, spent):
    screen = Screen(4, 1, rom)
    if spent:
        screen.spend_slots()
    return screen.write(text).looks()


def test_composed_and_decomposed_text_give_the_same_glass():
    parts = canonical_decompositions()

    def fully(ch):
        if ch not in parts:
            return ch
        return "".join(map(fully, parts[ch]))

    known = [ch for ch in parts
             if any(Screen(4, 1, rom).write(ch).text()[:1] not in ("?", "") for rom in ROMS)]
    assert len(known) > 500 and set("ệǖ΅≠ガぱЙ\u212b") <= set(known)
    for ch in known:
        for rom in ROMS:
            for spent in False, True:
                for form in "".join(parts[ch]), fully(ch):
                    same(looks(form, rom, spent), looks(ch, rom, spent), (ch, rom, spent))


def test_two_marks_come_in_either_order():
    same(Screen().write("ê\u0323 o\u0301\u031b").text(), "ệ ớ|")


def test_with_slots_free():
    for text, shown in [
        ("ガス パン", "カ\u3099ス ハ\u309aン"),
        ("でんげん", "テ\u3099ンケ\u3099ン"),
        ("ệ ộ ờ ớ ấ ả", "ệ ộ ờ ớ â ả"),
        ("שָׁלוֹם", "שלום"),
        ("٢٠٢٦ ۱۴۰۵", "2026 1405"),
        ("‚a‘", ",a'"),
        ("☀️⛅️☁️🌧❄️⛈🌡️", "☀⛅☁🌧❄⛈🌡"),
        ("⏸⏹⏭⏮🔊🎵🔋📶", "⏸⏹⏭⏮🔊🎵🔋📶"),
        ("💧⚠️✅❌🙂₴₹₺", "💧!✅❌🙂₴₹₺"),
        ("🌑🌒🌓🌔🌕🌖🌗🌘✉📧", "🌑🌒🌓🌔🌕🌖🌗🌘@@"),
        ("年月日╔╮└┘", "年月日╔╮└┘"),
        ("❤️‍🔥a👨‍👩‍👧b1️⃣", "❤a?b1"),
        ("a\u200db 🇺🇦", "ab UA"),
    ]:
        same(Screen().write(text).text(), shown + "|", text)
    same(looks("ガパ", "a00", False), looks("ｶﾞﾊﾟ", "a00", False))


def test_with_slots_spent():
    for rom, text, shown in [
        ("a00", "ệ ờ", "e o"),
        ("a02", "ệ ấ", "ê â"),
        ("a00", "вінок мет", "ВіНоК МеТ"),
        ("a02", "живлення", "ЖИВЛеННЯ"),
        ("a00", "κάτι", "ΚαΤΙ"),
        ("a00", "⚠ ⏭ 5₹ ╔═", "! > 5R +-"),
    ]:
        same(Screen(rom=rom).spend_slots().write(text).text(), shown + "|", text)


def test_slots_go_first_to_letters_that_would_leave_their_alphabet():
    same(Screen().write("Живлення\nувімкнено, ждіть").text(), "Живлення|увіМКнено, ЖдіТь")


def test_emoji_that_mean_the_same_share_a_slot():
    row = Screen().write("✓✔✅☑🙂😀☺😊🎵♪🎶⏹■◼").looks()[0]
    assert all(look < 0 for look in row[:11]) and len(set(row[:11])) == 3


def test_the_moon_waxes_and_wanes():
    dark = [bin(-look).count("1") for look in Screen().write("🌑🌓🌔🌕🌖🌗").looks()[0][:6]]
    assert dark[0] > dark[1] > dark[2] > dark[3] < dark[4] < dark[5], dark


def test_every_stand_in_ends_in_something_that_each_rom_has():
    for ch in map(chr, [*range(0xa0, 0x3000), *range(0x1f300, 0x1fb00)]):
        if Screen(1, 1).write(ch).looks()[0][0] < 0 and ch not in NO_STAND_IN:
            assert Screen(1, 1).spend_slots().write(ch).text() != "?", ch


# These have no fallback, because any one plain character would say something else.
NO_STAND_IN = "¿؟¼½¾∞↔↕↖↗↘↙"

run_tests(globals())
