import pytest

from ratings.formats import InputError, LimitError, read
from tests.votes import ballots_of
from tests.workbooks import ods, xlsx

VOTES = [[], [None, "Lunch"], [None, "Voter", "A", "B"], [None, "Ann", 1, 2], [None, "Bo", 1, None]]
OTHER = [["First", "Second"], ["X", "Y"]]


@pytest.mark.parametrize("save", [xlsx, ods])
def test_the_data_may_be_on_a_later_sheet(save):
    data = save({"About": [["Our vote"]], "Old": OTHER, "Votes": VOTES})
    profile = read(data)
    assert ballots_of(profile) == {"A > B": 1, "A": 1}
    assert (profile.table.sheets, profile.table.sheet) == (("About", "Old", "Votes"), 3)
    assert "Several sheets" in profile.notes[0]
    assert ballots_of(read(data, sheet=2)) == {"X > Y": 1}


@pytest.mark.parametrize("save", [xlsx, ods])
def test_a_mistake_is_reported_at_its_row(save):
    with pytest.raises(InputError, match="“oops”") as caught:
        read(save({"Votes": [*VOTES, [None, "Cy", "oops", 1]]}))
    assert caught.value.line == 6


def test_a_small_workbook_that_unpacks_to_a_huge_sheet_is_refused():
    for data in (xlsx({"Votes": VOTES}, far_corner=True), ods({"Votes": [[1, 2]]}, repeats=40_000)):
        assert len(data) < 10_000
        with pytest.raises(LimitError, match="20 MB"):
            read(data)


def test_a_damaged_workbook_is_refused():
    for data in (xlsx({"Votes": VOTES})[:-200], b"\xd0\xcf\x11\xe0" + bytes(600)):
        with pytest.raises(InputError, match="not a workbook"):
            read(data)
