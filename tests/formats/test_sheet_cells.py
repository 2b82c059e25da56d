"""Cells are cleaned and told apart in blocks, with the result that each would have alone."""

import random
import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ratings.formats.tables import sheet, vocabulary
from ratings.formats.tables.cells import rank_words
from ratings.formats.tables.cells.rank_words import folded, number_in
from ratings.formats.tables.layouts import lists
from ratings.formats.tables.sources import splitting

PIECES = [
    *["1", "23", "٣", "2nd", "1,5", "-", " - ", "–", "(", ")", "(best)", "=", "= best", "#", "T"],
    *["Rank", "choice", "Segona", "opció", "TROISIÈME", "n/a", "None", "ſkipped", "İ", "e+05", "%"],
    *[" ", " ", "  ", "\t", "\xa0", "\u200b", "\u0301", "é", "Tea", "sin opinión", ".", "@a"],
    *["-99", "0", ",", ":", "/", "1/2", "1.2", "1-2", "SKİPPED", "skıpped", "SIN OPINIÓN"],
    *["nan", "inf", "1_0", "1e5", "t-", "+", "−"],
]


def random_cells(seed, pieces):
    chance = random.Random(seed)
    return ["", *("".join(chance.choices(pieces, k=chance.randint(1, 4))) for _ in range(20_000))]


@pytest.mark.parametrize("more", [[], ["\n", "\u2028"], [splitting._BETWEEN]])
def test_cells_are_cleaned_together_as_they_are_alone(more):
    cells = random_cells(0, PIECES + more)
    alone = [splitting._tidied(cell) for cell in cells]
    assert splitting._tidy(cells)
    assert cells == alone


def test_the_search_for_ranks_passes_over_none():
    cells = random_cells(1, [*PIECES, "\n"])
    kinds, numbers, _initials = (found.tolist() for found in sheet.classify(cells))
    for cell, kind, number in zip(cells[1:], kinds[1:], numbers[1:], strict=True):
        if sheet._ID.match(cell):
            assert kind == sheet.TEXT, cell
        elif vocabulary.UNRANKED.fullmatch(cell):
            assert kind == sheet.UNRANKED, cell
        elif (digits := number_in(cell)) is None:
            assert kind == sheet.TEXT, cell
        else:
            value = sheet._quotient(digits.replace(",", ".").replace("−", "-"))
            value = max(-1e30, min(value, 1e30))
            assert (kind, number) == (sheet.NUMBER, pytest.approx(value)), cell
    assert min(kinds.count(sheet.NUMBER), kinds.count(sheet.UNRANKED)) > 300


def test_cells_that_differ_only_in_digits_keep_their_own_values():
    cells = ["", "12%", "34%", "1/4", "3/8", "#17", "#28", "Third", "1E+02"]
    cells += ["-99", "−99.0", "−99.5", "-98%", "−2,5"]
    kinds, numbers, _initials = sheet.classify(cells)
    is_number = kinds == sheet.NUMBER
    assert numbers[is_number].tolist() == [12, 34, 0.25, 0.375, 17, 28, 3, 100, -99.5, -98, -2.5]
    assert kinds[~is_number].tolist() == [sheet.EMPTY, sheet.UNRANKED, sheet.UNRANKED]
    assert np.isnan(numbers[~is_number]).all()


@pytest.mark.parametrize("word", [*rank_words._ORDINALS, f"{rank_words.PLACE_WORD} 2"])
@given(st.data())
def test_the_search_for_ranks_knows_every_word(word, data):
    cell = data.draw(st.from_regex(re.compile(word, re.X), fullmatch=True))
    assert sheet.classify(["", "Tea", cell.title()])[0].tolist()[1:] == [sheet.TEXT, sheet.NUMBER]


def test_a_long_text_is_folded_as_its_pieces_are():
    cells = random_cells(3, [*PIECES, "Иван", "蘇", "😀", "\ud800", "ß", "Ǆ"])
    assert folded("\0".join(cells)) == "\0".join(map(folded, cells))


@pytest.mark.parametrize("separator", [";", ",", "->", " ", "\n"])
def test_a_cell_is_cut_at_once_as_it_is_piece_by_piece(separator):
    for cell in random_cells(2, ["Tea", "Milk", " ", "\n", "[", "]", "'", separator, separator]):
        marks = lists._marks(cell, separator, "none")
        names = [mark.strip() for mark in marks.split(lists._BETWEEN)] if marks else []
        assert names == lists._pieces(cell, separator, "none"), cell
