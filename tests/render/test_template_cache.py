import shutil
import sys

import pytest

from handcalc.basics.files import shipped
from handcalc.render import templating

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the cache folder is moved by XDG_CACHE_HOME")


@pytest.fixture
def installed(tmp_path, monkeypatch):
    """A copy of the templates that a test may upgrade."""
    shutil.copytree(shipped("templates") / "html", tmp_path / "templates" / "html")
    (tmp_path / "templates/html/styled.html").write_text('{{ "style.css" | verbatim }}')
    monkeypatch.setattr(templating, "shipped", lambda name: tmp_path / name)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    return tmp_path


def styled():
    return templating.environment("html", ".html", {}, None).get_template("styled.html").render()


def test_an_upgrade_in_place_serves_the_new_style_sheet(installed):
    assert "upgraded" not in styled()
    assert list((installed / "cache/handcalc/templates").iterdir())
    (installed / "templates/html/style.css").write_text("/* upgraded */")
    assert styled() == "/* upgraded */"


def test_pages_are_written_where_there_can_be_no_cache(installed):
    (installed / "cache").write_text("a file in the folder's way")
    assert styled() == (installed / "templates/html/style.css").read_text()
