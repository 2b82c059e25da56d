"""Split a large text at separators without making a Python object of each piece.

A vote repeats a few names a great many times. Numbering the distinct pieces on arrays leaves
Python only those few to interpret, which is most of the speed of the whole path.
"""

from array import array
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress, count, repeat

import numpy as np

from ratings.engine.exact import Array
from ratings.formats.decoding import is_latin_1
from ratings.limits import DEFAULT_LIMITS, Limits

NEWLINE = ord("\n")
_FIRST_CHUNK = 2**13  # characters, from which most pieces are learnt
_CHUNK_PIECES = 2**14  # so that the working arrays stay in the processor's cache
_WORDS = 8  # pieces of more 8-byte words than this are few enough to number one by one
_FEW = 64  # so are longer pieces that are only one in so many, such as weights among ranks
_MASKS = np.array([2 ** (8 * size) - 1 for size in range(9)], dtype=np.uint64)
_MIXERS = np.random.default_rng(0).integers(0, 2**64, _WORDS, np.uint64) | np.uint64(1)
# The hash table's bits and entries: at first, and for a text with more distinct pieces than that.
_SMALL_TABLE = (16, 2**13)
_LARGE_TABLE = (23, 2**22)


@dataclass(frozen=True)
class Tokens:
    """Token i reads `texts[kinds[i]]` and is followed by the byte `separators[i]`.

    `texts` is in order of first appearance, and `lines` holds the line of that appearance.
    """

    texts: list[str]
    lines: Sequence[int]
    kinds: Array
    separators: Array


def tokenise(text: str, separators: bytes, limits: Limits = DEFAULT_LIMITS) -> Tokens:
    """Split at newlines and at the given ASCII bytes. The text must hold no NUL.

    >>> tokens = tokenise("a>b\\nb>a", b">")
    >>> tokens.texts, tokens.kinds.tolist(), bytes(tokens.separators)
    (['a', 'b'], [0, 1, 1, 0], b'>\\n>\\n')
    """
    present = [separator for separator in separators if chr(separator) in text]
    codec = "latin-1" if is_latin_1(text) else "utf-8"  # the first needs only a copy
    numbering = _Numbering()
    kinds = []
    separators_after = []
    start = 0
    line = 1
    size = _FIRST_CHUNK
    width = 1
    while start <= len(text):
        stop = text.find("\n", start + size)
        stop = len(text) if stop < 0 else stop
        chunk = _Chunk.of(text[start:stop], present, codec, width)
        width = chunk.width
        kinds.append(numbering.kinds_in(chunk, line))
        limits.check_values(len(numbering.texts))
        separators_after.append(chunk.separators)
        size = min(_CHUNK_PIECES * len(chunk.data) // len(chunk.ends), 2**19)
        start = stop + 1
        line += int(np.count_nonzero(chunk.separators == NEWLINE))
    texts = numbering.texts
    return Tokens(texts, numbering.lines, np.concatenate(kinds), np.concatenate(separators_after))


@dataclass(frozen=True)
class _Chunk:
    """Some whole lines. Piece i is `data[starts[i]:ends[i]]`.

    `words[w][i]` has its bytes from 8w to 8w + 7 as a number, with zeros past its end. A piece
    `is_too_long` if the words cannot also hold a zero after it.
    """

    data: bytes
    codec: str
    starts: Array
    ends: Array
    separators: Array
    width: int
    words: list[Array]
    is_too_long: Array | None

    @classmethod
    def of(cls, lines: str, separators: list[int], codec: str, width: int) -> "_Chunk":
        """Split some lines. `width` may only grow, so that a piece that has fitted always will."""
        padding = 8 * _WORDS
        data = (lines + "\n" + "\0" * padding).encode(codec)
        characters = np.frombuffer(data, dtype=np.uint8)
        is_separator = characters == NEWLINE
        for separator in separators:
            is_separator |= characters == separator
        ends = is_separator.nonzero()[0]
        starts = np.empty_like(ends)
        starts[0] = 0
        np.add(ends[:-1], 1, out=starts[1:])
        lengths = ends - starts
        longest = int(lengths.max())
        most_words = min(longest // 8 + 1, _WORDS)
        while width < most_words and np.count_nonzero(lengths >= 8 * width) > len(ends) // _FEW:
            width += 1
        words = []
        for offset in range(0, 8 * min(width, most_words), 8):
            at_each_byte = np.ndarray((len(data) - padding,), "<u8", data, offset, strides=(1,))
            word = at_each_byte[starts]
            word &= _MASKS.take(lengths - offset if offset else lengths, mode="clip")
            words.append(word)
        is_too_long = lengths >= 8 * width if longest >= 8 * width else None
        return cls(data, codec, starts, ends, characters.take(ends), width, words, is_too_long)

    def texts(self, pieces: Array) -> list[str]:
        """Return the texts of some pieces. Those that fit their words are decoded together."""
        words = np.stack([word.take(pieces) for word in self.words], axis=1, dtype="<u8")
        too_long = (
            [] if self.is_too_long is None else self.is_too_long[pieces].nonzero()[0].tolist()
        )
        words[too_long] = 0
        words.view(np.uint8)[:, -1] = NEWLINE
        texts = words.tobytes().translate(None, b"\0").decode(self.codec).split("\n")[:-1]
        starts = self.starts[pieces[too_long]].tolist()
        ends = self.ends[pieces[too_long]].tolist()
        for at, start, end in zip(too_long, starts, ends, strict=True):
            texts[at] = self.data[start:end].decode(self.codec)
        return texts

    def slots(self, bits: int) -> Array:
        """Return a hash of each piece. Words of zeros add nothing, so all chunks agree."""
        keys: Array = self.words[0] * _MIXERS[0]
        for word, mixer in zip(self.words[1:], _MIXERS[1:], strict=False):
            keys += word * mixer
        keys >>= np.uint64(64 - bits)
        return keys.view(np.int64)


class _Numbering:
    """Numbers pieces as they first appear. A hash table holds most, and a dictionary the rest."""

    def __init__(self) -> None:
        self.texts: list[str] = []
        self.lines = array("i")
        self._others: dict[str, int] = {}
        self._start_table(*_SMALL_TABLE)

    def _start_table(self, bits: int, room: int) -> None:
        self._bits = bits
        self._room = room
        self._others.update(zip(self.texts, count()))
        # An empty slot points to a last entry that no piece equals, since it goes on after a NUL.
        self._kind_at = np.full(2**bits, room, dtype=np.int16 if room < 2**15 else np.int32)
        self._words = np.zeros((_WORDS, room + 1), dtype=np.uint64)
        self._words[0, -1] = 1 << 8
        self._first_at = np.empty(2**bits, dtype=np.int32)

    def kinds_in(self, chunk: _Chunk, line: int) -> Array:
        """Return the number of each piece of a chunk that starts on this line."""
        if len(self.texts) > self._room == _SMALL_TABLE[1]:
            self._start_table(*_LARGE_TABLE)
        slots = chunk.slots(self._bits)
        kinds = self._kind_at.take(slots, mode="clip")
        entries = kinds.astype(np.intp)
        is_unknown = self._words[0].take(entries, mode="clip") != chunk.words[0]
        for known, word in zip(self._words[1:], chunk.words[1:], strict=False):
            is_unknown |= known.take(entries, mode="clip") != word
        if chunk.is_too_long is not None:
            is_unknown |= chunk.is_too_long
        unknown = is_unknown.nonzero()[0]
        if len(unknown):
            found = self._learn(chunk, unknown, slots.take(unknown), line)
            if len(self.texts) > np.iinfo(kinds.dtype).max:
                kinds = kinds.astype(np.int32)
            kinds[unknown] = found
        return kinds

    def _learn(self, chunk: _Chunk, pieces: Array, slots: Array, line: int) -> Array:
        """Return the numbers of pieces that the table lacks. Python sees few of any equal ones."""
        words = [word.take(pieces) for word in chunk.words]
        own = np.arange(len(pieces))
        self._first_at[slots[::-1]] = own[::-1]  # the last write stays, so the first piece does
        equals = self._first_at.take(slots)
        fits = (
            np.full(len(pieces), True) if chunk.is_too_long is None else ~chunk.is_too_long[pieces]
        )
        is_equal = fits.copy()
        for word in words:
            is_equal &= word.take(equals) == word
        is_first_at_slot = equals == own
        equals = np.where(is_equal, equals, own)
        originals = np.flatnonzero(equals == own)

        is_free = self._kind_at.take(slots) == self._room
        has_room = len(self.texts) + len(originals) <= self._room
        is_tabled = (fits & is_first_at_slot & is_free & has_room)[originals]
        found = np.empty(len(pieces), dtype=np.int32)
        found[originals] = self._numbers(chunk, pieces[originals], is_tabled, line)
        tabled = originals[is_tabled]
        self._kind_at[slots[tabled]] = found[tabled]
        self._words[: len(words), found[tabled]] = [word[tabled] for word in words]
        return found.take(equals)

    def _numbers(self, chunk: _Chunk, pieces: Array, is_tabled: Array, line: int) -> Array:
        """Return the pieces' numbers. One that goes into the table differs from all the others."""
        texts = chunk.texts(pieces)
        numbers = np.fromiter(map(self._others.get, texts, repeat(-1)), np.int32, len(texts))
        is_new = numbers < 0
        untabled = np.flatnonzero(is_new & ~is_tabled).tolist()
        firsts: dict[str, int] = {}
        equals = np.arange(len(texts))
        equals[untabled] = [firsts.setdefault(texts[at], at) for at in untabled]
        is_new &= equals == np.arange(len(texts))

        numbers[is_new] = len(self.texts) + np.arange(np.count_nonzero(is_new))
        self.texts += compress(texts, is_new.tolist())
        self._others.update(zip(firsts, numbers[list(firsts.values())].tolist(), strict=True))
        line_ends = np.flatnonzero(chunk.separators == NEWLINE)
        self.lines.frombytes(
            (line + np.searchsorted(line_ends, pieces[is_new])).astype("i").tobytes()
        )
        return numbers.take(equals)
