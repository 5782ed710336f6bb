import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]


def test_the_installed_wheel_solves_from_another_folder(tmp_path):
    def run(*command, **options):
        return subprocess.run(
            [sys.executable, *map(str, command)], check=True, capture_output=True, **options
        ).stdout

    run("-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path / "dist", ROOT)
    [wheel] = (tmp_path / "dist").glob("*.whl")
    run("-m", "pip", "install", "--no-deps", "--no-index", "--target", tmp_path / "site", wheel)
    elsewhere = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(tmp_path / "site")}}
    assert str(tmp_path) in run("-c", "import handcalc; print(handcalc.__file__)", **elsewhere).decode()
    (tmp_path / "beam.yaml").write_bytes(run("-m", "handcalc", "example", "overhang-beam", **elsewhere))
    run(tmp_path / "site" / "bin" / "handcalc", "solve", "beam.yaml", "-o", "solution.html", **elsewhere)
    assert "84.58" in (tmp_path / "solution.html").read_text(encoding="utf-8")
