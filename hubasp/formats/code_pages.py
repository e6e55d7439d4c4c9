"""Guessing the code page of a text that is not Unicode.

A table has few letters to go by. charset-normalizer then often mistakes Latin and simplified Chinese text,
so those are told by their letters here, and it is asked about all the rest.
"""

import re
from itertools import islice

NAMES = {
    "cp1252": "Windows-1252",
    "cp1250": "Windows-1250",
    "cp1254": "Windows-1254",
    "cp1251": "Windows-1251",
    "cp1253": "Windows-1253",
    "cp1255": "Windows-1255",
    "cp1256": "Windows-1256",
    "cp874": "Windows-874",
    "gb18030": "GB18030",
    "cp950": "Big5",
    "cp932": "Shift JIS",
    "cp949": "Windows-949",
}
# The letters beyond ASCII of each language, or group of languages. A wrong code page mixes several.
_ALPHABETS = {
    "cp1252": ("äöüßé", "àâçéèêëîïôùûüœ", "áéíóúñü", "áàâãçéêíóôõú", "åäöæøéü", "àèéìòù", "éèëïöüó"),
    "cp1254": ("çğ\u0131i\u0307öşüâîû",),
    "cp1250": ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ"),
}
_SAMPLE = 100_000  # bytes, of the lines that are not ASCII
_NON_ASCII = re.compile(r"[^\x00-\x7f]{1,100}")
_SIGN = re.compile(r"[Øøµªº](?![a-z]{2})|[²³](?![^\W\d_])")  # as in Ø40, 5 µm and Nº
_NOT_LATIN = re.compile(r"[^\W\x00-\x7f]{5}|[^\W\d_][^\w\s\x00-\x7f’–—\xb4°×·…“”«»®™]+[^\W\d_]")
_ACCENTED = re.compile(r"[^\W\x00-\x7f]")


def guess_code_page(content: bytes) -> str | None:
    """The likeliest code page of a text that is not Unicode, or None if none fits."""
    if _is_damaged_utf8(content):
        return None
    lines = b"\n".join(line for line in content.splitlines() if not line.isascii())
    sample = lines[: lines.find(b"\n", _SAMPLE)] if b"\n" in lines[_SAMPLE:] else lines
    texts = {name: text for name in NAMES if (text := _decoded(sample, name)) is not None}
    if _is_chinese(sample, texts):
        guess: str | None = "gb18030"
    else:
        guess = next((name for name in _ALPHABETS if name in texts and _is_latin(texts[name], name)), None)
    guess = guess or _likeliest(sample, texts)
    return guess if guess and _decoded(content, guess) is not None else None


def _likeliest(sample: bytes, texts: dict[str, str]) -> str | None:
    """Choose among the code pages that decode the sample, mostly by asking charset-normalizer."""
    from charset_normalizer import from_bytes  # slow to import

    if (
        "cp1252" in texts
        and not _NOT_LATIN.search(texts["cp1252"])
        and not re.search("[ƒˆ\u02dc‡]", texts["cp1252"])
    ):
        letters = _ACCENTED.findall(texts["cp1252"])
        if len(letters) * 4 < sum(map(str.isalpha, texts["cp1252"])):
            return "cp1252"  # several Western languages in one table
    if _is_alphabetic(sample):
        texts = {name: text for name, text in texts.items() if len(text) == len(sample)}
    best = from_bytes(sample[: 2 * _SAMPLE], cp_isolation=list(texts)).best() if texts else None
    return best.encoding if best and best.encoding in texts else None


def _is_alphabetic(sample: bytes) -> bool:
    """Whether the bytes look like small Cyrillic or Greek letters, which fill the top 32 values."""
    high = sample.translate(None, bytes(range(0x80)))
    return len(high) >= 8 and sum(byte >= 0xE0 for byte in high) > 0.7 * len(high)


def _is_latin(text: str, code_page: str) -> bool:
    """Whether the accented letters all belong to one language of this code page."""
    letters = set(_ACCENTED.findall(_SIGN.sub("", text).lower()))
    return not _NOT_LATIN.search(text) and any(letters <= set(alphabet) for alphabet in _ALPHABETS[code_page])


def _is_chinese(sample: bytes, texts: dict[str, str]) -> bool:
    """Whether the sample is Chinese in GB18030, in which nearly any bytes are valid."""
    korean = "".join(_NON_ASCII.findall(_decoded(sample, "euc_kr") or ""))
    least = 3 if re.search(rb"[\x80-\xff] [\x80-\xff]", sample) else 7  # Chinese has no spaces
    syllables = sum("가" <= letter <= "힣" for letter in korean)
    is_korean = len(set(korean)) > least and syllables >= 0.95 * len(korean)
    if "gb18030" not in texts or _is_alphabetic(sample) or is_korean:
        return False
    traditional = "cp950" not in texts
    runs = islice(_NON_ASCII.finditer(texts["gb18030"]), 10_000)
    votes = [_is_chinese_run(run, traditional) for run in runs]
    letters = "".join(_NON_ASCII.findall(texts["gb18030"]))
    is_simplified = len(letters.encode("gb2312", "ignore")) >= 1.8 * len(letters)
    return sum(votes) * 2 > len(votes) and (is_simplified or "cp950" not in texts)


def _is_chinese_run(run: re.Match[str], traditional: bool) -> bool:
    """Whether these letters are Chinese. Western accents decode as rare ones, or inside a word."""
    before, after = run.string[run.start() - 1 : run.start()], run.string[run.end() : run.end() + 1]
    if len(run[0]) == 1 and (before.islower() or (before.isalpha() and after.isalpha())):
        return False
    stands_apart = len(run[0]) > 1 and not (before.isalpha() or after.isalpha())
    everyday = [letter for letter in run[0] if _is_everyday(letter, traditional=traditional and stands_apart)]
    return len(everyday) * 2 >= len(run[0])


def _is_everyday(letter: str, *, traditional: bool) -> bool:
    """Whether a Chinese character is in common use."""
    if letter.encode("gb2312", "ignore"):
        return True
    could_be_kana = letter.encode("gb18030") < b"\x84"  # in Shift JIS
    return traditional and not could_be_kana and b"\xa4" <= letter.encode("big5", "ignore") < b"\xc7"


def _is_damaged_utf8(content: bytes) -> bool:
    """Whether most of what is not ASCII is valid UTF-8, so that no code page would be right."""
    text = content.decode("utf-8", "replace")
    bad = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - bad >= 2 * bad


def _decoded(content: bytes, name: str) -> str | None:
    """The text in this code page, or None if the bytes are not valid in it."""
    try:
        return content.decode(name)
    except UnicodeError:
        return None
