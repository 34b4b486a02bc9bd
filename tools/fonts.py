"""Write the figures' web fonts, as subsets of matplotlib's STIX fonts: python -m tools.fonts."""

import shutil
from string import ascii_letters, digits, punctuation

from fontTools import subset
from fontTools.ttLib import TTFont

from lessonkit.drawing.output.css import FAMILY, FONT_FILES
from lessonkit.drawing.typesetting import BAR_TOP, FACES

LETTERS = ascii_letters + "αβγδεζηθκλμνξπρστφχψω"
PROSE = LETTERS + digits + punctuation + " \N{NO-BREAK SPACE}°–−’′″×·ΔΠΩ"
CHARACTERS = {"roman": PROSE + "±≈≠≤≥∞√∣☉⊥½²³…→", "italic": LETTERS, "bold": PROSE}


def write_subset(face: str) -> None:
    font = TTFont(FACES[face], recalcTimestamp=False)
    # No kerning, since the typesetter has none. The copyright notice is name 0.
    options = subset.Options(layout_features=[], hinting=False, name_IDs=[0, 1, 2, 4, 6])
    options.drop_tables += ["FFTM", "kern"]
    subsetter = subset.Subsetter(options)
    subsetter.populate(text=CHARACTERS[face])
    subsetter.subset(font)
    for record in font["name"].names:  # the licence reserves the name STIX for the unmodified fonts
        if record.nameID in (1, 4, 6):
            record.string = FAMILY if record.nameID == 1 else f"{FAMILY}-{face}".replace(" ", "")
    # With this ascent, the bar that CSS draws along the top of a square root meets its √ sign.
    lines, windows, top, depth = font["hhea"], font["OS/2"], round(1000 * BAR_TOP), 260
    lines.ascent = windows.sTypoAscender = windows.usWinAscent = top
    lines.descent = windows.sTypoDescender = -depth
    windows.usWinDescent = depth
    font.flavor = "woff2"
    font.save(FONT_FILES[face])


def main() -> None:
    for face, path in FONT_FILES.items():
        write_subset(face)
        print(f"{path.name}: {path.stat().st_size / 1000:.1f} kB")
    shutil.copy(FACES["roman"].with_name("LICENSE_STIX"), FONT_FILES["roman"].parent)


if __name__ == "__main__":
    main()
