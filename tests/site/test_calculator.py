import re
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone
from django.utils.html import strip_tags

from clccalc.profiles.models import StoredProfile

pytestmark = pytest.mark.django_db


def words(response):
    return strip_tags(response.text)


def table(response, key):
    """The rows of one table, each as its cells with spaces between."""
    body = re.search(rf'id="table-{key}".*?<tbody>(.*?)</tbody>', response.text, re.S)[1]
    body = re.sub(r'<span class="visually-hidden">.*?</span>', "", body)
    return [
        " ".join(strip_tags(row.replace("<td", " <td").replace("<th", " <th")).split())
        for row in body.split("</tr>")[:-1]
    ]


def test_the_first_screen_has_an_example_and_its_result(client, examples):
    page = words(client.get("/"))
    assert "8: Pizza" in page
    assert "Tacos leads" in page


def test_submitting_leads_to_an_address_that_expires(client):
    response = client.post("/", {"text": "3: A > B\nB > A"}, follow=True)
    assert "A leads with a rate of 1.25" in words(response)
    assert "expires on" in words(response)
    profile = StoredProfile.objects.get()
    assert round((profile.expires - timezone.now()) / timedelta(days=1)) == 30
    StoredProfile.objects.update(expires=timezone.now())
    assert client.get(profile.get_absolute_url()).status_code == 404


def test_an_upload_in_detailed_mode(client):
    upload = SimpleUploadedFile("vote.txt", "2: É > B\nB > C".encode("utf-16"))
    response = client.post(
        "/", {"file": upload, "detailed": "on", "unlisted": "unknown"}, follow=True
    )
    assert table(response, "llull") == ["É 2 0", "B 0 1", "C 0 0"]
    assert "Projected turnouts" in words(response)


def test_a_refused_form_keeps_what_was_typed(client):
    response = client.post("/", {"text": "A > B\nA > A", "unlisted": "unknown"})
    assert "Line 2" in words(response)
    assert "A &gt; B\nA &gt; A</textarea>" in response.text
    assert re.search(r'value="unknown"[^>]*checked', response.text)
    assert not StoredProfile.objects.exists()


def test_the_preview_stores_nothing(client):
    assert client.post("/preview/", {"text": "A > B"}).json()["headline"].startswith("A leads")
    assert client.post("/preview/", {"text": "A\nA > A"}).json()["error"]["line"] == 2
    assert not StoredProfile.objects.exists()


def test_blackpool_shows_every_number_of_the_papers_section_2_8(client, examples):
    page = client.get("/p/blackpool-2007/detailed/")
    assert table(page, "llull") == [
        "3 23 28 23 28 20", "4 21 23 20 30 24", "31 16 21 15 25 18",
        "122 21 24 29 28 23", "238 16 14 19 16 19", "264 24 20 26 21 25",
    ]  # fmt: skip
    assert table(page, "indirect_scores") == [
        "3 23 28 23 28 23", "4 24 24 23 30 24", "31 21 21 21 25 21",
        "122 24 24 29 28 24", "238 19 19 19 19 19", "264 24 23 26 23 25",
    ]  # fmt: skip
    assert [row.split()[-1] for row in table(page, "copeland_ranks")] == list("123456")
    assert table(page, "ordered_margins") == [
        "122 1 1 1 8 9", "4 1 1 3 11", "264 1 5 6", "3 7 9", "31 6", "238",
    ]  # fmt: skip
    assert table(page, "projected_margins") == [
        "122 1 1 1 3 6", "4 1 1 3 6", "264 1 3 6", "3 3 6", "31 6", "238",
    ]  # fmt: skip
    assert [row.split()[-1] for row in table(page, "rates")] == [
        "3.3636", "3.3864", "3.4091", "3.4318", "3.5682", "3.8409",
    ]  # fmt: skip
    fractions = client.get("/p/blackpool-2007/detailed/?units=fractions")
    assert table(fractions, "llull")[0] == "3 0.5227 0.6364 0.5227 0.6364 0.4545"


def test_a_large_matrix_is_a_heat_map_with_a_download(client):
    url = client.post("/", {"text": " > ".join(f"n{i}" for i in range(31))}).url
    page = client.get(url + "detailed/").text
    assert 'id="table-llull"' not in page
    assert "data:image/png" in page
    download = client.get(re.search(r'href="([^"]*table=llull)"', page)[1])
    assert download.text.splitlines()[1] == "n0," + ",1" * 30


def test_healthz(client):
    assert client.get("/healthz").text == "ok\n"
