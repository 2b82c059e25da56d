from ratings.report.figures.svg import fitted


def test_a_shortened_name_keeps_its_numbers_whole():
    for room in range(50, 200, 5):
        assert fitted("Proposal for the square 12", room).endswith("12")
        assert "2…" not in fitted("Project number 24 of the district", room)
