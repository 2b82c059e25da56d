import re

import pytest
from django.test import Client


class Saved:
    """A profile saved through the pages by `owner`."""

    def __init__(self, owner, text="3: A > B\nB > A", name="Lunch", **details):
        unnamed = owner.post("/", {"text": text}).url
        self.page = owner.post(unnamed + "save/", {"name": name, **details}, follow=True)
        self.url, self.key = re.search(r"(/p/\w+/)unlock/#([\w-]+)", self.page.text).groups()
        self.api = "/api/v1/profiles/" + self.url.split("/")[2]


@pytest.fixture
def owner(db):
    return Client()


@pytest.fixture
def stranger(db):
    """Someone who owns another profile, and so has a browser token and a key of their own."""
    client = Client()
    client.own = Saved(client, name="Theirs")
    return client


@pytest.fixture
def saved(owner):
    return Saved(owner)
