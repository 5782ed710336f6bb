"""The routes, and the guards that keep other sites out."""

import shutil
from typing import Any
from urllib.parse import urlsplit

from flask import Flask, Response, abort, request
from werkzeug.exceptions import HTTPException

from handcalc.basics.examples import example_text, example_title, examples
from handcalc.reading import limits
from handcalc.web.opening import opened
from handcalc.web.page_files import MEDIA_TYPES, page_files
from handcalc.web.workers import Workers

JOBS = ("sketch", "edit", "solve", "influence", "blanks", "check", "download")
_BODY_BYTES = 2 * limits.FILE_BYTES
_TOO_DEEP = f"The request is nested more than {limits.NESTING} deep."
_LOOPBACK = ("127.0.0.1", "localhost", "::1")
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; font-src data:; "
        "frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


def _guard() -> None:
    """Another name for this address, or a post from another page, could only come from another site."""
    try:
        host = urlsplit(f"//{request.headers.get('Host', '')}")
    except ValueError:
        abort(403)
    if host.hostname not in _LOOPBACK or "@" in host.netloc:
        abort(403, "The workbench answers only at 127.0.0.1 or localhost.")
    ours = f"http://{host.netloc}"
    own_origin = request.headers.get("Origin", ours) == ours
    own_site = request.headers.get("Sec-Fetch-Site", "none") in ("none", "same-origin")
    if request.method == "POST" and not (own_origin and own_site):
        abort(403, "The workbench takes posts from its own page only.")


def _require_whole_body() -> None:
    """Werkzeug cuts a chunked body off at its limit in silence, so it is let read one byte too many."""
    if (request.content_length or 0) > _BODY_BYTES or len(request.get_data()) > _BODY_BYTES:
        abort(413, f"A request can be at most {_BODY_BYTES // 1000} kB.")


def _shallow_json() -> object:
    """What can be parsed may still be too deep to send to a worker."""
    try:
        asked = request.get_json()
    except RecursionError:
        abort(400, _TOO_DEEP)
    level = [asked]
    for _ in range(limits.NESTING + 1):
        nests = (each for each in level if isinstance(each, dict | list))
        level = [inner for each in nests for inner in (each.values() if isinstance(each, dict) else each)]
    if level:
        abort(400, _TOO_DEEP)
    return asked


def create_app(workers: Workers, opening: dict[str, str] | None = None) -> Flask:
    """`opening` has the name and text of a problem to start from."""
    app = Flask(__name__, static_folder=None)
    app.config["MAX_CONTENT_LENGTH"] = _BODY_BYTES + 1
    app.before_request(_guard)
    app.before_request(_require_whole_body)
    files = page_files()

    @app.after_request
    def with_headers(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response

    @app.errorhandler(HTTPException)
    def plainly(error: HTTPException) -> Response:
        return Response(error.description, error.code, mimetype="text/plain")

    @app.get("/")
    @app.get("/<path:name>")
    def page(name: str = "index.html") -> Response:
        if name not in files:
            abort(404)
        return Response(files[name].read_bytes(), mimetype=MEDIA_TYPES[files[name].suffix])

    @app.get("/api/start")
    def start() -> dict[str, Any]:
        listed = [
            {"name": name, "title": example_title(name), "text": example_text(name)} for name in examples()
        ]
        return {"examples": listed, "opening": opening, "pdf": shutil.which("pdflatex") is not None}

    @app.post("/api/open")
    def open_file() -> dict[str, Any]:
        """The browser sends a file's bytes, since it would take them all for UTF-8."""
        if request.mimetype != "application/octet-stream":
            abort(415)
        return opened(request.get_data())

    @app.post("/api/<job>")
    def work(job: str) -> dict[str, Any]:
        if job not in JOBS:
            abort(404)
        asked = _shallow_json()
        if not isinstance(asked, dict) or not isinstance(asked.get("text"), str):
            abort(400, "A JSON object with the problem's text is expected.")
        return workers.run(job, asked)

    return app
