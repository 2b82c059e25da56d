import secrets
from datetime import timedelta
from functools import partial
from time import sleep

import pytest
from django.test import Client, RequestFactory
from django.utils import timezone

from clccalc.hosting.rate_limits import client_address
from clccalc.models import Usage
from clccalc.polls.models import Ballot, Poll
from clccalc.profiles import ratings_cache
from clccalc.profiles.models import Grant, Revision, StoredProfile
from ratings import service
from ratings.errors import LimitError
from ratings.worker import run_in_worker
from tests.polls.conftest import Opened
from tests.server import Server, call, manage
from tests.threads import at_once

MANY = " > ".join(f"n{i}" for i in range(80))


@pytest.fixture(autouse=True)
def one_window(monkeypatch):
    monkeypatch.setattr("clccalc.hosting.rate_limits.time", lambda: 4_000_000_000)


def rate(client, body="A", **more):
    return client.generic("POST", "/api/v1/rate", body, **more)


def test_ratings_and_writes_are_limited_for_each_address(client, db, settings):
    settings.RATE_LIMITS = {"ratings": 2, "writes": 1}
    assert [rate(client).status_code for _ in range(3)] == [200, 200, 429]
    refusal = rate(client)
    assert "limit of 2 ratings" in refusal.json()["error"]["message"]
    assert 0 < int(refusal["Retry-After"]) <= 600
    assert rate(client, REMOTE_ADDR="192.0.2.1").status_code == 200
    assert [client.post("/", {"text": "A"}).status_code for _ in range(2)] == [302, 429]
    assert client.get("/").status_code == 200
    assert not any("127.0.0.1" in usage.key for usage in Usage.objects.all())


@pytest.mark.django_db(transaction=True)
def test_a_limit_holds_under_simultaneous_requests(settings):
    settings.RATE_LIMITS = {"ratings": 5}
    answers = at_once(*(partial(rate, Client()) for _ in range(12)))
    assert sorted(answer.status_code for answer in answers) == [200] * 5 + [429] * 7


@pytest.mark.parametrize(
    ("proxies", "forwarded", "expected"),
    [
        (0, "192.0.2.1", "127.0.0.1"),
        (1, "203.0.113.9, 192.0.2.1", "192.0.2.1"),
        (2, "203.0.113.9, 192.0.2.1:4711, 198.51.100.1", "192.0.2.1"),
        (1, "", "127.0.0.1"),
        (1, "2001:db8::5", str(0x20010DB8 << 32)),
    ],
)
def test_only_stated_proxies_are_believed(settings, proxies, forwarded, expected):
    settings.PROXIES = proxies
    assert client_address(RequestFactory().get("/", HTTP_X_FORWARDED_FOR=forwarded)) == expected


def test_a_site_set_up_for_https_behind_a_proxy(tmp_path):
    https = {
        "CLCCALC_URL": "https://vote.example.org",
        "CLCCALC_PROXIES": 1,
        "CLCCALC_SECRET_KEY": secrets.token_urlsafe(48),
    }
    assert manage("check", "--deploy", "--fail-level", "WARNING", **https).returncode == 0
    with Server(tmp_path, **https) as server:
        proxied = {"Host": "vote.example.org", "X_Forwarded_Proto": "https"}
        made = call(server.url + "/api/v1/profiles", {"name": "x", "source": "A"}, **proxied)
        assert '"url": "https://vote.example.org/p/' in made[1]
        assert call(server.url + "/healthz") == (200, "ok\n")


def test_guessing_the_admins_password_is_limited(client, admin_user, settings):
    settings.RATE_LIMITS = {"logins": 2}
    tries = [
        client.post("/admin/login/", {"username": "admin", "password": word})
        for word in ("a", "b", "password")
    ]
    assert [each.status_code for each in tries] == [200, 200, 429]
    assert client.post("/admin/", {"username": "admin", "password": "password"}).url.startswith(
        "/admin/login/"
    )


def test_the_content_security_policy(client, examples):
    policy = client.get("/")["Content-Security-Policy"]
    assert "default-src 'none'" in policy
    assert "frame-ancestors 'none'" in policy
    assert "unsafe" not in policy
    assert "frame-ancestors" not in client.get("/p/clones/embed/")["Content-Security-Policy"]


def test_our_own_error_pages(client, db, settings, monkeypatch):
    assert "There is nothing here" in client.get("/p/absent/").text
    assert client.get("/api/v1/absent").json()["error"]["line"] is None
    assert "CLCCALC_URL" in client.get("/", HTTP_HOST="other.example.org").text
    assert "needs cookies" in Client(enforce_csrf_checks=True).post("/").text
    monkeypatch.setattr(service, "rate", lambda profile: 1 / 0)
    assert (
        "The fault is ours"
        in Client(raise_request_exception=False).post("/preview/", {"text": "A"}).text
    )
    settings.DATA_UPLOAD_MAX_MEMORY_SIZE = 100
    assert client.post("/", {"text": "A" * 200}).status_code == 413


def test_costly_work_runs_apart_with_the_same_result_and_is_charged(client, db, settings):
    settings.RATE_LIMITS = {"seconds": 1}
    assert rate(client).status_code == 200
    assert rate(client, MANY).json()["rates"] == list(range(1, 81))
    assert "seconds of work" in rate(client).json()["error"]["message"]


def test_a_mistake_found_apart_keeps_its_line(client, db):
    assert rate(client, "A > B\n" * 200_000 + "A > A").json()["error"]["line"] == 200_001


def test_when_all_slots_are_taken_only_costly_work_is_refused(client, db, monkeypatch):
    monkeypatch.setattr(service, "WAITING_JOBS", 0)
    monkeypatch.setattr("django.conf.settings.COSTLY_JOBS", 0)
    assert (rate(client, MANY).status_code, rate(client).status_code) == (429, 200)
    page = client.post("/", {"text": MANY, "show": "text"}).text
    assert "busy with other large votes" in page
    assert "n78 &gt; n79" in page


def test_a_job_is_stopped_at_its_caps():
    with pytest.raises(LimitError, match="limit of 1 second"):
        run_in_worker(partial(sleep, 60), 1, 10**9)
    with pytest.raises(LimitError, match="limit of 200 MB"):
        run_in_worker(partial(bytearray, 10**9), 60, 2 * 10**8)


def test_a_saved_profile_is_rated_once_for_all_its_pages(client, saved, monkeypatch):
    ratings_cache.rating_of.cache_clear()
    calls, real = [], service.rate
    monkeypatch.setattr(service, "rate", lambda profile: calls.append("rate") or real(profile))
    monkeypatch.setattr(service, "read", lambda *args, **choices: calls.append("read"))
    for tab in ("", "detailed/", "explain/?cell=llull-0-1", "explain/?cell=rates-0", "compare/"):
        assert client.get(saved.url + tab).status_code == 200
    assert calls == ["rate"]


def test_a_visit_removes_what_has_expired_and_nothing_else(saved, settings):
    old, fresh = Opened(), Opened()
    old.vote(1, 2, 3)
    yesterday = timezone.now() - timedelta(days=1)
    Poll.objects.filter(pk=old.poll.pk).update(expires=yesterday)
    StoredProfile.objects.exclude(expires=None).update(expires=yesterday)
    settings.MIDDLEWARE = [*settings.MIDDLEWARE, "clccalc.hosting.expiry.purge_expired"]
    Client().get("/healthz")
    assert list(Poll.objects.all()) == [fresh.poll]
    assert (Ballot.objects.count(), Revision.objects.get().name, Grant.objects.count()) == (
        0,
        "Lunch",
        2,
    )


@pytest.mark.parametrize("query", ["", "?detailed&closeness", "?compare&sample"])
def test_a_large_input_gets_the_answer_that_a_small_one_does(query, client, db):
    vote = "options: Tea, Milk, Soda\n7: Tea > Milk\n3: Soda\n2: Milk > Soda > Tea\n"
    small, large = (
        client.post(f"/api/v1/rate{query}", text, content_type="text/plain")
        for text in (vote, vote + "\n" * 1_000_000)
    )
    assert small.json()["places"] == [1, 2, 3]
    assert large.json() == small.json()
