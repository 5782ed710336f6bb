"""Puts a site together: the front end, the Python, the runtime, and what keeps them for use offline."""

import json
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from handcalc.basics.files import shipped
from handcalc.web.page_files import page_files
from handcalc.web.site import runtime
from handcalc.web.site.archive import Files, packed
from handcalc.web.site.bundle import python_files
from handcalc.web.site.folder import MARK, require_free, stamped, write_site
from handcalc.web.site.licences import licences
from handcalc.web.site.menu import start_of

_POLICY = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; font-src data:"
_CHARSET = '<meta charset="utf-8">'


def build_site(
    folder: Path, problems: Sequence[Path] = (), pyodide: str = runtime.CDN, hide_solutions: bool = False
) -> bool:
    """Whether its Python was compiled ahead of time."""
    require_free(folder)
    address = runtime.base_url(pyodide)
    local = None if address else Path(pyodide)
    found = runtime.runtime_files(local) if local else {}
    start = start_of(problems, hide_solutions)

    sources = python_files()
    archive = packed(sources)
    bytecode = runtime.compiled(archive, local) if local else None
    if bytecode:
        library = runtime.PARTS["library"]
        found[library] = runtime.without_compiled(found[library], bytecode)
    files, parts = _placed(found, address)
    # Bytecode is of use to one runtime only, whether it is compiled here or in the browser.
    stamp = stamped("python", sources | {"runtime": json.dumps(parts).encode()})
    python = f"{stamp}/python.bin"  # some hosts would unpack a .gz
    files[python] = bytecode or archive
    own_copy = None if bytecode else f"{python}.compiled"
    size = sum(map(len, files.values())) + (0 if local else runtime.USUAL_BYTES)
    site = {"start": start, "python": {**parts, "archive": python, "ownCopy": own_copy, "bytes": size}}

    app = {name: path.read_bytes() for name, path in page_files().items()}
    app["site.json"] = json.dumps(site).encode()
    home = stamped("app", app)
    files["index.html"] = _page(app.pop("index.html").decode(), home).encode()
    files |= {f"{home}/{name}": content for name, content in app.items()}
    files["licences.txt"] = licences(local).encode("utf-8-sig")
    files["service-worker.js"] = _service_worker(
        {"files": sorted({*files, *parts.values()}), "ownCopy": own_copy}
    )
    write_site(folder, files)
    return bool(bytecode)


def _placed(found: Files, address: str | None) -> tuple[Files, dict[str, str]]:
    """The runtime's files to copy, and where the page finds each part."""
    if address:
        return {}, {part: address + name for part, name in runtime.PARTS.items()}
    home = stamped("pyodide", found)
    # Many hosts do not know that .mjs is JavaScript, and a browser then refuses it.
    paths = {name: f"{home}/{name.replace('.mjs', '.js')}" for name in found}
    parts = {part: paths[name] for part, name in runtime.PARTS.items()}
    return {paths[name]: content for name, content in found.items()}, parts


def _page(html: str, home: str) -> str:
    html = re.sub(r'(<(?:link|script)\b[^>]* (?:href|src)=")(?!data:)', rf"\1{home}/", html)
    policy = f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">'
    html = html.replace(_CHARSET, f"{_CHARSET}\n{policy}\n{MARK}")
    return html.replace(
        "</body>", '<footer id="licences"><a href="licences.txt">Licences</a></footer>\n</body>'
    )


def _service_worker(kept: dict[str, Any]) -> bytes:
    """It names the files, so it changes with any of them, which is what makes a browser replace it."""
    script = (shipped("templates") / "site" / "service-worker.js").read_text(encoding="utf-8")
    return script.replace("{ files: [], ownCopy: null }", json.dumps(kept, indent=1)).encode()
