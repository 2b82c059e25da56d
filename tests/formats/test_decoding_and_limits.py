import pytest

from ratings.formats import InputError, LimitError, Limits, read
from tests.votes import ballots_of


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]
)
def test_encodings_and_line_ends(encoding, end):
    profile = read(f"2: Núria > Œil{end}{end}Œil > Núria{end}\x1a".encode(encoding))
    assert ballots_of(profile) == {"Núria > Œil": 2, "Œil > Núria": 1}
    assert bool(profile.notes) == (encoding == "cp1252")


def test_a_binary_file_is_refused():
    with pytest.raises(InputError, match="not a text file"):
        read(b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR" + bytes(range(256)))


@pytest.mark.parametrize(
    ("limits", "within", "beyond", "words"),
    [
        (Limits(input_bytes=6), "é > B", "é > BC", "6e-06 MB"),
        (Limits(options=2), "A > B", "A > B > C", "limit of 2"),
        (
            Limits(options=2),
            "ITEMS = 2\nFORMAT = 1\na",
            "ITEMS = 999999999\nFORMAT = 1\na",
            "limit of 2",
        ),
        (Limits(values=3), "1: A\n2: A\n2: A\n3: A", "1: A\n2: A\n3: A\n4: A", "limit of 3"),
        (Limits(name_length=3), "abc", "abcd", "3 characters"),
        (Limits(cells=4), "A > B\nB > A\na>b", "A > B\nB > A\nA", "limit of 4"),
        (Limits(), "9" * 30 + ": A", "9" * 31 + ": A", "30 digits"),
        (Limits(denominator_digits=2), "1/7: A\n1/11: B", "1/13: A\n1/11: B", "2 digits"),
    ],
)
def test_each_limit_is_exact_and_named(limits, within, beyond, words):
    assert read(within, limits=limits).options
    with pytest.raises(LimitError, match=words):
        read(beyond, limits=limits)


@pytest.mark.parametrize("format", ["plain", "cvotes"])
def test_a_vote_read_in_several_batches(format):
    text = "A > B\nB\n" * 300_000
    assert ballots_of(read(text, format=format)) == {"A > B": 300_000, "B": 300_000}
    with pytest.raises(InputError, match="twice") as caught:
        read(text + "B > B", format=format)
    assert caught.value.line == 600_001
