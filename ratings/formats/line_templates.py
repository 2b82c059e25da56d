"""Rewrite a million short lines with a few calls of the function that rewrites one.

Most lines of a large vote differ only in their words and digits: `17. Tea -> Milk` and
`18. Soda -> Tea` have one *outline*. The function is called once for an outline, with a stand-in
for each word and digit. Where those end up is a *template*, which arrays then fill for each line.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import filterfalse, repeat

import numpy as np

from ratings.engine.exact import Array
from ratings.errors import InputError
from ratings.formats.decoding import stretches
from ratings.formats.tokens import NEWLINE

_STRETCH = 2**17  # characters, so that the working arrays stay in the processor's cache
_LEAST_CHARACTERS = 2**16  # fewer are rewritten sooner line by line
_LEAST_ALIKE = 3  # a template costs about as much as this many lines
_MOST_OUTLINES = 2**16  # that are remembered
_WORD = "\x0e"  # in an outline. No input holds these two characters
_DIGIT = "\x0f"
_PREFIX = 3  # letters, by which a keyword is known in all its forms
_HASHES = 2**18
_CODE_POINTS = 0x110000
_ASCII = np.arange(128, dtype="<u4")

# A template is a run of spans, each a start and an end. They count the characters of the outline,
# or if they are negative, those of _ASCII from its end. The last span is for the newlines.
_NEWLINE_SPAN = (NEWLINE - len(_ASCII), NEWLINE - len(_ASCII) + 1)
_NO_TEMPLATE = np.array(_NEWLINE_SPAN, dtype=np.int32).tobytes()


@dataclass(frozen=True)
class LineRule:
    """A way to rewrite a line, and what it looks at.

    `rewrite` must treat all digits alike, and all words that do not start as one of `keywords`
    does. A word after a backslash, or with an x at either end, is always left to it. It may
    count the characters of a line only past `longest`, and take words apart only if `by_letter`.
    An empty line must stay empty. Lines that `has_template` turns down are free of these terms.
    """

    rewrite: Callable[[str], str]
    keywords: frozenset[str] = frozenset()
    longest: int = 120
    by_letter: bool = False
    has_template: Callable[[str], bool] = lambda _line: True


def keywords_in(patterns: Iterable[re.Pattern[str]]) -> frozenset[str]:
    """Return the words that some patterns spell out, and the letters of a set such as [eE].

    >>> sorted(keywords_in([re.compile(r"\\d+\\s(?:votes?|[nw])(?![a-z])")]))
    ['n', 'votes', 'w']
    """
    source = " ".join(re.sub(r"\\.|a-z", " ", pattern.pattern) for pattern in patterns)
    source = re.sub(r"(?<!\w)\[\w+\]", lambda letters: " ".join(letters[0]), source)
    return frozenset(re.findall(r"[^\W\d_]+", source))


def rewrite_lines(text: str, rule: LineRule) -> str:
    """Return the text with each line rewritten. An InputError gets the number of its line."""
    rewrite = lru_cache(2**14)(rule.rewrite)
    templates = _Templates(rule) if len(text) >= _LEAST_CHARACTERS else None
    parts = []
    for stretch, first in stretches(text, _STRETCH):
        count = stretch.count("\n") + 1
        if templates and len(stretch) <= count * rule.longest:
            part, left = templates.rewritten(stretch)
        else:
            part, left = "\n" * (count - 1), list(range(count))
        if left:
            lines = stretch.split("\n")
            rewritten = part.split("\n")
            try:
                for at in left:
                    rewritten[at] = rewrite(lines[at])
            except InputError as misfit:
                raise InputError(misfit.message, first + at) from None
            part = "\n".join(rewritten)
        parts.append(part)
    return "\n".join(parts)


class _Templates:
    """The templates of one rule, each made once its outline is common."""

    def __init__(self, rule: LineRule) -> None:
        self._rule = rule
        self._made: dict[str, bytes] = {}
        self._times_seen: Counter[str] = Counter()
        self._letters = np.zeros(_CODE_POINTS, dtype=np.int32)  # folded, or 0 for no letter
        self._known: set[str] = set()
        self._learn("".join(map(chr, _ASCII)))
        self._is_keyword = np.zeros(_HASHES, dtype=bool)
        keywords = " ".join(rule.keywords) + " "
        self._learn(keywords)
        letters = self._letters.take(_code_points(keywords))
        self._is_keyword[_prefix_hashes(letters, *_words(letters))] = True

    def rewritten(self, text: str) -> tuple[str, list[int]]:
        """Return the text rewritten, and the positions of the lines that were left empty."""
        if not text.isascii():
            self._learn(text)
        characters = _code_points(text + "\n")
        outlined, positions = self._outlined(characters)
        outlines = _text_of(outlined[:-1]).split("\n")
        self._make_common_templates(outlines)
        chosen = b"".join(map(self._made.get, outlines, repeat(_NO_TEMPLATE)))
        spans = np.frombuffer(chosen, dtype=np.int32).reshape(-1, 2)
        last_spans = np.flatnonzero(spans[:, 0] == _NEWLINE_SPAN[0])
        span_counts = np.diff(last_spans, prepend=-1)

        bounds = np.flatnonzero(np.concatenate([[True], outlined == NEWLINE]))
        positions = np.concatenate([positions, np.arange(len(_ASCII)) + len(characters)])
        line_starts = positions.take(bounds)
        line_ends = positions.take(bounds[1:] - 1)
        newlines = line_starts[1:] - line_ends
        shifts = np.repeat(bounds[:-1], span_counts) * (spans[:, 0] >= 0)
        starts = positions.take(spans[:, 0] + shifts)
        lengths = positions.take(spans[:, 1] + shifts) - starts
        starts[last_spans] = line_ends
        lengths[last_spans] = newlines
        filled = np.concatenate([characters, _ASCII]).take(_ranges(starts, lengths))
        is_left = (span_counts == 1) | (line_ends - line_starts[:-1] > self._rule.longest)
        return _text_of(filled[:-1]), (np.cumsum(newlines) - newlines)[is_left].tolist()

    def _make_common_templates(self, outlines: list[str]) -> None:
        if len(self._times_seen) > _MOST_OUTLINES:
            self._times_seen.clear()
            self._made.clear()
        new = Counter(filterfalse(self._made.__contains__, outlines))
        self._times_seen.update(new)
        for outline in new:
            if self._times_seen[outline] >= _LEAST_ALIKE:
                self._made[outline] = self._made_template(outline)

    def _learn(self, text: str) -> None:
        """Give each letter one number with all that a pattern without case takes as equal to it."""
        for character in set(text) - self._known:
            self._known.add(character)
            if character.isalpha():
                self._letters[ord(character)] = ord(character.upper().lower()[0])

    def _outlined(self, characters: Array) -> tuple[Array, Array]:
        """Return the outline of some lines, and where each of its characters starts in them.

        One newline stands for a run of them, so that empty lines cost little.
        """
        letters = self._letters.take(characters)
        starts, ends = _words(letters)
        is_kept = self._is_keyword.take(_prefix_hashes(letters, starts, ends))
        is_kept |= characters.take(starts - 1) == ord("\\")
        is_kept |= (letters.take(starts) == ord("x")) | (letters.take(ends - 1) == ord("x"))
        is_word = letters > 0
        is_word[_ranges(starts[is_kept], ends[is_kept] - starts[is_kept])] = False

        is_newline = characters == NEWLINE
        is_shown = np.ones(len(characters), dtype=bool)
        is_shown[1:] = ~(is_newline[1:] & is_newline[:-1])
        if not self._rule.by_letter:
            is_shown[1:] &= ~(is_word[1:] & is_word[:-1])
        positions = np.flatnonzero(is_shown)
        is_digit = characters - ord("0") < 10
        slots = is_word * np.uint8(ord(_WORD)) + is_digit * np.uint8(ord(_DIGIT))
        return (characters * (slots == 0) + slots).take(positions), positions

    def _made_template(self, outline: str) -> bytes:
        """Return an outline's template, or none if its lines must be rewritten one by one."""
        stand_ins = {_WORD: iter(_word_stand_ins()), _DIGIT: iter(_digit_stand_ins())}
        if len(outline) > self._rule.longest or not _all_stand_ins().isdisjoint(outline):
            return _NO_TEMPLATE
        line = "".join([next(stand_ins[c]) if c in stand_ins else c for c in outline])
        try:
            if not self._rule.has_template(line):
                return _NO_TEMPLATE
            spans = _spans(line, self._rule.rewrite(line))
        except InputError:
            return _NO_TEMPLATE  # the message should quote the line itself
        if spans is None:
            return _NO_TEMPLATE
        return np.array([(0, 0), *spans, _NEWLINE_SPAN], dtype=np.int32).tobytes()


def _spans(line: str, rewritten: str) -> list[tuple[int, int]] | None:
    """Return the spans that spell `rewritten`, or None if it has a character that none can."""
    spans: list[tuple[int, int]] = []
    end = -1
    for character in rewritten:
        if end >= 0 and line.startswith(character, end):
            start = spans.pop()[0]
            end += 1
        else:
            start = line.find(character)
            if start < 0 and character > "~":
                return None
            if start < 0:
                start = ord(character) - len(_ASCII)
            end = start + 1
        spans.append((start, end))
    return spans


def _words(letters: Array) -> tuple[Array, Array]:
    """Return where each run of letters starts and ends. The last character must be no letter."""
    edges = np.flatnonzero(np.diff(letters > 0, prepend=False))
    return edges[::2].copy(), edges[1::2].copy()


def _prefix_hashes(letters: Array, starts: Array, ends: Array) -> Array:
    """Return a hash of each word's start. A chance match with a keyword only costs time."""
    hashes = letters.take(starts)
    for offset in range(1, _PREFIX):
        hashes = 127 * hashes + letters.take(np.minimum(starts + offset, ends))
    return hashes & (_HASHES - 1)


def _ranges(starts: Array, lengths: Array) -> Array:
    """Return the runs of whole numbers with these starts and lengths, end to end."""
    numbers = np.repeat(starts - np.cumsum(lengths) + lengths, lengths)
    numbers += np.arange(len(numbers))
    return numbers


def _code_points(text: str) -> Array:
    return np.frombuffer(text.encode("utf-32-le"), dtype="<u4")


def _text_of(code_points: Array) -> str:
    return code_points.astype("<u4", copy=False).tobytes().decode("utf-32-le")


@cache
def _word_stand_ins() -> str:
    """Return letters that no pattern names, and that have no case: some of Hangul's."""
    return "".join(map(chr, range(0xAC00, 0xAD00)))


@cache
def _digit_stand_ins() -> str:
    """Return the digits of other scripts, of which there are over 300."""
    return "".join(filter(str.isdecimal, map(chr, range(128, 0x10000))))


@cache
def _all_stand_ins() -> frozenset[str]:
    return frozenset(_word_stand_ins() + _digit_stand_ins())
