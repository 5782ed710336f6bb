import os
import threading
from contextlib import closing, contextmanager

import pytest

from handcalc.web.server import server_for
from handcalc.web.site.building import build_site
from handcalc.web.workers import Workers
from tests.support.hosting import hosted

# Pyodide takes seconds to start, so a site's worker lives in a tab of its own, and each test's pages
# reach it through a channel. In test_site.py a page starts its own.
KEEP_THE_WORKER = """() => {
  const channel = new BroadcastChannel("worker"), askers = [];
  const { promise, resolve, reject } = Promise.withResolvers();
  let worker;
  window.started = promise;
  channel.onmessage = async ({ data: { id, url, message } }) => {
    if (message.job) return askers.push(id), worker.postMessage(message);
    if (!worker) {
      worker = new Worker(url, { type: "module" });
      worker.onmessage = ({ data }) => {
        if (data.ready) resolve();
        if (data.failed) reject(data.failed);
        if (data.reply || data.failed) channel.postMessage({ id: askers.shift(), answer: data });
      };
      worker.postMessage(message);
    }
    await promise;
    channel.postMessage({ id, answer: { ready: true } });
  };
}"""
BORROW_THE_WORKER = """window.Worker = class {
  constructor(url) {
    const channel = new BroadcastChannel("worker"), id = Math.random();
    channel.onmessage = ({ data }) => data.id === id && this.onmessage({ data: data.answer });
    this.postMessage = (message) => channel.postMessage({ id, url: String(url), message });
    this.terminate = () => channel.close();
  }
};"""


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


@pytest.fixture(scope="session")
def site_folder(pyodide, tmp_path_factory):
    """A self-contained site of the examples, which one process builds for all of them."""
    import fcntl

    shared = tmp_path_factory.getbasetemp()
    shared = shared.parent if "PYTEST_XDIST_WORKER" in os.environ else shared
    folder = shared / "host" / "course" / "workbench"
    with open(shared / "site.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not folder.exists():
            build_site(folder, pyodide=str(pyodide))
    return folder


@pytest.fixture(scope="session")
def site_address(site_folder):
    with hosted(site_folder.parents[1]) as host:
        yield f"{host}course/workbench/"


@pytest.fixture(scope="session")
def site_keeper(browser, site_address):
    with closing(browser.new_context()) as context:
        keeper = context.new_page()
        no_icon = '<link rel="icon" href="data:,">'  # or Chromium asks for one, and logs its absence
        keeper.route("**/keeper", lambda route: route.fulfill(content_type="text/html", body=no_icon))
        keeper.goto(f"{site_address}keeper")
        keeper.unroute_all()
        keeper.evaluate(KEEP_THE_WORKER)
        context.add_init_script(BORROW_THE_WORKER)
        yield keeper


@contextmanager
def _opened(context, address):
    """The workbench in a fresh tab. It may log no error, and ask for nothing from anywhere else."""
    faults, earlier = [], list(context.pages)
    listeners = {
        "console": lambda message: message.type == "error" and faults.append(message.text),
        "weberror": lambda error: faults.append(str(error.error)),
        "request": lambda asked: (
            asked.url.startswith((address, "blob:", "data:")) or faults.append(asked.url)
        ),
    }
    for event, listener in listeners.items():
        context.on(event, listener)
    try:
        page = context.new_page()
        page.goto(address)
        page.locator("#working h1").wait_for(timeout=60_000)
        yield page
    finally:
        for event, listener in listeners.items():
            context.remove_listener(event, listener)
        for tab in set(context.pages) - set(earlier):
            tab.close()
    assert faults == []


@pytest.fixture
def served(browser, address):
    """The workbench of `handcalc serve`, for a test that the transport has no bearing on."""
    with closing(browser.new_context()) as context, _opened(context, address) as page:
        yield page


@pytest.fixture
def on_site(site_keeper, site_address):
    site_keeper.evaluate("localStorage.clear()")
    with _opened(site_keeper.context, site_address) as page:
        site_keeper.evaluate("started")
        yield page


@pytest.fixture(params=["served", "on_site"])
def bench(request):
    """The workbench on each transport in turn. `-k "not site"` leaves out the slower."""
    return request.getfixturevalue(request.param)
