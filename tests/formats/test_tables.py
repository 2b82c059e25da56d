import csv
import io
import random
from collections import Counter

import pytest

from ratings.formats import AmbiguousError, InputError, profile_builder, read
from tests.votes import ballots_of

TWO = {"A > B > C": 1, "C > A": 1}
THREE = {**TWO, "B > C > A": 1}
QUALTRICS = """StartDate,Progress,Q1_1,Q1_2,Q1_3,Q1_3_TEXT,Q2_1,Q2_2
Start Date,Progress,"Rank,
please - A","Rank,
please - B","Rank,
please - C",Rank - C - Text,Drinks - Tea,Drinks - Milk
"{""ImportId"":""startDate""}","{""ImportId"":""progress""}",x,x,x,x,x,x
1/9/26,100,1,2,3,other,2,1
1/9/26,100,2,-99,1,,2,1
"""
SAMPLES = [
    ("ranks", "A,B,C\n1,2,3\n2,,1", TWO),
    (
        "ranks",
        "Timestamp,Q [A],Q [B],Q [C],Age\n1/9/26,1st choice,2nd,Third,20\n1/9/26,2nd,-,1st,21",
        TWO,
    ),
    ("ranks", "Name,A,B,C,Comments\nAnn,1,2,3,fine\nBo,2,n/a,1,", TWO),
    ("ranks", "Who,Room,A,B,C\nAnn,101,1,2,3\nBo,102,2,,1", TWO),
    ("ranks", ",A,B,C\n0,1.0,2.0,3.0\n1,2.0,,1.0", TWO),
    ("ranks", "Nº,A,B,C\n1,1,2,3\n2,2,,1\n3,3,1,2", THREE),
    ("ranks", "Voter,A,B,C\nAnn,1,2,3\nBo,2,,1\nTotal,3,2,4", TWO),
    ("ranks", "A,B,C,Count\n1,2,3,4\n2,,1,0.5", {"A > B > C": 4, "C > A": 0.5}),
    (
        "ranks",
        "Progress,Labour,Green\n1,2,3\n2,,1",
        {"Progress > Labour > Green": 1, "Green > Progress": 1},
    ),
    ("ranks", "Judge,11,27\nA,1,2\nB,2,1\nC,1,2", {"11 > 27": 2, "27 > 11": 1}),
    ("ranks", "11,27\n1,2\n2,1\n1,2", {"11 > 27": 2, "27 > 11": 1}),
    ("ranks", "Option 1,Option 2\n2,1\n2,1", {"Option 2 > Option 1": 2}),
    (
        "ranks",
        "L - A,L - B,G - C,G - D\n1,2,3,4\n4,3,2,1",
        {"L - A > L - B > G - C > G - D": 1, "G - D > G - C > L - B > L - A": 1},
    ),
    ("judges", "Couple,Judge 1,Judge 2,Place\nA,1,2,1\nB,2,,3\nC,3,1,2", TWO),
    ("judges", ",Ann,Bo\nA,1,2\nB,2,\nC,3,1", TWO),
    (
        "judges",
        "No.,A,B,C,1,1-2,Result\n11,1,1,2,2,3,1\n27,2,2,1,1,3,2",
        {"11 > 27": 2, "27 > 11": 1},
    ),
    ("choices", "Name,First,Second,Third\nAnn,A,B,C\nBo,C,A,", TWO),
    ("choices", "ID,Q [Second],Q [First],Q [Third]\n1,B,A,C\n2,A,C,", TWO),
    ("choices", "Your first choice,2nd choice (optional),Third choice\nA,B,C\nC,,A", TWO),
    (
        "choices",
        "Precinct,Mayor Choice 1 (45),Mayor Choice 2 (46),Mayor Choice 3 (47)\n"
        "1,A,B,C\n1,C,overvote,A",
        TWO,
    ),
    ("choices", "Rank 1,Rank 2,Rank 3\nA,B,C\nC,A,C", TWO),
    ("choices", "1st,2nd\n11,27\n11,27", {"11 > 27": 2}),
    ("choices", "Voter,Best,Middle,Worst\nAnn,A,B,C\nBo,C,A,", TWO),
    ("list", 'ID,Email,Rank them\n1,a@example.org,"A;B;C;"\n2,b@example.org,"C;A;"', TWO),
    ("list", "Voter,Ranking\nAnn,A > B > C\nBo,C > A", TWO),
    ("marks", "ballot_id,rank,choice\nx,2,B\ny,1,C\nx,1,A\nx,3,C\ny,2,$UNDERVOTE\ny,3,A", TWO),
]


def resaved(text, delimiter=",", before=(), between=(), quoting=csv.QUOTE_MINIMAL):
    heading, *rows = csv.reader(io.StringIO(text))
    out = io.StringIO()
    pad = [""] * len(heading)
    titles = [(row + pad)[: len(pad)] for row in before]
    csv.writer(out, delimiter=delimiter, quoting=quoting).writerows(
        [*titles, heading, rows[0], *(pad for _ in between), *rows[1:]]
    )
    return out.getvalue()


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text,
        lambda text: resaved(text, ";").encode("cp1252"),
        lambda text: resaved(text, "\t").encode("utf-16"),
        lambda text: resaved(text, quoting=csv.QUOTE_ALL).encode("utf-8-sig"),
        lambda text: "sep=;\r\n" + resaved(text, ";"),
        lambda text: resaved(
            text, before=[["Club vote, 2026"], [], ["Date:", "1 May"]], between=[1]
        ),
    ],
    ids=["clean", "semicolons", "unicode-text", "quoted", "sep-line", "title-and-empty-rows"],
)
@pytest.mark.parametrize(("layout", "text", "expected"), SAMPLES)
def test_each_layout_however_it_was_saved(layout, text, expected, saved):
    profile = read(saved(text))
    assert ballots_of(profile) == expected
    assert profile.table.layout == layout


@pytest.mark.parametrize(
    ("text", "layout", "expected"),
    [
        ("A,B,C\n5,3,0\n2,,4", "scores", TWO),
        ("3,1,2\n3,1,2", "ranks", {"2 > 3 > 1": 2}),
        ("3,1,2\n3,1,2", "choices", {"3 > 1 > 2": 2}),
        ("A,1,2\nB,2,\nC,3,1", "judges", TWO),
        ("A;B;C;\nC;A;", None, TWO),
        ("Ranking\nA;B;C;\nC;A;", None, TWO),
        ("Ranking\nA;B;C;\nC;A;", "list", TWO),
        ("A\tB\tC\nC\tA", None, TWO),
        ("4\tA\tB\n3\tB\tA", None, {"A > B": 4, "B > A": 3}),
        ("A,B,C\nC,A", None, TWO),
        ("A;B\n1,5;1,5\n2;1", None, {"A = B": 1, "B > A": 1}),
    ],
)
def test_chosen_layouts_and_tables_without_headings(text, layout, expected):
    assert ballots_of(read(text, layout=layout)) == expected


def test_a_matrix_with_its_rows_in_another_order():
    profile = read(",A,B,C\nB,1,*,2.5\nA,*,3,4\nC,0,1,*")
    assert [profile.matrix.score(*pair) for pair in [(0, 1), (1, 0), (1, 2)]] == [3, 1, 2.5]


def test_several_questions_need_a_choice():
    with pytest.raises(InputError, match=r"(?s)1: “Q1” \(--question 1\).*2: “Q2”") as caught:
        read(QUALTRICS)
    assert len(caught.value.answers) == 2
    assert ballots_of(read(QUALTRICS, question=1)) == TWO
    assert ballots_of(read(QUALTRICS, question=2)) == {"Milk > Tea": 2}
    contests = "voter,contest,rank,candidate\nx,Mayor,1,A\nx,Clerk,1,Z\nx,Mayor,2,B"
    assert ballots_of(read(contests, question=1)) == {"A > B": 1}


def test_no_opinion_sets_the_rule():
    assert read("A,B,C\n1,No opinion,2").unlisted == "unknown"


def test_skipped_and_repeated_marks_are_counted():
    notes = " ".join(read("Rank 1,Rank 2,Rank 3\nA,A,$OVERVOTE\nB,Undervote,undervote").notes)
    assert "undervotes 2, overvotes 1" in notes
    assert "1 mark repeated" in notes


def test_the_reading_names_no_judge():
    reading = read("Couple,Judge Ann,Judge Bo\n11,1,2\n27,2,1").table
    assert "Ann" not in repr(reading)


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("3,1,2\n1,2,3", 1, "layout"),
        ("Ann,1,2,3\nBo,2,1,3", 1, "layout"),
        ("A,B,C\n1,x,3\n1,2,3\n2,1,3", 2, "“x” is not a number"),
        ("Title\n\nA,B,C\n1,2,3\n1,2,x", 5, "“x” is not a number"),
        ("A,B,A\n1,2,3", 1, "Two options"),
        ("A,B,\n1,2,3\n3,2,1", 2, "no heading"),
        ("Count,A,B\n2,1,2\n,2,1", 3, "no count"),
        ('A,B\n1,2\n1,"2\n2,1\n', 3, "quote"),
        (",A,B\nA,,1\nB,,", 3, "missing"),
        (",A,B,C\nA,,1,2\nB,1,,2\nC,2,1,", None, "--layout matrix"),
        ("First,Second\nA,B\nA;B,C\nC,A", 3, "several options"),
        ("Name,Email\nAnn,a@example.org\nBo,b@example.org", None, "No ballots"),
        ("Timestamp,Q [A],Q [B]\n", None, "No ballots"),
    ],
)
def test_mistakes(text, line, words):
    with pytest.raises(InputError, match=words) as caught:
        read(text)
    assert caught.value.line == line


def matches(headings):
    """Return 300 matches among 100 clubs, in which the club with the lower number wins."""
    chance = random.Random(0)
    rows = [headings]
    for _match in range(300):
        home, away = chance.sample(range(100), 2)
        goals = sorted(chance.sample(range(5), 2), reverse=home < away)
        rows.append(f"Club {home},Club {away},{goals[0]}-{goals[1]}")
    return "\n".join(rows)


@pytest.mark.parametrize("headings", ["home,away,score", "Team 1,Team 2,Goals"])
def test_one_column_of_scores_says_who_won(headings):
    profile = read(matches(headings))
    clubs = [int(name.removeprefix("Club ")) for name in profile.options]
    winners, losers = profile.matrix.scores.nonzero()
    assert profile.matrix.scores.sum() == 300 * profile.matrix.unit
    assert all(clubs[winner] < clubs[loser] for winner, loser in zip(winners, losers, strict=True))


def test_scores_under_an_unknown_heading_are_no_third_choices():
    with pytest.raises(AmbiguousError):
        read(matches("Local,Visitante,Marcador"))


def test_repeats_keep_their_best_rank_in_every_batch(monkeypatch):
    monkeypatch.setattr(profile_builder, "_BATCH_MARKS", 7)
    chance = random.Random(0)
    rows = [chance.choices(["A", "B", "C", "D", ""], k=4) for _ballot in range(500)]
    rows = [row for row in rows if any(row)]
    profile = read("\n".join(["First,Second,Third,Fourth", *map(",".join, rows)]))
    kept = [dict.fromkeys(filter(None, row)) for row in rows]
    assert ballots_of(profile) == Counter(map(" > ".join, kept))
    repeats = sum(len(row) - row.count("") for row in rows) - sum(map(len, kept))
    assert any(note.startswith(f"{repeats} marks repeated") for note in profile.notes)


@pytest.mark.parametrize("times", [255, 256, 257, 2**16])
def test_two_names_stay_in_order_however_many_marks_are_dropped_between_them(times):
    rows = ["Ranking", *["B;A"] * 20, ";".join(["A"] * times + ["B"])]
    profile = read("\n".join(rows), layout="list", plan={"delimiter": ","})
    assert ballots_of(profile) == {"B > A": 20, "A > B": 1}
