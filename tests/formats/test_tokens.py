"""The quick ways to split text and merge ballots, held to the plain ways."""

import re
from collections import Counter
from unittest.mock import patch

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from ratings.engine import ballots, exact, merging
from ratings.formats import read, tokens

pieces = st.sampled_from(["", "a", "é", "abcdefg", "abcdefgh", "abcdefghi", "x" * 63, "x" * 64])
pieces |= st.text("abéÿ ", max_size=70) | st.sampled_from(["ÿ" * 8, "寿司", "寿司" * 12])


@given(
    st.lists(st.tuples(pieces, st.sampled_from(">=\n\n")), max_size=60),
    st.integers(1, 16),
    st.sampled_from([2, 3, 64]),
)
def test_tokens_are_what_a_plain_split_gives(written, slot_bits, few):
    text = "".join(piece + separator for piece, separator in written * 2)
    # Tiny chunks and tables reach the collisions and overflows of a large input.
    tables = {"_SMALL_TABLE": (slot_bits, 3), "_LARGE_TABLE": (slot_bits + 1, 8)}
    with patch.multiple(tokens, _FIRST_CHUNK=1, _CHUNK_PIECES=3, _FEW=few, **tables):
        found = tokens.tokenise(text, b">=")
    split = re.split("[>=\n]", text)
    lines = [line for line, row in enumerate(text.split("\n"), 1) for _ in re.split("[>=]", row)]
    assert [found.texts[kind] for kind in found.kinds] == split
    assert found.texts == list(dict.fromkeys(split))
    assert list(found.lines) == [lines[split.index(piece)] for piece in found.texts]
    assert bytes(found.separators).decode() == re.sub("[^>=\n]", "", text) + "\n"


@given(st.lists(st.booleans()))
def test_true_positions_are_the_same_in_blocks(flags):
    with patch.object(exact, "_BLOCK", 3):
        found = exact.true_positions(np.array(flags, dtype=bool))
    assert found.tolist() == [at for at, flag in enumerate(flags) if flag]


def test_more_pieces_than_fit_16_bits_keep_their_numbers():
    names = [str(number) for number in range(40_000)]
    found = tokens.tokenise("\n".join(names * 2), b"")
    assert found.kinds.tolist() == [*range(40_000)] * 2


def without_gaps(row):
    levels = sorted({0, *row})
    return tuple(map(levels.index, row))


tables = st.integers(1, 6).flatmap(
    lambda size: st.lists(
        st.lists(st.integers(0, size + 2), min_size=size, max_size=size)
        | st.permutations(range(1, size + 1)),
        min_size=1,
        max_size=30,
    )
)


def counted(merged):
    return list(zip(map(tuple, merged.ranks.tolist()), merged.weights.tolist(), strict=True))


@given(tables, st.sampled_from([0, 2**20]), st.sampled_from([1, 2**16]))
def test_merged_rows_are_what_a_counter_gives(rows, most_packed, block):
    with (
        patch.object(merging, "_MOST_PACKED", most_packed),
        patch.object(ballots, "_BLOCK_CELLS", block),
    ):
        merged = ballots.from_ranks(np.array(rows))
    assert counted(merged) == list(Counter(map(without_gaps, rows)).items())


@given(tables, st.sampled_from([0, 1000]), st.sampled_from(["", "\n", "\n\n"]))
def test_typed_ballots_are_read_alike_by_table_and_by_marks(rows, cells_for_a_mark, end):
    names = "ABCDEF"[: len(rows[0])]
    lines = [f"options: {', '.join(names)}"]
    for row in map(without_gaps, rows):
        levels = range(1, max(row) + 1)
        groups = ([name for name, own in zip(names, row, strict=True) if own == n] for n in levels)
        lines.append("1: " + " > ".join(map(" = ".join, groups)))
    with patch.object(ballots, "_MOST_CELLS_FOR_A_MARK", cells_for_a_mark):
        profile = read("\n".join(lines) + end)
    assert counted(profile.ballots) == list(Counter(map(without_gaps, rows)).items())


def test_rows_whose_fingerprints_collide_stay_apart(monkeypatch):
    real = merging._row_fingerprints
    monkeypatch.setattr(
        merging, "_row_fingerprints", lambda ranks, salt: real(ranks, salt) * np.uint64(salt)
    )
    assert counted(ballots.from_ranks(np.array([[1, 2], [2, 1], [1, 2]]))) == [
        ((1, 2), 2),
        ((2, 1), 1),
    ]
