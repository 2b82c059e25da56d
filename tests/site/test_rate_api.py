import pytest

from ratings.limits import Limits

pytestmark = pytest.mark.django_db
TRUNCATED = "options: A, B, C, D\n3: A\n2: B > A\n2: C > D > B\n1:"


def post(client, body, query="", content_type="text/plain"):
    return client.generic("POST", f"/api/v1/rate?{query}", body, content_type)


@pytest.mark.parametrize(
    "kind", ["application/x-www-form-urlencoded", "application/json", "multipart/form-data"]
)
def test_the_body_is_the_file_whatever_its_type(client, kind):
    assert post(client, "3: A > B\nB > A", content_type=kind).json()["exact_rates"] == [
        "5/4",
        "7/4",
    ]


def test_detailed_steps_are_in_votes_and_input_order(client):
    document = post(client, TRUNCATED, "detailed=1").json()
    steps = document["steps"]
    assert (document["complete"], document["exact_rates"]) == (False, None)
    assert steps["llull"][0] == [None, 3, 5, 5]
    assert (steps["order"], steps["gaps"]) == (["B", "A", "C", "D"], [1, 2, 0])
    assert steps["projected_turnouts"][2] == pytest.approx([5.2, 5.2, None, 3.2])


def test_the_unlisted_rule(client):
    assert post(client, TRUNCATED, "unlisted=unknown").json()["places"] == [4, 3, 1, 2]


@pytest.mark.parametrize(
    ("body", "query", "line"),
    [
        ("A > B\nA > A", "", 2),
        ("A", "unlisted=x", None),
        ("A", "detail=1", None),
        ("A", "detailed=2", None),
    ],
)
def test_mistakes_are_400(client, body, query, line):
    response = post(client, body, query)
    assert (response.status_code, response.json()["error"]["line"]) == (400, line)


def test_too_large_is_413(client, settings):
    settings.INPUT_LIMITS = Limits(input_bytes=1000)
    response = post(client, "A > B\n" * 200)
    assert response.status_code == 413
    assert "0.001 MB" in response.json()["error"]["message"]


def test_only_post(client):
    assert client.get("/api/v1/rate").status_code == 405
