"""From bytes to text, in the encodings that spreadsheets and editors save."""

import codecs
import re

from hubasp.formats.code_pages import NAMES, guess_code_page
from hubasp.validation import limits
from hubasp.validation.errors import InputError, TooLargeError, show

# UTF-32 comes first, since its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
    ("\ufeff".encode("gb18030"), "gb18030"),
)
_NOT_CHARACTER_SETS = ("idna", "punycode", "raw-unicode-escape", "unicode-escape", "undefined")


def check_size(*contents: bytes) -> None:
    """Refuse files that together are past the limit on size."""
    if sum(map(len, contents)) > limits.MAX_FILE_BYTES:
        raise TooLargeError(
            f"the input is past the limit of {limits.MAX_FILE_BYTES >> 20} MiB; make it smaller"
        )


def decode(content: bytes, encoding: str | None = None, option: str = "--encoding") -> str:
    """The text, by its byte-order mark, else by `encoding`, else as Unicode."""
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    name = marked or (_codec(encoding, option) if encoding else _unmarked_unicode(content))
    try:
        return content.decode(name).lstrip("\ufeff")
    except UnicodeError as error:
        start = getattr(error, "start", 0)
        line = content.count(b"\n", 0, start) + 1
        raise InputError(
            f"line {line}: the byte 0x{content[start]:02X} is not {name} text; save the file as UTF-8"
        ) from None


def decode_or_guess(
    content: bytes, encoding: str | None = None, option: str = "--encoding"
) -> tuple[str, list[str]]:
    """As `decode`, but a file that is not Unicode is read in the likeliest code page, with a warning."""
    try:
        return decode(content, encoding, option), []
    except InputError as error:
        if encoding or content.startswith(tuple(mark for mark, _ in _MARKS)):
            raise
        guess = guess_code_page(content)
        if guess is None:
            raise InputError(
                f"{error}, or name its encoding with {option}, such as cp1252, gb18030, cp1251 or shift_jis"
            ) from None
    name = NAMES[guess]
    return content.decode(guess), [f"The file was read as {name}. If names look wrong, give {option}."]


def lines_of(text: str) -> list[str]:
    """The lines up to a Ctrl-Z, with which DOS ended a file."""
    return re.split(r"\r\n|\r|\n", text.partition("\x1a")[0])


def _codec(encoding: str, option: str) -> str:
    """Python's name for the encoding that the user gave, which must be a character set."""
    try:
        name = codecs.lookup(encoding).name
        if name not in _NOT_CHARACTER_SETS:
            b"a".decode(name, "ignore")  # refuses hex, zlib and the like
            return name
    except (LookupError, ValueError):
        pass
    raise InputError(
        f"{option}: {show(encoding)} is not an encoding; use one such as utf-8, utf-16, cp1252 or gb18030"
    )


def _unmarked_unicode(content: bytes) -> str:
    """UTF-16 if there is a zero byte beside each ASCII character, and else UTF-8."""
    head = content[:4096]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) * 8 > len(head) and min(even, odd) * 4 < max(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8"
