"""The words for units. Those of every language come from the Unicode CLDR, as Babel ships it."""

import pickle
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from typing import Any

from hubasp.formats.sheets.layout import CellKind
from hubasp.formats.sheets.vocabulary import LONGEST_HEADING, TOPICS, words_of

# In seconds, kilograms and cubic metres. The length of a day or a week is the user's to give.
SIZES: Mapping[CellKind, Mapping[str, float]] = {
    CellKind.DURATION: {"s": 1, "min": 60, "h": 3600, "ms": 1e-3, "cmin": 0.6, "tmu": 0.036},
    CellKind.MASS: {"kg": 1, "g": 1e-3, "t": 1e3, "lb": 0.45359237},
    CellKind.VOLUME: {"m3": 1, "l": 1e-3, "dm3": 1e-3, "cm3": 1e-6, "mm3": 1e-9},
}
_CLDR_UNITS = {
    CellKind.DURATION: {
        "duration-second": "s",
        "duration-minute": "min",
        "duration-hour": "h",
        "duration-day": "days",
        "duration-week": "weeks",
        "duration-month": "months",
    },
    CellKind.MASS: {"mass-kilogram": "kg", "mass-gram": "g", "mass-tonne": "t", "mass-pound": "lb"},
    CellKind.VOLUME: {"volume-liter": "l", "volume-cubic-meter": "m3"},
}
_CONJUNCTIONS = {"standard": "and", "or": "or"}
_ENGLISH = ("en", "en_001")  # the second has "mins" and "hrs"
_OTHER_SCRIPTS = ("zh_Hant", "sr_Latn")
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_SCALED = re.compile(r"(\b0[.,]0*1|\b1/10+|\b10+)(ths?)? ?(min|sec|s|h)\b")

Lexicon = dict[
    tuple[CellKind | None, str], set[str]
]  # the meanings of a word, by kind; None is a conjunction


@lru_cache(maxsize=4096)
def units_named(
    word: str, kind: CellKind, language: str | None = None, *, abroad: bool = True
) -> frozenset[str]:
    """The units that a word may stand for: as a symbol, in `language`, in English, or else in any other."""
    if len(word) > LONGEST_HEADING or not (key := _key(word)):
        return frozenset()
    if key in SIZES[kind]:
        return frozenset([key])
    local = _lexicon((language,)) if language else {}
    found: set[str] | None = local.get((kind, key)) or _lexicon(_ENGLISH).get((kind, key))
    if not found and len(key) > 2:  # people cut words shorter than CLDR does, as in the Czech "hod"
        longer = (units for (of, full), units in local.items() if of is kind and full.startswith(key))
        found = set[str]().union(*longer)
    for is_official in (True, False) if abroad else ():
        found = found or _lexicon(_locales(is_official)).get((kind, key))
    return frozenset(found or ()) - {"months"} or frozenset(found or ())  # nobody means months by "m"


def is_clearly_unit(word: str, kind: CellKind, language: str | None = None) -> bool:
    """Whether a word is a unit beyond doubt. Nearly any two letters are one in some language."""
    short = len(word) < 4 and word.isascii()
    if len(word) == 1 and short:
        return word.casefold() in SIZES[kind]
    return not TOPICS["time"].make_up(word) and bool(units_named(word, kind, language, abroad=not short))


def unit_in_heading(heading: str, kind: CellKind, language: str | None = None) -> str | None:
    """The word for a unit in "Time (sec/pc)", "Duration in minutes" or "Время, мин"."""
    if scaled := _SCALED.search(heading):
        return scaled[0]  # which is no known unit
    for inside in _BRACKETS.findall(heading):
        if units_named(inside, kind, language):
            return str(inside)
        words = words_of(inside).split()
        if not any(map(str.isdigit, words)):  # as in "1/100 min"
            for word in words:
                if is_clearly_unit(word, kind, language):
                    return word
    words = words_of(_BRACKETS.sub("", heading)).split()
    # A short first word is more likely "Min time" or "Std time" than a unit.
    for word in reversed(words if len(words) == 1 or len("".join(words[:1])) > 3 else words[1:]):
        if is_clearly_unit(word, kind, language) and word != "second":
            return word
    return None


def bracketed(heading: str) -> str | None:
    """The text in a heading's first brackets, or None."""
    return found[1].strip() if (found := _BRACKETS.search(heading)) else None


def without_brackets(heading: str) -> str:
    """The heading without its brackets and what is in them."""
    return _BRACKETS.sub("", heading)


def conjunction(word: str) -> str | None:
    """`and` or `or`, for that word in any language. One that may be either counts as `or`."""
    key = None, _key(word)
    return max(_lexicon(_ENGLISH).get(key) or _lexicon(_locales(True)).get(key) or (), default=None)


def _key(word: str) -> str:
    """The word in the form in which it is looked up."""
    return words_of(word).replace(" ", "")


@cache
def _locales(is_official: bool) -> tuple[str, ...]:
    """The languages of states, or all the others: "sn" is a second in Turkish before it is a Gaelic week."""
    from babel.core import get_global
    from babel.localedata import locale_identifiers

    official = {
        language.partition("_")[0]
        for languages in get_global("territory_languages").values()
        for language, facts in languages.items()
        if facts["official_status"] in ("official", "de_facto_official")
    }
    names = (name for name in locale_identifiers() if "_" not in name or name in _OTHER_SCRIPTS)
    return tuple(name for name in names if (name.partition("_")[0] in official) == is_official)


@cache
def _lexicon(locales: tuple[str, ...]) -> Lexicon:
    """The words for units and conjunctions in these locales, with their meanings."""
    from babel.localedata import resolve_locale_filename

    lexicon: Lexicon = defaultdict(set)
    for locale in locales:
        # Babel's own loader would keep the whole of every locale in memory for good.
        with open(resolve_locale_filename(locale), "rb") as file:  # noqa: PTH123
            for kind, pattern, meaning in _entries(pickle.load(file)):
                lexicon[kind, _key(re.sub(r"\{[01]\}", "", pattern))].add(meaning)
    return {key: meanings for key, meanings in lexicon.items() if key[1]}


def _entries(data: dict[str, Any]) -> Iterator[tuple[CellKind | None, str, str]]:
    """Each word for a unit or a conjunction in one locale's data, with its kind and its meaning."""
    for kind, units in _CLDR_UNITS.items():
        for name, unit in units.items():
            for forms in data["unit_patterns"].get(name, {}).values():
                yield from ((kind, form, unit) for count, form in forms.items() if count != "per")
            yield from ((kind, form, unit) for form in data["unit_display_names"].get(name, {}).values())
    for style, meaning in _CONJUNCTIONS.items():
        if isinstance(forms := data["list_patterns"].get(style), dict) and "2" in forms:
            yield None, forms["2"], meaning
