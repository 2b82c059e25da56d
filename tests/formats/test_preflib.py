import pytest

from ratings.formats import InputError, read
from tests.votes import ballots_of

CURRENT = """# TITLE: Tea
# NUMBER ALTERNATIVES: 3
# NUMBER VOTERS: 15
# ALTERNATIVE NAME 1: Assam
# ALTERNATIVE NAME 2: Grey, Earl
# ALTERNATIVE NAME 3: Mint
13: 1,{3, 2}
2: 3
"""
LEGACY = "3\n1,Assam \n2,Grey, Earl\n3,Mint\n15,15,2\n13,1,{3,2}\n2,3\n"


@pytest.mark.parametrize("text", [CURRENT, LEGACY, LEGACY.replace("\n", ",,\n")])
def test_both_forms(text):
    profile = read(text)
    assert ballots_of(profile) == {"Assam > Grey, Earl = Mint": 13, "Mint": 2}
    assert profile.notes == ()


def test_equal_names_and_a_cut_file_leave_notes():
    profile = read(CURRENT.replace("Mint", "Assam").replace("2: 3\n", ""))
    assert profile.options == ("Assam", "Grey, Earl", "Assam (2)")
    assert "cut short" in profile.notes[0]
    assert "Assam (2)" in profile.notes[1]


@pytest.mark.parametrize(
    ("ballot", "words"), [("1: 4", "“4”"), ("1: {1,2", "braces"), ("1,2", "colon")]
)
def test_mistakes(ballot, words):
    with pytest.raises(InputError, match=words) as caught:
        read(CURRENT + ballot)
    assert caught.value.line == 9
