import re
from types import SimpleNamespace
from unittest.mock import Mock

import pytest
from django.core.management import call_command
from django.test import Client

from clccalc.polls.models import Ballot, Poll
from clccalc.profiles.models import Revision
from ratings import service
from tests.polls.conftest import Opened
from tests.site.test_calculator import words


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ("A", "from 2 to 30"),
        ("\n".join(map(str, range(31))), "Lines here: 31"),
        ("A\n\nB\nA", "Line 4"),
        ("A\n" + "b" * 201, "200"),
    ],
)
def test_a_refused_poll_keeps_what_was_typed(client, db, options, reason):
    page = client.post("/polls/new/", {"title": "T", "options": options})
    assert reason in words(page)
    assert options in page.text


def test_starting_from_a_profiles_options(client, examples):
    assert "Pizza\nSushi\nTacos\nSalad" in client.get("/polls/new/?from=class-lunch").text


def test_hidden_results_leak_by_no_route(drinks):
    voter = drinks.voter()
    drinks.vote(1, 2, 3, by=voter)
    routes = [
        (voter, drinks.url),
        (voter, drinks.url + "state/"),
        (Client(), drinks.url + "state/"),
    ]
    routes += [(drinks.teacher, drinks.control + tail) for tail in ("", "projector/", "state/")]

    def showing():
        return {"leads with a rate" in client.get(url).text for client, url in routes}

    assert showing() == {False}
    for action, shown in [("reveal", True), ("hide", False), ("close", True), ("reopen", False)]:
        drinks.act(action)
        assert showing() == {shown}


def test_a_stranger_can_neither_see_nor_steer_the_control_page(drinks):
    stranger, before = Opened().teacher, list(Poll.objects.order_by("pk").values())
    for tail in ("", "projector/", "state/", "delete/"):
        assert stranger.get(drinks.control + tail).status_code == 403
    for tail in ("", "projector/", "save/", "delete/", "unlock/"):
        assert (
            stranger.post(drinks.control + tail, {"action": "close", "link": "x"}).status_code
            == 403
        )
    assert list(Poll.objects.order_by("pk").values()) == before

    key = re.search(r"unlock/#([\w-]+)", drinks.page)[1]
    assert key not in drinks.teacher.get(drinks.control + "projector/").text
    assert "Drinks" in stranger.post(drinks.control + "unlock/", {"link": key}, follow=True).text


def test_an_unchanged_poll_costs_no_rating(db, monkeypatch):
    drinks = Opened(live="on")
    drinks.vote(1, 2, 3)
    monkeypatch.setattr(service, "rate", rate := Mock(wraps=service.rate))
    version = Client().get(drinks.url + "state/").json()["version"]
    assert Client().get(f"{drinks.url}state/?version={version}").status_code == 204
    assert rate.call_count == 0
    drinks.vote(3, 2, 1)
    assert Client().get(f"{drinks.url}state/?version={version}").json()["count"] == 2
    assert rate.call_count == 1


def test_saved_ballots_do_not_show_the_order_of_arrival(db):
    ballots = [(3, 2, 1), (1, 0, 0), (2, 1, 1), (2, 1, 1)]
    for arrival in (ballots, ballots[::-1]):
        drinks = Opened(unlisted="unknown")
        for ranks in arrival:
            drinks.vote(*ranks)
        assert "Edit link" in drinks.teacher.post(drinks.control + "save/", follow=True).text
    assert set(Revision.objects.values_list("source", flat=True)) == {
        "options: Tea, Coffee, Milk\nunlisted: unknown\n"
        "2: Coffee = Milk > Tea\n1: Tea\n1: Milk > Coffee > Tea\n"
    }
    assert [field.name for field in Ballot._meta.fields] == ["id", "poll", "voter", "ranks"]
    assert min(Ballot.objects.values_list("id", flat=True)) > 10**6


def test_deleting(drinks):
    drinks.vote(1, 2, 3)
    assert "Drinks" in drinks.teacher.get("/mine/").text
    drinks.teacher.post(drinks.control + "delete/")
    assert not Ballot.objects.exists()
    assert Client().get(drinks.url).status_code == 404


def test_on_a_local_network_links_hold_the_address_that_phones_can_reach(
    drinks, settings, monkeypatch, capsys
):
    interfaces = {
        "lo": "127.0.0.1",
        "docker0": "172.17.0.1",
        "eth0": "169.254.3.3",
        "wlan0": "192.168.1.23",
    }
    adapters = [
        SimpleNamespace(nice_name=name, ips=[SimpleNamespace(ip=ip)])
        for name, ip in interfaces.items()
    ]
    monkeypatch.setattr("ifaddr.get_adapters", lambda: adapters)
    create_server = Mock(return_value=Mock(effective_port=8000))  # so nothing listens
    monkeypatch.setattr("clccalc.management.commands.serve.create_server", create_server)
    monkeypatch.setattr("clccalc.management.commands.serve.call_command", Mock())
    settings.ON_LAN, settings.ALLOWED_HOSTS = False, ["localhost"]

    def control():
        return drinks.teacher.get(
            drinks.control, HTTP_HOST="localhost:8000", SERVER_PORT="8000"
        ).text

    assert "Only this computer" in control()
    call_command("serve", "--lan")
    assert create_server.call_args.kwargs["host"] == "0.0.0.0"
    assert "reach it at http://192.168.1.23:8000/" in capsys.readouterr().out
    assert f"<title>http://192.168.1.23:8000{drinks.url}?i=" in control()
