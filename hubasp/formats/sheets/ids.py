"""Ids in cells: telling them apart in a list, and matching them after a spreadsheet has changed them."""

import re
import unicodedata
from collections.abc import Collection, Iterable
from datetime import date, time, timedelta
from functools import lru_cache

from hubasp.formats.cells.grid import CellError, Row, Sheet, Value, as_text
from hubasp.formats.document_builder import fault_at
from hubasp.formats.sheets.quoting import NOTHING, SEPARATORS, is_plain, quote, unquote
from hubasp.formats.sheets.units import conjunction
from hubasp.formats.sheets.vocabulary import NO_PREDECESSOR
from hubasp.validation import limits
from hubasp.validation.errors import InputError, show

MOST_LINKS = 2 * limits.MAX_PRECEDENCE_PAIRS  # a table may state each as a predecessor and as a successor
_PIECE = re.compile(
    r'("(?:[^"\\]++|\\.)*"?)|“([^“”]*)”'  # in quotes, also those that autocorrection made
    rf'|([^{SEPARATORS}\s](?:[^{SEPARATORS}"“]++|(?<!\s)["“])*)'  # bare, where a quote may stand for inches
)
_FRACTION = re.compile(r"([0-9]+)[.,]([0-9]+)")
_WHOLE = re.compile(r"0*([0-9]+?)(?:[.,]0+)?")
_RANGE = re.compile(r"(?<![\w.-])([0-9]{1,4}) ?(?:[-–~]|\.\.|to) ?([0-9]{1,4})(?![\w.-])")
_JOINER = re.compile(r"(?<=\w)( ?[&+/] ?| and )(?=\w)")
_BETWEEN_TWO = re.compile(r" ?(?:[,;>→]|-+>) ?")
_PRINTED_LIST = re.compile(r"[\[({]([^\[\](){}]*)[\])}]")
_NO_IDS = NOTHING | {"0", "0.0", "-1", "/", "---", "_", "∅", "ø", "[]", "()", "{}"}
# MS Project's kinds of link, in English, German, French, Spanish, Portuguese, Polish and Russian.
_FINISH_TO_START = ("FS", "EA", "FD", "FC", "TI", "FI", "ZR", "\u041e\u041d")
_OVERLAPPING = ("SS", "FF", "AA", "EE", "DD", "CC", "II", "TT", "RR", "ZZ", "\u041d\u041d", "\u041e\u041e")
_KINDS = "|".join(_FINISH_TO_START + _OVERLAPPING)
_LAG = r" ?[-+] ?[0-9]+(?:[.,][0-9]+)? ?(?:%|[^\W\d]+\.?\??)"
_LINK = re.compile(rf"(?<=\w)(?:(?<=[0-9])| )(?:({_KINDS})({_LAG}| ?[-+] ?[0-9]+)?|({_LAG}))(?= *(?:[,;]|$))")
_EVERY_STATION = NOTHING | {"all", "any", "*"}
_MOST_STATION_WORDS = 3 * limits.MAX_COMPONENTS * limits.MAX_STATIONS
_LONGEST_SHORTHAND = 100
_LONGEST_LINKS = 1_000
_MOST_WORDS = 8  # in an id that is found in a list with only spaces between its items


class Names:
    """The ids of one kind. A reference may differ in case, spacing or zeros, or use the name instead."""

    def __init__(self, ids: Iterable[str] = (), names: Iterable[str | None] = ()) -> None:
        ids = list(ids)
        self.ids = {id_: position for position, id_ in enumerate(dict.fromkeys(ids))}
        by_name = _unique((loose(name), id_) for name, id_ in zip(names, ids, strict=False) if name)
        self.nothing: set[str] = set()  # further words that this table has for no id
        self._loose = by_name | _unique((loose(id_), id_) for id_ in ids)
        self._most_words = min(max((key.count(" ") + 1 for key in self._loose), default=1), _MOST_WORDS)

    @classmethod
    def listed_in(cls, cells: Iterable[Value]) -> "Names":
        """Ids that have no table of their own: all that the lists in these cells name."""
        pieces = (piece for cell in cells for piece in _pieces(as_text(cell)))
        return cls(piece for piece, quoted in pieces if quoted or piece.casefold() not in NOTHING)

    def find(self, text: str) -> str | None:
        """The id that a text stands for, or None."""
        return text if text in self.ids else self._loose.get(loose(text))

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
        if text.casefold() in _EVERY_STATION if of_stations else is_nothing(text) or text in self.nothing:
            return []
        if isinstance(value, float) and not value.is_integer():
            raise CellError(
                f"{text} is not an id; if the spreadsheet made a number of a list, {self._as_list(text)}"
            )
        ids = self._match(pieces)
        if all(id_ in self.ids for id_ in ids) or len(text) > _LONGEST_LINKS:
            return ids
        spelt = self._match(_pieces(_spelt_out(text if of_stations else _LINK.sub("", text))))
        joining = {word: conjunction(word) for word in spelt[1:-1] if word not in self.ids and word.isalpha()}
        if "or" in joining.values() and not of_stations:
            raise CellError(
                f"{show(text)} is an either-or, which is not supported; "
                "keep the one predecessor to plan with, or put a comma between them to wait for all"
            )
        spelt = [id_ for id_ in spelt if not joining.get(id_) and (id_ in self.ids or not is_nothing(id_))]
        return spelt if all(id_ in self.ids for id_ in spelt) else ids

    def caveat(self, value: Value) -> str | None:
        """What a list of predecessors may say beyond its ids."""
        text = as_text(value)
        if (
            len(text) > _LONGEST_LINKS
            or all(self.find(piece) for piece, _ in _pieces(text))
            or self.find(text)
        ):
            return None
        links = _LINK.findall(text)
        if any(kind in _OVERLAPPING for kind, _, _ in links):
            return "Links that let two tasks overlap are not supported, and were read as finish-to-start"
        if any(re.search("[1-9]", lag + bare_lag) for _, lag, bare_lag in links):
            return "A lag is not supported, so only the order was kept and no time is waited"
        if re.search(r"\w ?/ ?\w", text) and not is_nothing(text):
            return 'A slash was read as "and", since an either-or is not supported'
        return None

    def _as_list(self, number: str) -> str:
        """How to retype a number that was a list. 1.1 may have been "1,1", "1,10" or "1,100"."""
        whole, _, fraction = number.partition(".")
        lists = [(whole, fraction + zeros) for zeros in ("", "0", "00", "000") if fraction + zeros != whole]
        fitting = ["; ".join(ids) for ids in lists if all(map(self.find, ids))]
        if len(fitting) == 1:
            return f"write it like {show(fitting[0])}"
        return "type it again with a semicolon between the ids"

    def _match(self, pieces: list[tuple[str, bool]]) -> list[str]:
        """The ids in the pieces of a list. A quoted piece is taken as it is."""
        return [id_ for piece, quoted in pieces for id_ in ([piece] if quoted else self._words(piece))]

    def _words(self, piece: str) -> list[str]:
        """The ids in a piece that may list several with only spaces between them."""
        if whole := self.find(piece):
            return [whole]
        words, ids, start, matched = piece.split(), [], 0, False
        while start < len(words):
            ends = range(min(start + self._most_words, len(words)), start, -1)
            longest = ((end, id_) for end in ends if (id_ := self.find(" ".join(words[start:end]))))
            start, id_ = next(longest, (start + 1, words[start]))
            matched |= id_ in self.ids
            ids.append(id_)
        return ids if matched else [piece]


def check_listed(count: int, sheet: Sheet, row: Row, most: int = MOST_LINKS) -> None:
    """Refuse a table whose lists have `count` ids up to `row`, if that is too many. "1-2000" has 2,000."""
    if count > most:
        message = f"by this row, the lists of ids are past the limit of {most:,} in all; list fewer"
        raise fault_at(sheet.place(row.number), message)


def is_nothing(text: str) -> bool:
    """Whether a cell says that there is no predecessor."""
    return text.casefold() in _NO_IDS or NO_PREDECESSOR.make_up(text)


def pair_in(text: str) -> tuple[str, str] | None:
    """The two ids in `1;2`, `(1, 2)` or `A -> B`."""
    ids = _BETWEEN_TWO.split(text.strip("()[]")) if len(text) <= _LONGEST_LINKS else []
    ids = ids if len(ids) > 1 or not re.fullmatch(r"[0-9]+[ -][0-9]+", text) else re.split("[ -]", text)
    return (ids[0], ids[1]) if len(ids) == 2 and all(ids) else None


@lru_cache(maxsize=256, typed=True)
def items_in(value: Value) -> frozenset[str]:
    """What could be ids in a cell, in the form in which they are compared."""
    text = as_text(value)[:_LONGEST_LINKS]
    pieces = {text, *(piece for piece, _ in _pieces(text)), *re.findall(r"[\w.]+", _LINK.sub("", text))}
    return frozenset(map(loose, pieces))


def id_text(value: Value) -> str:
    """A cell's text, unless the spreadsheet has made a date or a time of it."""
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


def stations_named_in(values: list[Value], *, are_lists: bool) -> list[str]:
    """The stations of a table that has no list of them: by number or letter, else as they first appear."""
    cells = _station_lists(values)
    pieces = dict(piece for text in cells for piece in _pieces(text))
    # "Paint shop" is one station. Under a plural heading, a word that also stands alone or elsewhere is one.
    positions: dict[str, set[int]] = {}
    for piece in pieces if are_lists else ():
        for position, word in enumerate(piece.split()):
            positions.setdefault(word, set()).add(position)
    separate = pieces.keys() | {word for word, places in positions.items() if len(places) > 1}
    ids = []
    for piece, quoted in pieces.items():
        words = piece.split()
        if not quoted and re.fullmatch(r"([^\W\d]{2,} +([0-9]+|[A-Z])( +|$))+", piece):  # Station 1 Station 2
            ids += [" ".join(pair) for pair in zip(words[::2], words[1::2], strict=True)]
        elif not quoted and (
            all(map(_is_code, words)) or (any if are_lists else all)(w in separate for w in words)
        ):
            ids += words
        else:
            ids.append(piece)
    ids = [id_ for id_ in dict.fromkeys(ids) if id_.strip()]
    restored = restored_ids(ids)
    distinct = {loose(id_): restored.get(id_, id_) for id_ in reversed(ids)}
    ordered = list(dict.fromkeys(distinct[loose(id_)] for id_ in ids))
    return sorted(ordered, key=_natural) if all(_is_code(id_.split()[-1]) for id_ in ordered) else ordered


def _station_lists(values: list[Value]) -> list[str]:
    """The cells as lists of stations. 1-3 and 2/3 are names, unless a part is a station too."""
    texts = [re.sub(r"^([0-9]+),0$", r"\1", as_text(value)).replace(" or ", ", ") for value in values]
    words = {word for text in texts for word in re.split(rf"[{SEPARATORS}\s]", text)}
    numbered = any(word.isdecimal() for word in words)
    lists, count = [], 0
    for value, text in zip(values, texts, strict=True):
        was_a_list = numbered and isinstance(value, float) and not value.is_integer()  # `split` refuses it
        if text.casefold() not in _EVERY_STATION and not was_a_list:
            spelt = _spelt_out(text)
            items = re.findall(rf"[^{SEPARATORS}\s]+", spelt)
            if (count := count + len(items)) > _MOST_STATION_WORDS:
                raise InputError(
                    f"the table names more than the limit of {limits.MAX_STATIONS} stations; name fewer"
                )
            is_list = any(item in words for item in items) or (numbered and "".join(items).isdecimal())
            codes = all(map(_is_code, items))
            lists.append(spelt if (is_list and codes) or _PRINTED_LIST.fullmatch(text) else text)
    return lists


def _spelt_out(text: str) -> str:
    """The text with commas for 1-3, 1/2, "1 and 2", and the ['1', '2'] that a script prints."""

    def numbers(found: re.Match[str]) -> str:
        """A range such as 1-3, with each of its numbers."""
        span = range(int(found[1]), int(found[2]) + 1)
        return ",".join(map(str, span)) if 1 < len(span) <= limits.MAX_COMPONENTS else found[0]

    if printed := _PRINTED_LIST.fullmatch(text):
        return printed[1].replace("'", "")
    if len(text) > _LONGEST_SHORTHAND:
        return text
    return _JOINER.sub(",", _RANGE.sub(numbers, text))


def join_ids(ids: list[str], known: Collection[str]) -> str:
    """A cell that `Names.split` reads as `ids`."""
    text = ", ".join(map(_in_a_list, ids))
    return ", ".join(map(quote, ids)) if len(ids) > 1 and text in known else text


@lru_cache(maxsize=2 * limits.MAX_COMPONENTS)
def _in_a_list(id_: str) -> str:
    """The id as it stands in a list: in quotes, if it would not be read back without them."""
    return id_ if is_plain(id_) and not re.search(f'[{SEPARATORS}"“]', id_) else quote(id_)


def _pieces(text: str) -> list[tuple[str, bool]]:
    """What stands between separators, and whether it was quoted."""
    return [
        (bare.strip(), False) if bare else (unquote(straight) or curly or straight, True)
        for straight, curly, bare in _PIECE.findall(text)
    ]


@lru_cache(maxsize=8192)
def loose(text: str) -> str:
    """The text in the form in which ids are compared: without case, extra spaces and leading zeros."""
    text = " ".join(unicodedata.normalize("NFKC", text).casefold().split())
    return whole[1] if len(text) < 40 and (whole := _WHOLE.fullmatch(text)) else text


def _unique(pairs: Iterable[tuple[str, str]]) -> dict[str, str | None]:
    """The id for each key, or None for a key that two ids share."""
    found: dict[str, str | None] = {}
    for key, id_ in pairs:
        found[key] = id_ if found.get(key, id_) == id_ else None
    return found


def _is_code(word: str) -> bool:
    """Whether a word is a single letter or has a digit."""
    return (len(word) == 1 and word.isascii()) or any(letter.isdigit() for letter in word)


def _natural(id_: str) -> list[str]:
    """A key that sorts "Bay 2" before "Bay 10"."""
    return [part.zfill(40) if part.isdigit() else part for part in re.split(r"([0-9]+)", id_.casefold())]
