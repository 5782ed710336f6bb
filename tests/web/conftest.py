import threading
from contextlib import closing

import pytest

from handcalc.web.server import server_for
from handcalc.web.workers import Workers


@pytest.fixture(scope="module")
def workers():
    with closing(Workers(time_limit=60)) as running:
        yield running


@pytest.fixture(scope="module")
def address(workers):
    server = server_for(workers, 0)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    yield f"http://127.0.0.1:{server.port}/"
    server.shutdown()


@pytest.fixture
def bench(page, address):
    """The workbench in a fresh tab. It may log no error, and ask for nothing from anywhere else."""
    faults = []
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on(
        "request",
        lambda request: request.url.startswith((address, "blob:", "data:")) or faults.append(request.url),
    )
    page.goto(address)
    page.locator("#working h1").wait_for(timeout=60_000)
    yield page
    assert faults == []
