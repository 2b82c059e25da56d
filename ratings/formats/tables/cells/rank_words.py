"""The number that a cell stands for: `2`, `2nd choice`, `Ranked #2`, `Segunda opción`."""

import re
import unicodedata
from itertools import groupby
from operator import itemgetter

import numpy as np

# For each place from the first, its words without accents: English, Spanish, Catalan, French
# and German.
_ORDINALS = (
    "first | primer[oa]? | premier | premiere | erste[rsn]?",
    "second | segund[oa] | segona? | deuxieme | seconde | zweite[rsn]?",
    "third | tercer[oa]? | troisieme | dritte[rsn]?",
    "fourth | cuart[oa] | quarta? | quatrieme | vierte[rsn]?",
    "fifth | quint[oa] | cinque | cinquena | cinquieme | fu(?:e?)nfte[rsn]?",
    "sixth | sext[oa] | sise | sisena | sixieme | sechste[rsn]?",
    "seventh | sep?tim[oa] | sete | setena | septieme | sieb(?:en)?te[rsn]?",
    "eighth | octav[oa] | vuite | vuitena | huitieme | achte[rsn]?",
    "ninth | noven[oa] | nove | neuvieme | neunte[rsn]?",
    "tenth | decim[oa] | dese | desena | dixieme | zehnte[rsn]?",
    "eleventh | undecim[oa] | onze(?:na)? | onzieme | elfte[rsn]?",
    "twelfth | duodecim[oa] | dotze(?:na)? | douzieme | zwo(?:e?)lfte[rsn]?",
    "thirteenth", "fourteenth", "fifteenth", "sixteenth", "seventeenth", "eighteenth",
    "nineteenth", "twentieth",
)  # fmt: skip
_ORDINAL_WORD = "|".join(_ORDINALS)
_ORDINAL_WORDS = [re.compile(words, re.X) for words in _ORDINALS]
_ORDINAL_ENDING = (
    r"(?: st | nd | rd | th | \.?[aoºª°] | [rnte] | er | e?re | i?eme | [dtvmrn][oa] )"
)
PLACE_WORD = r"""(?: choice | rank(?:ed|ing)? | pref(?:erence)? | place | pick | position | priority
    | puesto | lugar | lloc | posicion? | preferencia | priori(?:dad|tat|te) | eleccion? | choix
    | rang | platz | wahl | praferenz | wunsch )"""

# What a cell with a number starts with, once it is folded.
NUMBER_BEFORE_GLOSS = rf"""
    (?: {PLACE_WORD} \ ? (?: no\.? \ ? | :\ ? )? | \#\ ? | = | t-?(?=\d) )? \#?
    (?: (?P<number> [-+−]? (?: \d++ (?:[.,/]\d++)? | [.,]\d++ ) (?:e[-+]\d\d)? )
        (?: {_ORDINAL_ENDING} | \. | \ ?% )?
      | (?P<word> {_ORDINAL_WORD} ) )
    =?
    (?: [\ -]? (?: {PLACE_WORD} | opcion? | option | best | favou?rite ) )?
"""
_GLOSS = r"\ ?\(\D*\) | \ [-–]\ \D+ | \ ?=\ ?(?:best|worst|most|least|fav|top)\D*"
_CELL = re.compile(rf"{NUMBER_BEFORE_GLOSS} (?:{_GLOSS})?", re.X)
_PLACE_IN_HEADING = re.compile(
    rf"""
    (?<![a-z]) {PLACE_WORD} [\ _\#.]* (?P<after> \d{{1,4}} ) (?![\d-])
    | \b (?P<before> \d{{1,4}} )
      (?: (?:st|nd|rd|th)\b | (?:{_ORDINAL_ENDING}|\.) \ ? (?:opcion?|{PLACE_WORD})\b )
    | \b (?P<word> {_ORDINAL_WORD} ) \b
    """,
    re.X,
)
_LONGEST_CELL = 80
_LONG_TEXT = 2**12  # characters, from which arrays fold it sooner


def folded(text: str) -> str:
    """Return the text in lower case and without accents, letter for letter."""
    if text.isascii():
        return text.lower()
    if len(text) < _LONG_TEXT:
        return text.translate({ord(letter): _folded_letter(letter) for letter in set(text)})
    codes = np.frombuffer(text.encode("utf-32-le", "surrogatepass"), dtype="<u4")
    present = np.flatnonzero(np.bincount(codes))
    table = np.zeros(present[-1] + 1, dtype="<u4")
    table[present] = [ord(_folded_letter(chr(code))) for code in present.tolist()]
    return table.take(codes).tobytes().decode("utf-32-le", "surrogatepass")


def _folded_letter(letter: str) -> str:
    return unicodedata.normalize("NFD", letter)[0].lower()[0]


def opening_of_a_number() -> str:
    """Return a pattern for the first characters of a folded cell that may hold a number."""
    pairs = set(re.findall(r"(?<!\S)[a-z]{2}", " ".join([*_ORDINALS, PLACE_WORD])))
    by_initial = groupby(sorted(pairs), key=itemgetter(0))
    words = [f"{initial}[{''.join(pair[1] for pair in own)}]" for initial, own in by_initial]
    return "|".join([r"[\W\d]", r"t[-\d]", *words])


def number_in(cell: str) -> str | None:
    """Return the digits of the number in a cell, or None if it holds none.

    >>> [number_in(cell) for cell in ("2,5", "Ranked #2", "Segona opció", "Apollo 13")]
    ['2,5', '2', '2', None]
    """
    if cell.isdecimal():
        return cell
    found = _CELL.fullmatch(folded(cell)) if len(cell) <= _LONGEST_CELL else None
    if not found:
        return None
    return found["number"] or str(_ordinal(found["word"]))


def names_a_place(cell: str) -> bool:
    """Whether a cell says in words that its number is a rank, as `2nd` does and `2 (fair)` not."""
    without_gloss = re.split(r" ?\(| [-–] | ?= ?\D", cell)[0]
    return number_in(cell) is not None and bool(re.search(r"[^\W\deE]|[#°]", without_gloss))


def place_in_heading(heading: str) -> tuple[int, str] | None:
    """Return the place that a heading names, and the rest of the heading.

    >>> place_in_heading("Lunch [Second]")
    (2, 'Lunch []')
    """
    found = list(_PLACE_IN_HEADING.finditer(folded(heading)))
    if not found:
        return None
    last = found[-1]
    place = _ordinal(last["word"]) if last["word"] else int(last["after"] or last["before"])
    return place, heading[: last.start()] + heading[last.end() :]


def _ordinal(word: str) -> int:
    return next(place for place, words in enumerate(_ORDINAL_WORDS, 1) if words.fullmatch(word))
