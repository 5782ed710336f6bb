import json

import sympy

from handcalc.render.json.data import steps_as_data
from tests.render.specimen import fixed_end_moment, specimen, stiffness, trace_of


def test_an_equation_can_be_checked_from_its_own_record():
    (step,) = steps_as_data(trace_of(fixed_end_moment()))
    assert step["blocks"] == [
        {
            "type": "equation",
            "sides": ["FEM_BC", "-P*a*b**2/L**2", "-(140)*(1.25)*(2.5)**2/3.75**2", "-77.778"],
            "where": {"FEM_BC": "-700/9", "P": "140", "a": "5/4", "b": "5/2", "L": "15/4"},
            "text": "FEM_BC = −Pab²/L² = −(140)(1.25)(2.5)²/3.75² = −77.778 kN·m",
            "unit": "kN·m",
            "note": "",
            "tag": "",
            "approximate": False,
            "finds": "FEM_BC",
        }
    ]


def test_the_sides_of_worked_equations_are_equal():
    blocks = [block for step in steps_as_data(specimen()) for block in step["blocks"]]
    worked = [block for block in blocks if block.get("finds")]
    assert len(worked) == 3
    for equation in worked:
        where = {name: sympy.sympify(value) for name, value in equation["where"].items()}
        values = [float(sympy.sympify(side, where)) for side in equation["sides"]]
        assert max(values) - min(values) < 1e-3


def test_matrix_entries_are_python():
    (step,) = steps_as_data(trace_of(stiffness(2)))
    factor, matrix, _, sign, loads = step["blocks"][0]["parts"]
    assert (factor["expression"], sign["sign"]) == ("EI/L", "=")
    assert matrix["rows"] == [["0.14286", "-0.28571"], ["-0.28571", "0.57143"]]
    assert loads["rows"] == [["w*L**2/8"], ["w*L**2/9"]]


def test_the_whole_trace_survives_json():
    trace = specimen()
    steps = steps_as_data(trace)
    assert json.loads(json.dumps(steps)) == steps
    assert [len(step["blocks"]) for step in steps] == [len(step.blocks) for step in trace.steps]
