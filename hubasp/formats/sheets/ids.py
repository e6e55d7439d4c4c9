"""Ids in cells: telling them apart in a list, and matching them after a spreadsheet has changed them."""

import re
import unicodedata
from collections.abc import Collection, Iterable
from datetime import date, time, timedelta

from hubasp.formats.sheets.grid import CellError, Value, as_text
from hubasp.formats.sheets.quoting import NOTHING, SEPARATORS, is_plain, quote, unquote
from hubasp.validation import limits
from hubasp.validation.errors import show

_PIECE = re.compile(
    r'("(?:[^"\\]|\\.)*"?)|“([^“”]*)”'  # in quotes, also those that autocorrection made
    rf'|([^{SEPARATORS}\s](?:[^{SEPARATORS}"“]|(?<!\s)["“])*)'  # bare, where a quote may stand for inches
)
_FRACTION = re.compile(r"([0-9]+)[.,]([0-9]+)")
_WHOLE = re.compile(r"0*([0-9]+?)(?:[.,]0+)?")
_RANGE = re.compile(r"(?<![\w.-])([0-9]{1,4}) ?(?:[-–~]|\.\.) ?([0-9]{1,4})(?![\w.-])")
_JOINER = re.compile(r"(?<=\w)( ?[&+/] ?| and | or )(?=\w)")
_PRINTED_LIST = re.compile(r"\[([^\[\]]*)\]")
_NO_IDS = NOTHING | {"none", "0", "/"}
_EVERY_STATION = NOTHING | {"all", "any", "*"}
_LONGEST_SHORTHAND = 100
_MOST_WORDS = 8  # in an id that is found in a list with only spaces between its items


class Names:
    """The ids of one kind. A reference may differ in case, spacing or zeros, or use the name instead."""

    def __init__(self, ids: Iterable[str] = (), names: Iterable[str | None] = ()) -> None:
        ids = list(ids)
        self.ids = {id_: position for position, id_ in enumerate(dict.fromkeys(ids))}
        by_name = _unique((_loose(name), id_) for name, id_ in zip(names, ids, strict=False) if name)
        self._loose = by_name | _unique((_loose(id_), id_) for id_ in ids)

    def find(self, text: str) -> str | None:
        return text if text in self.ids else self._loose.get(_loose(text))

    def split(self, value: Value, *, of_stations: bool = False) -> list[str]:
        """The ids in a cell. What matches none is passed on as it stands, for validation to report."""
        text = id_text(value)
        if text in self.ids and not text.startswith('"'):
            return [text]
        pieces = _pieces(text)
        if len(pieces) > limits.MAX_COMPONENTS:
            raise CellError(f"{len(pieces):,} ids are past the limit; list at most {limits.MAX_COMPONENTS:,}")
        if all(piece in self.ids for piece, _ in pieces):
            return [piece for piece, _ in pieces]
        if whole := self.find(text):
            return [whole]
        if text.casefold() in (_EVERY_STATION if of_stations else _NO_IDS):
            return []
        if isinstance(value, float) and not value.is_integer():
            raise CellError(
                f"{text} is not an id; if the spreadsheet made a number of a list, "
                f"write it like {show(text.replace('.', '; '))}"
            )
        ids = self._match(pieces)
        if not all(id_ in self.ids for id_ in ids):
            spelt = self._match(_pieces(_spelt_out(text)))
            return spelt if all(id_ in self.ids for id_ in spelt) else ids
        return ids

    def _match(self, pieces: list[tuple[str, bool]]) -> list[str]:
        return [id_ for piece, quoted in pieces for id_ in ([piece] if quoted else self._words(piece))]

    def _words(self, piece: str) -> list[str]:
        if whole := self.find(piece):
            return [whole]
        words, ids, start, matched = piece.split(), [], 0, False
        while start < len(words):
            ends = range(min(start + _MOST_WORDS, len(words)), start, -1)
            longest = ((end, id_) for end in ends if (id_ := self.find(" ".join(words[start:end]))))
            start, id_ = next(longest, (start + 1, words[start]))
            matched |= id_ in self.ids
            ids.append(id_)
        return ids if matched else [piece]


def id_text(value: Value) -> str:
    if isinstance(value, date | time | timedelta):
        raise CellError(
            f"the spreadsheet made the date or time {as_text(value)} of this; "
            "format the cell as text and type it again"
        )
    return as_text(value)


def restored_ids(texts: Collection[str]) -> dict[str, str]:
    """`1` for `1.0`, unless the ids are an outline such as 1.0, 1.1 and 1.2."""
    fractions = [match for text in texts if (match := _FRACTION.fullmatch(text))]
    if any(match[2].strip("0") for match in fractions):
        return {}
    return {match[0]: match[1] for match in fractions}


def stations_named_in(values: list[Value]) -> list[str]:
    """The stations of a table that has no list of them: by number or letter, else as they first appear."""
    cells = _station_lists(values)
    pieces = dict(piece for text in cells for piece in _pieces(text))
    spaces_separate = not any(len(_pieces(text)) > 1 for text in cells)
    ids = []
    for piece, quoted in pieces.items():
        words = piece.split()
        if not quoted and re.fullmatch(r"([^\W\d]{2,} +([0-9]+|[A-Z])( +|$))+", piece):  # Station 1 Station 2
            ids += [" ".join(pair) for pair in zip(words[::2], words[1::2], strict=True)]
        elif not quoted and (spaces_separate or all(map(_is_code, words)) or pieces.keys() & words):
            ids += words
        else:
            ids.append(piece)
    ids = [id_ for id_ in dict.fromkeys(ids) if id_.strip()]
    restored = restored_ids(ids)
    distinct = {_loose(id_): restored.get(id_, id_) for id_ in reversed(ids)}
    ordered = list(dict.fromkeys(distinct[_loose(id_)] for id_ in ids))
    return sorted(ordered, key=_natural) if all(_is_code(id_.split()[-1]) for id_ in ordered) else ordered


def _station_lists(values: list[Value]) -> list[str]:
    """1-3 and 2/3 may be the names of bays, but not where a part of them is a station too."""
    texts = [re.sub(r"^([0-9]+),0$", r"\1", as_text(value)) for value in values]
    words = {word for text in texts for word in re.split(rf"[{SEPARATORS}\s]", text)}
    numbered = any(word.isdecimal() for word in words)
    lists = []
    for value, text in zip(values, texts, strict=True):
        was_a_list = numbered and isinstance(value, float) and not value.is_integer()  # `split` refuses it
        if text.casefold() not in _EVERY_STATION and not was_a_list:
            spelt = _spelt_out(text)
            items = re.findall(rf"[^{SEPARATORS}\s]+", spelt)
            is_list = any(item in words for item in items) or (numbered and "".join(items).isdecimal())
            codes = all(map(_is_code, items))
            lists.append(spelt if (is_list and codes) or _PRINTED_LIST.fullmatch(text) else text)
    return lists


def _spelt_out(text: str) -> str:
    """With commas, for 1-3, 1/2, 1 and 2, and the ['1', '2'] that a script prints."""

    def numbers(found: re.Match[str]) -> str:
        span = range(int(found[1]), int(found[2]) + 1)
        return ",".join(map(str, span)) if 1 < len(span) <= limits.MAX_COMPONENTS else found[0]

    if printed := _PRINTED_LIST.fullmatch(text):
        return printed[1].replace("'", "")
    if len(text) > _LONGEST_SHORTHAND:
        return text
    return _JOINER.sub(",", _RANGE.sub(numbers, text))


def join_ids(ids: list[str], known: Collection[str]) -> str:
    """A cell that `Names.split` reads as `ids`."""
    bare = (id_ if is_plain(id_) and not re.search(f'[{SEPARATORS}"“]', id_) else quote(id_) for id_ in ids)
    text = ", ".join(bare)
    return ", ".join(map(quote, ids)) if len(ids) > 1 and text in known else text


def _pieces(text: str) -> list[tuple[str, bool]]:
    """What stands between separators, and whether it was quoted."""
    return [
        (bare.strip(), False) if bare else (unquote(straight) or curly or straight, True)
        for straight, curly, bare in _PIECE.findall(text)
    ]


def _loose(text: str) -> str:
    text = " ".join(unicodedata.normalize("NFKC", text).casefold().split())
    return whole[1] if len(text) < 40 and (whole := _WHOLE.fullmatch(text)) else text


def _unique(pairs: Iterable[tuple[str, str]]) -> dict[str, str | None]:
    """A key that two ids share matches neither."""
    found: dict[str, str | None] = {}
    for key, id_ in pairs:
        found[key] = id_ if found.get(key, id_) == id_ else None
    return found


def _is_code(word: str) -> bool:
    return (len(word) == 1 and word.isascii()) or any(letter.isdigit() for letter in word)


def _natural(id_: str) -> list[str]:
    return [part.zfill(40) if part.isdigit() else part for part in re.split(r"([0-9]+)", id_.casefold())]
