"""The front end's files, by their addresses."""

from pathlib import Path

from handcalc.basics.files import shipped

MEDIA_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript"}


def page_files() -> dict[str, Path]:
    templates = shipped("templates")
    web = templates / "web"
    own = {path.relative_to(web).as_posix(): path for path in web.rglob("*") if path.suffix in MEDIA_TYPES}
    return own | {path.name: path for path in templates.glob("html/*.css")}
