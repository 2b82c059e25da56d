import re

import pytest
from django.test import Client

from clccalc.polls.models import Poll


class Opened:
    """A poll on Tea, Coffee and Milk, opened through the pages by `teacher`."""

    def __init__(self, **settings):
        self.teacher = Client()
        fields = {"title": "Drinks", "options": "Tea\r\nCoffee\r\n\r\nMilk", **settings}
        self.control = self.teacher.post("/polls/new/", fields).url
        self.page = self.teacher.get(self.control).text
        self.url = re.search(r"/v/\d+/", self.page)[0]

    @property
    def poll(self):
        return Poll.objects.get(code=self.url.split("/")[2])

    def act(self, action):
        return self.teacher.post(self.control, {"action": action})

    def voter(self):
        client = Client()
        client.get(self.url)
        return client

    def vote(self, *ranks, by=None, follow=True):
        fields = {f"rank-{x}": rank or "" for x, rank in enumerate(ranks)}
        return (by or self.voter()).post(self.url, fields, follow=follow)


@pytest.fixture
def drinks(db):
    return Opened()
