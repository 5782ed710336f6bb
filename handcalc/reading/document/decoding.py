"""A file's text, however an editor saved it."""

import codecs
import locale
import os
import re
from contextlib import suppress
from pathlib import Path

from handcalc.basics.errors import HandcalcError, Place
from handcalc.reading import limits

# The little-endian mark of UTF-32 starts with that of UTF-16, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# Western text has an accent here and there. Runs of such bytes, bytes that it has no use for,
# and stretches of UTF-8 all mean that reading it as the Western code page would garble it.
_NOT_WESTERN = re.compile(rb"[\x80-\x9f\xa1-\xff]{3}|[\x81\x83\x86-\x89\x8d\x8f\x90\x9d]|\xc3[\x80-\xbf]")
_DECLARED = re.compile(
    rb"#[^\n]*coding[:=] *((?:cp|windows-|iso-8859-)\d+|gbk|big5|shift.jis|euc-kr|koi8-r|latin-?1)",
    re.IGNORECASE,
)
_SAVE_AS_TEXT = "Save it from a text editor as plain text, in UTF-8."
UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def read_text(path: str | os.PathLike[str]) -> str:
    place = Place(os.fsdecode(path))
    try:
        with Path(os.fsdecode(path)).open("rb") as file:
            content = file.read(limits.FILE_BYTES + 1)
    except FileNotFoundError:
        raise HandcalcError("There is no such file.", "Check its name and its folder.", place) from None
    except (OSError, ValueError) as error:
        if os.path.isdir(path):
            raise HandcalcError("This is a folder, not a file.", "Name a file inside it.", place) from None
        reason = getattr(error, "strerror", None) or error
        raise HandcalcError(f"The file cannot be read: {reason}.", "Check its name.", place) from None
    return decode(content, place)


def decode(content: bytes, place: Place) -> str:
    _check_size(len(content), place)
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None) or _unmarked(content)
    try:
        return content.decode(marked or "utf-8")
    except UnicodeDecodeError as error:
        where = Place(place.file, content.count(b"\n", 0, error.start) + 1)
    if not marked and (page := _code_page(content)):
        with suppress(UnicodeDecodeError, LookupError):
            return content.decode(page)
    mend = f"{_SAVE_AS_TEXT} Or name its code page in a first line such as '# encoding: cp1251'."
    raise HandcalcError("The file is not text, or its encoding is unknown.", mend, where)


def _code_page(content: bytes) -> str | None:
    """The one that it names, or this computer's own if that is not Western, or else the Western one."""
    if declared := _DECLARED.match(content):
        return declared[1].decode()
    own = locale.getencoding().lower()
    if re.fullmatch(r"cp(125[013-8]|874|932|936|949|950)", own):
        return own
    return None if _NOT_WESTERN.search(content) else "cp1252"


def _unmarked(content: bytes) -> str | None:
    """UTF-16 without its mark still shows itself: every other byte of Latin text is zero."""
    for zeros, name in ((content[1::2], "utf-16-le"), (content[::2], "utf-16-be")):
        if zeros.count(0) * 2 > len(zeros):
            return name
    return None


def lines_of(text: str, file: str | None) -> list[str]:
    _check_size(len(text), Place(file))
    text = text.lstrip("\ufeff").rstrip("\x1a").replace("\f", "")
    lines = re.split("(?<!\r)\r*+\n|[\r\x85\u2028\u2029]", text)
    for number, line in enumerate(lines, 1):
        if found := UNPRINTABLE.search(line):
            cause = f"The file is not plain text: it holds the control character U+{ord(found[0]):04X}."
            raise HandcalcError(cause, _SAVE_AS_TEXT, Place(file, number))
    return lines


def _check_size(size: int, place: Place) -> None:
    if size > limits.FILE_BYTES:
        cause = f"The file is larger than {limits.FILE_BYTES // 1000} kB."
        raise HandcalcError(cause, "Check that it is the file you meant.", place)
