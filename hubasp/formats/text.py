"""From bytes to text, in the encodings that spreadsheets and editors save."""

import codecs
import re
from itertools import islice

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
_LEGACY_NAMES = {"cp1252": "Windows-1252", "gb18030": "GB18030"}
_SAMPLE = 10_000  # runs of non-ASCII characters that a guess rests on
_NON_ASCII = re.compile(r"[^\x00-\x7f]{1,100}")
# Western text has a few accents in a row at most, and none of the signs that stand for other scripts' bytes.
_NOT_WESTERN = re.compile("[À-ÿ]{4}|[ƒˆ\u02dc‡]")


def check_size(*contents: bytes) -> None:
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
    """As `decode`, but a file that is not Unicode may be Windows-1252 or GB18030, with a warning."""
    try:
        return decode(content, encoding, option), []
    except InputError as error:
        if encoding or content.startswith(tuple(mark for mark, _ in _MARKS)):
            raise
        guess = _legacy_encoding(content)
        if guess is None:
            raise InputError(
                f"{error}, or name its encoding with {option}, such as cp1252, gb18030, cp1251 or shift_jis"
            ) from None
    name = _LEGACY_NAMES[guess]
    return content.decode(guess), [f"The file was read as {name}. If names look wrong, give {option}."]


def lines_of(text: str) -> list[str]:
    """The lines up to a Ctrl-Z, with which DOS ended a file."""
    return re.split(r"\r\n|\r|\n", text.partition("\x1a")[0])


def _codec(encoding: str, option: str) -> str:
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
    """UTF-16 shows by the zero byte beside each ASCII character."""
    head = content[:4096]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) * 8 > len(head) and min(even, odd) * 4 < max(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8"


def _legacy_encoding(content: bytes) -> str | None:
    western, chinese = _decoded(content, "cp1252"), _decoded(content, "gb18030")
    if chinese is not None and not _is_cyrillic(content):
        runs = islice(_NON_ASCII.finditer(chinese), _SAMPLE)
        votes = [_is_chinese(run) for run in runs]
        if sum(votes) * 2 > len(votes):
            return "gb18030"
    if western is None or _NOT_WESTERN.search(western) or _is_damaged_utf8(content):
        return None
    return "cp1252"


def _is_chinese(run: re.Match[str]) -> bool:
    """Western accents decode as rare characters, or as one inside a Latin word, as in "Größe"."""
    before, after = run.string[run.start() - 1 : run.start()], run.string[run.end() : run.end() + 1]
    if len(run[0]) == 1 and (before.islower() or (before.isalpha() and after.isalpha())):
        return False
    stands_apart = len(run[0]) > 1 and not (before.isalpha() or after.isalpha())
    everyday = [letter for letter in run[0] if _is_everyday(letter, traditional=stands_apart)]
    return len(everyday) * 2 >= len(run[0])


def _is_everyday(letter: str, *, traditional: bool) -> bool:
    if letter.encode("gb2312", "ignore"):
        return True
    could_be_kana = letter.encode("gb18030") < b"\x84"  # in Shift JIS
    return traditional and not could_be_kana and b"\xa4" <= letter.encode("big5", "ignore") < b"\xc7"


def _is_cyrillic(content: bytes) -> bool:
    """Its small letters fill the top 32 bytes, which only rare Chinese characters are made of."""
    high = content.translate(None, bytes(range(0x80)))[:_SAMPLE]
    return len(high) >= 8 and sum(byte >= 0xE0 for byte in high) > 0.7 * len(high)


def _is_damaged_utf8(content: bytes) -> bool:
    text = content.decode("utf-8", "replace")
    bad = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - bad >= bad


def _decoded(content: bytes, name: str) -> str | None:
    try:
        return content.decode(name)
    except UnicodeError:
        return None
