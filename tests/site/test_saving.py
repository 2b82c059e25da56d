import json
import urllib.request
from html import escape, unescape

import pytest
from django.core import serializers

from clccalc.profiles import ratings_cache, snapshot
from clccalc.profiles.models import Grant, Revision, StoredProfile
from ratings import formats
from tests.server import Server
from tests.site.conftest import Saved
from tests.votes import BLACKPOOL

AWKWARD = "<script>alert(\"x\")</script> & 'שלום' {0} %s"


def test_saving_gives_a_permanent_link_and_shows_the_key_to_the_owner_only(owner, stranger, saved):
    assert "only way back from another device" in saved.page.text
    assert StoredProfile.objects.get(slug=saved.url.split("/")[2]).expires is None
    for tab in ("", "detailed/", "share/", "embed/", "save/", "r/1/"):
        for client in (owner, stranger):
            page = client.get(saved.url + tab)
            assert (page.status_code, page["X-Robots-Tag"]) == (200, "noindex")
            assert saved.key not in page.text
    stored = [*StoredProfile.objects.all(), *Revision.objects.all(), *Grant.objects.all()]
    assert saved.key not in serializers.serialize("json", stored)


def test_my_profiles_lists_what_this_browser_owns(owner, stranger, saved):
    assert "Lunch" in owner.get("/mine/").text
    assert "Theirs" not in owner.get("/mine/").text


def test_only_the_embed_page_may_be_framed(stranger, saved):
    assert "X-Frame-Options" not in stranger.get(saved.url + "embed/")
    assert stranger.get(saved.url)["X-Frame-Options"] == "DENY"


def test_the_share_page_and_link_preview(stranger, saved):
    page = stranger.get(saved.url + "share/").text
    assert f"&lt;iframe src=&quot;http://testserver{saved.url}embed/" in page
    assert 'class="qr"' in page
    assert '<meta property="og:title" content="Lunch">' in page


def test_a_viewer_makes_a_copy_of_their_own(owner, stranger, saved):
    copy = stranger.post(saved.url + "save/", {"name": "Copy"}).url.removesuffix("manage/")
    assert "A leads" in stranger.get(copy).text
    assert stranger.get(copy + "edit/").status_code == 200
    assert owner.get(copy + "edit/").status_code == 403


def test_a_later_reader_cannot_change_a_saved_result(owner, saved, monkeypatch):
    other = formats.read("B > A")
    monkeypatch.setattr(formats, "read", lambda *args, **choices: other)
    ratings_cache.rating_of.cache_clear()
    owner.post(saved.url + "edit/", {"name": "Renamed", "text": "3: A > B\r\nB > A", "based_on": 1})
    answer = owner.get(saved.api).json()
    assert (answer["name"], answer["result"]["rates"]) == ("Renamed", [1.25, 1.75])


@pytest.mark.parametrize("text", [BLACKPOOL, f"{10**29}: A > B\n1/7: C", "Name,A,B\nAnn,1,2"])
def test_a_snapshot_keeps_the_whole_profile(text):
    profile = formats.read(text)
    again = snapshot.load(snapshot.dump(profile))
    assert (again.table, again.notes) == (profile.table, profile.notes)
    assert formats.plain.write(again) == formats.plain.write(profile)


def test_a_vote_over_the_limit_is_rated_but_not_saved(owner, settings):
    settings.MAX_SAVED_BYTES = 1000
    unnamed = owner.post("/", {"text": "A > B\n" * 200}).url
    assert "limit of 0.001 MB" in owner.post(unnamed + "save/", {"name": "Big"}).text
    assert StoredProfile.objects.count() == 1


def test_names_show_as_typed_everywhere(owner):
    option = '"' + AWKWARD.replace('"', '""') + '"'
    saved = Saved(owner, f"{option} > B", AWKWARD, description=AWKWARD, credit=AWKWARD)
    tabs = ("", "detailed/", "share/", "embed/", "edit/", "manage/", "delete/", "save/")
    for url in ("/mine/", *(saved.url + tab for tab in tabs)):
        page = owner.get(url).text
        assert "<script>alert" not in page
        assert AWKWARD in unescape(page)
        assert escape(escape(AWKWARD)) not in page or "share" in url


def test_a_saved_profile_survives_killing_the_server(tmp_path):
    body = json.dumps({"name": "Kept", "source": "3: A > B\nB > A"}).encode()
    with Server(tmp_path) as server:
        slug = json.load(urllib.request.urlopen(server.url + "/api/v1/profiles", body))["slug"]
    with Server(tmp_path) as server:
        kept = json.load(urllib.request.urlopen(f"{server.url}/api/v1/profiles/{slug}"))
    assert (kept["name"], kept["result"]["rates"]) == ("Kept", [1.25, 1.75])
