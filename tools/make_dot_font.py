"""Squeezes X11's public-domain misc-fixed fonts into the 5 by 8 dots of a character LCD.

Usage: make_dot_font.py PCF2BDF FONT_FOLDER OUTPUT.h
"""

import subprocess
import sys
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

WIDTH, HEIGHT = 5, 8
BASELINE = 7  # rows above it; the last row is for descenders and the cursor

# The best first. The letters of 6x12 are 5 by 7 dots already; only 6x13 has katakana.
FONTS = ["6x12", "6x10", "6x13"]
# Lines and blocks must reach the edges of the cell, so they come from a font of its size.
CELL_FONT, CELL_RANGE = "5x8", range(0x2500, 0x25A0)

# What a ROM has and the fonts lack, and what squeezing would spoil.
DRAWN = {
    "0": ".###. #...# #..## #.#.# ##..# #...# .###.",
    "°": ".##.. #..#. #..#. .##..",
    "å": "..#.. .#.#. ..#.. .#### #...# #..## .##.#",
    "ì": ".#... ..#.. ..... .##.. ..#.. ..#.. .###.",
    "í": "...#. ..#.. ..... .##.. ..#.. ..#.. .###.",
    "î": "..#.. .#.#. ..... .##.. ..#.. ..#.. .###.",
    "ί": "...#. ..#.. ..... ..#.. ..#.. ..#.. ...##",
    "ﾟ": "###.. #.#.. ###..",
    "千": "..... ....# ####. ..#.. ##### ..#.. ..#..",
    "万": "..... ..... ##### .#... .#### .#..# #...#",
    "円": "..... ..... ##### #.#.# ##### #...# #...#",
    "🔔": "..#.. .###. .###. .###. ##### ..... ..#..",
    "⏫": "..#.. .###. ##### ..... ..#.. .###. #####",
    "⏬": "##### .###. ..#.. ..... ##### .###. ..#..",
    "⏸": "##.## ##.## ##.## ##.## ##.## ##.## ##.##",
}

Rows = tuple[int, ...]


@dataclass(frozen=True)
class Glyph:
    """Rows of six dots, without the blank ones at top and bottom."""

    above: Rows
    below: Rows


def read_font(pcf2bdf: str, path: Path) -> dict[str, Rows]:
    """Each character's rows of six dots, with the baseline under the twelfth."""
    bdf = subprocess.run([pcf2bdf, path], check=True, capture_output=True, encoding="latin-1")
    font = {}
    for block in bdf.stdout.split("STARTCHAR")[1:]:
        head, bitmap = block.split("ENDCHAR")[0].split("BITMAP")
        fields = {words[0]: words[1:] for words in map(str.split, head.splitlines()) if words}
        _, height, left, bottom = map(int, fields["BBX"])
        rows = tuple(int(row[:2], 16) >> 2 + left for row in bitmap.split())
        font[chr(int(fields["ENCODING"][0]))] = (0,) * (12 - height - bottom) + rows
    return font


def trimmed(rows: Rows) -> Glyph:
    above, below = rows[:12], rows[12:]
    while above and not above[0]:
        above = above[1:]
    while below and not below[-1]:
        below = below[:-1]
    return Glyph(above, below)


def removal_cost(rows: Rows, at: int) -> tuple[int, int, float]:
    """Least for a row that repeats its neighbours; among equals, for one near the middle."""
    near = [rows[i] for i in (at - 1, at + 1) if 0 <= i < len(rows)]
    differences = [(rows[at] ^ row).bit_count() for row in near]
    at_edge = len(near) < 2 and min(differences) > 0
    return min(differences) + 2 * at_edge, sum(differences), abs(at - len(rows) / 2)


def squeezed(rows: Rows, size: int) -> Rows:
    while len(rows) > size:
        at = min(range(len(rows)), key=lambda i: removal_cost(rows, i))
        rows = rows[:at] + rows[at + 1:]
    return rows


def squeezed_under_accent(rows: Rows, size: int) -> Rows:
    """The letter gives way, not its accent. The gap stays where the two would run together."""
    while len(rows) > size and not rows[-1]:
        rows = rows[:-1]
    if len(rows) <= size or size < BASELINE or 0 not in rows[1:4] or not rows[-1]:
        return squeezed(rows, size)

    gap = rows.index(0, 1)
    accent, letter = rows[:gap], rows[gap + 1:]
    accent = squeezed(accent, 2) if len(set(accent)) > 1 else (accent[0], 0)
    repeats = sum(row == below for row, below in zip(letter, letter[1:]))
    if (accent[-1] & letter[0]).bit_count() > 1 and len(letter) - repeats <= size - 3:
        accent += (0,)
    return accent + squeezed(letter, size - len(accent))


def narrowed(rows: Rows) -> Rows:
    if not any(row & 1 for row in rows):
        return tuple(row >> 1 for row in rows)
    if not any(row & 0x20 for row in rows):
        return rows
    columns = tuple(sum((row >> x & 1) << y for y, row in enumerate(rows)) for x in range(6))
    columns = squeezed(columns, WIDTH)
    return tuple(
        sum((column >> y & 1) << x for x, column in enumerate(columns)) for y in range(len(rows))
    )


def has_mark_below(character: str) -> bool:
    parts = unicodedata.normalize("NFD", character)
    return any(unicodedata.combining(part) in (202, 220) for part in parts)


def fitted(character: str, glyph: Glyph, tall: bool) -> Rows:
    """With `tall`, a letter without a descender stands on the last row."""
    above, below = glyph.above, glyph.below
    if len(below) > 1 and (has_mark_below(character) or not any(above)):
        below = (max(reversed(below), key=int.bit_count),)

    if below:
        size = min(len(above), BASELINE) + 1
        if len(below) == 1:
            rows = squeezed_under_accent(above, size - 1) + below
        else:
            rows = squeezed_under_accent(above + below, size)
    elif tall and len(above) > BASELINE and above[-1]:
        rows = squeezed_under_accent(above, HEIGHT)
    else:
        rows = squeezed_under_accent(above, BASELINE) + (0,)
    return narrowed((0,) * (HEIGHT - len(rows)) + rows)


def candidates(character: str, glyphs: list[Glyph]) -> Iterator[Rows]:
    for glyph in glyphs:
        # In seven rows an accented capital would be its small letter.
        if not (character.isupper() and 0 in glyph.above):
            yield fitted(character, glyph, tall=False)
        yield fitted(character, glyph, tall=True)


def is_drawable(character: str) -> bool:
    return unicodedata.category(character)[0] in "LNPS"


def make_font(pcf2bdf: str, folder: Path) -> dict[str, Rows]:
    sources = [read_font(pcf2bdf, folder / f"{name}.pcf.gz") for name in FONTS]
    font = {}
    letters: dict[Rows, Glyph] = {}

    for character in sorted(filter(is_drawable, set().union(*sources))):
        glyphs = [trimmed(source[character]) for source in sources if character in source]
        # A letter that would pass for another is left out, and shows as its base letter.
        for rows in filter(any, candidates(character, glyphs)):
            if not character.isalpha() or letters.setdefault(rows, glyphs[0]) == glyphs[0]:
                font[character] = rows
                break

    for character, rows in read_font(pcf2bdf, folder / f"{CELL_FONT}.pcf.gz").items():
        if ord(character) in CELL_RANGE:
            font[character] = tuple(row >> 1 for row in rows[-HEIGHT:])
    for character, picture in DRAWN.items():
        rows = tuple(int(row.replace(".", "0").replace("#", "1"), 2) for row in picture.split())
        font[character] = rows + (0,) * (HEIGHT - len(rows))
    return font


def main(pcf2bdf: str, folder: str, output: str) -> None:
    lines = ["/* Made by tools/make_dot_font.py. A character, and under it 8 rows of 5 bits. */"]
    for character, rows in sorted(make_font(pcf2bdf, Path(folder)).items()):
        dots = sum(row << WIDTH * y for y, row in enumerate(rows))
        lines.append(f"0x{ord(character):06X}{dots:010X},")
    Path(output).write_text("\n".join(lines) + "\n", encoding="ascii")


if __name__ == "__main__":
    main(*sys.argv[1:])
