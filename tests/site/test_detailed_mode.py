import pytest

from tests.site.test_calculator import table, words

pytestmark = pytest.mark.usefixtures("examples")
BLACKPOOL = "/p/blackpool-2007/"


def test_a_shared_selection_is_explained_without_javascript(client):
    for query in ("cell=indirect_scores-1-0", "table=indirect_scores&row=1&column=0"):
        page = client.get(f"{BLACKPOOL}detailed/?{query}")
        assert "4 → 264 → 3, with strength 24" in words(page)
        assert 'id="llull-1-5" data-mark="decisive"' in page.text
    assert "data-mark" not in client.get(BLACKPOOL + "detailed/").text


def test_another_admissible_order_gives_the_same_rates(client):
    url = "/p/raising-after/detailed/"
    usual, other = client.get(url), client.get(url + "?order=3-0-2-1")
    assert table(other, "rates") != table(usual, "rates")
    assert sorted(table(other, "rates")) == sorted(table(usual, "rates"))
    assert table(client.get(url + "?order=1-2-3-0"), "rates") == table(usual, "rates")


@pytest.mark.parametrize(
    ("file", "name", "start"),
    [
        ("export.tex", "lunch-for-a-class.tex", "\\documentclass"),
        ("export.csv", "lunch-for-a-class.csv", "\ufeffOption,Place"),
        ("export.json", "lunch-for-a-class.json", '{"schema": 1'),
        ("export.svg?figure=tree", "lunch-for-a-class-tree.svg", "<svg"),
        ("export.txt", "lunch-for-a-class.txt", "title: Lunch"),
        ("export.soc", "lunch-for-a-class.toc", "# TITLE: Lunch"),
    ],
)
def test_downloads(client, file, name, start):
    response = client.get("/p/class-lunch/" + file)
    assert response["Content-Disposition"] == f'attachment; filename="{name}"'
    assert response.text.startswith(start)


def test_a_format_that_cannot_hold_the_vote_says_so_beforehand(client):
    assert "only a matrix" in client.get(BLACKPOOL + "share/").text
    assert client.get(BLACKPOOL + "export.abif").status_code == 409
    assert "Choose that rule again" in client.get("/p/truncated-unknown/share/").text
    assert client.get(BLACKPOOL + "export.exe").status_code == 404
