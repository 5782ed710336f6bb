"""A method is its package and one line in the list."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import handcalc
from handcalc.basics.files import shipped
from handcalc.methods import METHODS

BEAM = "spans: [4]\nsupports: {A: pin, B: roller}\nloads: [{joint: B, point: 3}]\n"

DESCRIPTION = """
from handcalc.basics.choices import Option
from handcalc.basics.errors import HandcalcError
from handcalc.steps.method import Method

def require(problem):
    if len(problem.members) > 1:
        raise HandcalcError("Inspection takes one span.")

METHOD = Method(
    "inspection", "By eye", "inspection", __name__, aliases=("looking",), require=require,
    sign="anticlockwise", options=(Option("glances", "How often to look.", limits=(1, 3)),),
)
"""
ENGINE = """
from handcalc.algebra import S
from handcalc.sheet import Notation, Sheet
from handcalc.steps.closing.results import EngineResult
from handcalc.mechanics.results import Results
from handcalc.steps.opening.statement import state_problem
from handcalc.trace.steps import Trace

def solve(problem, options):
    sheet = Sheet(Notation(problem, options.style))
    state_problem(sheet)
    glances = dict(options.own).get("glances", 1)
    sheet.begin("end-moments", "Looking", f"After {glances} glances nothing bends.")
    zeros = dict.fromkeys(problem.members[0].ends, S.Zero)
    reactions = {joint: dict.fromkeys(("x", "y", "moment"), S.Zero) for joint in problem.supports}
    reactions["B"]["y"] += 3
    results = Results(zeros, zeros, zeros, reactions, {})
    return EngineResult(Trace("", "Worked by inspection", tuple(sheet.steps)), results, (), True)
"""
EVERY_DOOR = """
import json
from click.testing import CliRunner
from handcalc.cli import main
from handcalc.web.jobs import answer

commands = {
    "help": "solve --help",
    "solve": "solve beam.yaml -m looking --glances 2 --format json",
    "named": "solve named.yaml",
    "compare": "compare beam.yaml",
    "refused": "compare two.yaml",
    "template": "check beam.yaml -m inspection --template",
    "handout": "handout beam.yaml -m inspection --format text -o out",
}
said = {key: CliRunner().invoke(main, line, catch_exceptions=False).output for key, line in commands.items()}
said["page"] = answer("solve", {"text": open("beam.yaml").read(), "method": "inspection"})
print(json.dumps(said))
"""


def python(code: str, folder: Path) -> str:
    done = subprocess.run([sys.executable, "-c", code], cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_a_new_package_and_one_line_reach_every_door(tmp_path):
    methods = shutil.copytree(Path(handcalc.__file__).parent, tmp_path / "handcalc") / "methods"
    shutil.copytree(shipped("templates"), tmp_path / "templates")
    (methods / "toy").mkdir()
    (methods / "toy/__init__.py").write_text(DESCRIPTION)
    (methods / "toy/engine.py").write_text(ENGINE)
    listed = methods / "__init__.py"
    listed.write_text(listed.read_text().replace('    "force",\n', '    "force",\n    "toy",\n'))
    (tmp_path / "beam.yaml").write_text(BEAM)
    (tmp_path / "named.yaml").write_text(BEAM + "method: looking\n")
    (tmp_path / "two.yaml").write_text(BEAM.replace("[4]", "[4, 1]"))

    said = json.loads(python(EVERY_DOOR, tmp_path))

    assert "How often to look." in said["help"]
    solved = json.loads(said["solve"])
    assert (solved["method"], solved["sign"]) == ("inspection", "anticlockwise")
    assert "After 2 glances" in said["solve"]
    assert "After 1 glances" in said["named"]
    assert "By eye" in said["compare"]
    assert "inspection: Inspection takes one span." in said["refused"]
    assert "M_AB:" in said["template"] and "# sign: anticlockwise" in said["template"]
    assert "Using inspection, find" in (tmp_path / "out/questions.txt").read_text()
    assert said["page"]["tabs"]["inspection"] == {"title": "By eye", "options": ["glances"]}
    assert "nothing bends" in said["page"]["html"]


def test_help_loads_no_algebra_and_a_solve_loads_one_engine():
    code = f"""
import sys
from handcalc.cli import main
main(["solve", "--help"], standalone_mode=False)
assert "sympy" not in sys.modules
import handcalc, yaml
handcalc.solve(yaml.safe_load({BEAM!r}))
print([name for name in sys.modules if name.startswith("handcalc.") and name.endswith(".engine")])
"""
    loaded = python(code, Path(handcalc.__file__).parent.parent).splitlines()[-1]
    assert loaded == "['handcalc.methods.slope_deflection.engine']"


@pytest.mark.parametrize("method", METHODS, ids=lambda method: method.name)
def test_a_question_names_the_method_as_its_solution_does(method):
    portal = {
        "joints": {"A": [0, 0], "B": [0, 3], "C": [4, 3], "D": [4, 0]},
        "members": ["AB", "BC", "CD"],
        "supports": {"A": "fixed"} if method.determinate_only else {"A": "fixed", "D": "fixed"},
        "loads": [{"joint": "B", "point": 10, "direction": "right"}],
    }
    beam = {"spans": [4], "supports": {"A": "fixed", "B": "pin"}, "loads": [{"member": "AB", "udl": 3}]}
    assert (
        f"Worked by {method.phrase}"
        in handcalc.solve(beam if method.beams_only else portal, method.name).to_text()
    )
