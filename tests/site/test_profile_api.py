import pytest

pytestmark = pytest.mark.django_db
JSON = "application/json"


def test_create_read_update_delete(client):
    made = client.post("/api/v1/profiles", {"name": "Lunch", "source": "A > B"}, JSON)
    assert made.status_code == 201
    made = made.json()
    api, key = f"/api/v1/profiles/{made['slug']}", {"Authorization": f"Bearer {made['edit_key']}"}
    assert client.get(made["url"]).status_code == 200

    document = client.get(api).json()
    changed = client.put(api, {**document, "source": "B > A"}, JSON, headers=key).json()
    assert (changed["revision"], changed["name"], changed["result"]["options"]) == (
        2,
        "Lunch",
        ["B", "A"],
    )
    assert client.put(api, document, JSON, headers=key).status_code == 409
    assert client.put(api, {"name": "Dinner"}, JSON, headers=key).json()["source"] == "B > A"

    assert client.delete(api, headers=key).status_code == 204
    assert client.get(api).status_code == 404


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("{", "JSON object"),
        ("[]", "JSON object"),
        ('{"name": "\\ud800", "source": "A"}', "JSON object"),
        ({"source": "A"}, "name"),
        ({"name": "x\0", "source": "A"}, "name"),
        ({"name": "x"}, "source is missing"),
        ({"name": "x", "source": 3}, "must be text"),
        ({"name": "x", "source": "A", "colour": "red"}, "no field"),
        ({"name": "x", "source": "A > A"}, "twice"),
    ],
)
def test_mistakes(client, body, words):
    answer = client.post("/api/v1/profiles", body, JSON)
    assert answer.status_code == 400
    assert words in answer.json()["error"]["message"]


def test_the_limit_for_a_saved_profile(client, settings):
    settings.MAX_SAVED_BYTES = 4
    assert (
        client.post("/api/v1/profiles", {"name": "x", "source": "A > B"}, JSON).status_code == 413
    )
