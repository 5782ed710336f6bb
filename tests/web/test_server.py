import json
import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest

from handcalc.basics.examples import example_text, examples
from handcalc.web.app import create_app
from handcalc.web.server import server_for
from handcalc.web.workers import Workers

BEAM = {"text": example_text("overhang-beam")}


@pytest.fixture(scope="module")
def client(workers):
    return create_app(workers).test_client()


@pytest.mark.parametrize(
    "headers, status",
    [
        ({}, 200),
        ({"Origin": "http://localhost", "Sec-Fetch-Site": "same-origin"}, 200),
        ({"Host": "example.test"}, 403),
        ({"Host": "localhost.example.test"}, 403),
        ({"Origin": "http://example.test"}, 403),
        ({"Origin": "http://localhost:9"}, 403),
        ({"Sec-Fetch-Site": "cross-site"}, 403),
    ],
)
def test_only_its_own_page_may_post(client, headers, status):
    assert client.post("/api/solve", json=BEAM, headers=headers).status_code == status


def test_a_request_must_be_small_json(client):
    assert client.post("/api/solve", json={"text": "#" * 500_000}).status_code == 413
    assert client.post("/api/solve", data=BEAM).status_code == 415
    assert client.post("/api/solve", json=[1]).status_code == 400


def test_no_file_that_a_request_names_is_read(client, tmp_path):
    (tmp_path / "style.yaml").write_text("sign: anticlockwise")
    path = str(examples()["overhang-beam"])
    assert "error" in client.post("/api/solve", json={"text": path}).json
    assert "error" in client.post("/api/check", json=BEAM | {"answers": str(tmp_path / "style.yaml")}).json
    styled = client.post("/api/solve", json=BEAM | {"options": {"style": str(tmp_path / "style.yaml")}})
    assert "positive clockwise" in styled.json["html"]
    assert client.get("/..%2f..%2fpyproject.toml").status_code == 404


def test_a_slow_problem_is_stopped_and_holds_nothing_up():
    slow = {
        "text": f"spans: {[4, 5, 6] * 300}\nsupports: {{A: fixed}}\nloads: [{{joint: B, point: 1}}]",
        "method": "stiffness",
    }
    with closing(Workers(time_limit=4)) as workers, ThreadPoolExecutor() as pool:
        stopped = pool.submit(workers.run, "solve", slow)
        assert "84.58" in workers.run("solve", BEAM)["html"]
        assert "stopped after 4 seconds" in stopped.result()["error"]["cause"]
        assert "84.58" in workers.run("solve", BEAM)["html"]


def test_a_busy_port_gives_way_to_the_next(workers):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        server = server_for(workers, busy.getsockname()[1])
        assert server.socket.getsockname() == ("127.0.0.1", server.port) != busy.getsockname()
        server.server_close()


def posted(address, route, body, kind="application/json"):
    """A body that is a list is sent in chunks, with no length."""
    with closing(HTTPConnection(urlsplit(address).netloc, timeout=60)) as connection:
        connection.request("POST", route, body, {"Content-Type": kind})
        response = connection.getresponse()
        return response.status, response.read().decode()


@pytest.mark.parametrize(
    ("route", "kind"), [("/api/solve", "application/json"), ("/api/open", "application/octet-stream")]
)
@pytest.mark.parametrize(("size", "status"), [(400_000, 200), (400_001, 413), (410_000, 413)])
def test_a_chunked_body_is_read_whole_or_refused(address, route, kind, size, status):
    body = json.dumps(BEAM).encode().ljust(size)
    assert posted(address, route, [body[:1000], body[1000:]], kind)[0] == status


@pytest.mark.parametrize("depth", [30, 600, 900, 30_000])
@pytest.mark.parametrize(("opening", "end"), [("[", "]"), ('{"a":', "}")])
def test_deeply_nested_json_is_refused(address, depth, opening, end):
    body = f'{{"text": "", "answers": {opening * depth}1{end * depth}}}'
    assert posted(address, "/api/check", body) == (400, "The request is nested more than 20 deep.")
