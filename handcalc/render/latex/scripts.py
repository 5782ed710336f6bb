"""The scripts that need lualatex, and the fonts that are tried for them."""

import re
import unicodedata

_EAST_ASIAN = ("CJK", "HIRAGANA", "KATAKANA", "IDEOGRAPHIC", "FULLWIDTH", "HALFWIDTH", "BOPOMOFO")
_TWO_WORDS = ("OL", "TAI", "MEETEI", "CANADIAN")
_CJK_FONTS = ("Noto Serif CJK SC", "Noto Sans CJK SC", "Songti SC", "SimSun", "Droid Sans Fallback")
_WIDE_FONTS = ("Noto Serif", "DejaVu Serif", "Times New Roman", "DejaVu Sans")
_LAST_FONTS = ("FreeSerif", "Nirmala UI", "Leelawadee UI", "Segoe UI Symbol", "Arial Unicode MS")
_FONTS = {
    "Arabic": ("Noto Naskh Arabic", "Noto Sans Arabic", "Amiri"),
    "CJK": _CJK_FONTS,
    "Hangul": ("Noto Serif CJK KR", "Noto Sans CJK KR", "Malgun Gothic", "AppleMyungjo", *_CJK_FONTS),
    "Symbol": ("Noto Sans Symbols", "Noto Sans Symbols2", "Symbola", "Noto Color Emoji"),
} | dict.fromkeys(("Latin", "Greek", "Cyrillic", "Modifier"), _WIDE_FONTS)


def script_of(character: str) -> str:
    """As Noto's fonts name it. Signs that belong to no script are `Symbol`."""
    words = re.split("[ -]", unicodedata.name(character, ""))
    if words[0] in _EAST_ASIAN or "\u3000" <= character <= "\u303f":
        return "CJK"
    # The blocks below U+2000 are scripts, with their own digits and stops.
    if not words[0] or not (character.isalpha() or "\u0370" <= character < "\u2000"):
        return "Symbol"
    return "Arabic" if "ARABIC" in words else " ".join(words[: 1 + (words[0] in _TWO_WORDS)]).title()


def fonts_for(characters: str) -> list[str]:
    """In the order in which they are tried."""
    scripts = sorted({script_of(character) for character in characters if not is_attached(character)})
    own = (font for script in scripts if script != "Symbol" for font in _own_fonts(script))
    symbols = _FONTS["Symbol"] if "Symbol" in scripts else ()
    return list(dict.fromkeys((*own, *_WIDE_FONTS, *_LAST_FONTS, *symbols)))


def _own_fonts(script: str) -> tuple[str, ...]:
    usual = (f"Noto Serif {script}", f"Noto Sans {script}", f"Lohit {script}", f"{script} Sangam MN")
    return _FONTS.get(script, usual)


def font_to_install(character: str) -> tuple[str, str]:
    """A font that should have the character, and its Debian package."""
    script = script_of(character)
    if script == "Symbol":
        return "Symbola", "fonts-symbola"
    if script in ("CJK", "Hangul"):
        return _FONTS[script][0], "fonts-noto-cjk"
    return _FONTS[script][0] if script in _FONTS else f"Noto Sans {script}", "fonts-noto-core"


def is_attached(character: str) -> bool:
    """A mark or a joiner, which is shaped with the letter before it."""
    return unicodedata.category(character).startswith("M") or character in "\u200c\u200d"


def may_break_before(character: str) -> bool:
    """In scripts that have no spaces. A break anywhere else could part letters that are shaped together."""
    return character in "เแโใไເແໂໃໄ" or script_of(character) in ("CJK", "Hangul", "Cyrillic", "Symbol")
