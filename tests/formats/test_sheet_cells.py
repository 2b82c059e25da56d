"""Cells are cleaned and told apart in blocks, with the result that each would have alone."""

import random
import re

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
            assert (kind, number) == (sheet.NUMBER, pytest.approx(sheet._roughly(digits))), cell
    assert min(kinds.count(sheet.NUMBER), kinds.count(sheet.UNRANKED)) > 300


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
    for cell in random_cells(2, ["Tea", "Milk", " ", "\n", "[", "]", separator, separator]):
        marks = lists._marks(cell, separator, "none")
        names = [mark.strip() for mark in marks.split(lists._BETWEEN)] if marks else []
        assert names == lists._pieces(cell, separator, "none"), cell
