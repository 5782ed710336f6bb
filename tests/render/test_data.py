import json

import sympy

from handcalc.render.json.data import steps_as_data
from tests.render.specimen import fixed_end_moment, specimen, stiffness, trace_of
from tests.support.lines import blocks_of


def test_an_equation_can_be_checked_from_its_own_record():
    (step,) = steps_as_data(trace_of(fixed_end_moment()))
    assert step["blocks"] == [
        {
            "type": "equation",
            "sides": ["FEM_BC", "-P*a*b**2/L**2", "-(140)*(1.25)*(2.5)**2/3.75**2", "-77.78"],
            "where": {"FEM_BC": "-700/9", "P": "140", "a": "5/4", "b": "5/2", "L": "15/4"},
            "text": "FEM_BC = −Pab²/L² = −(140)(1.25)(2.5)²/3.75² = −77.78 kN·m",
            "unit": "kN·m",
            "note": "",
            "lead": "",
            "general": False,
            "tag": "",
            "approximate": False,
            "finds": "FEM_BC",
        }
    ]


def test_the_sides_of_worked_equations_are_equal():
    worked = [line for line in blocks_of({"steps": steps_as_data(specimen())}, "equation") if line["finds"]]
    assert len(worked) == 4
    for equation in worked:
        where = {name: sympy.sympify(value) for name, value in equation["where"].items()}
        *exact, result = (float(sympy.sympify(side, where)) for side in equation["sides"])
        assert max(exact) - min(exact) < 1e-9
        last_digit = 10.0 ** -len(equation["sides"][-1].partition(".")[2])
        assert abs(result - exact[0]) <= min(last_digit / 2, 5e-4 * abs(result))


def test_matrix_entries_are_python():
    (step,) = steps_as_data(trace_of(stiffness(2)))
    factor, matrix, _, sign, loads = step["blocks"][0]["parts"]
    assert (factor["expression"], sign["sign"]) == ("EI/L", "=")
    assert matrix["rows"] == [["0.1429", "-0.2857"], ["-0.2857", "0.5714"]]
    assert loads["rows"] == [["w*L**2/8"], ["w*L**2/9"]]


def test_the_whole_trace_survives_json():
    trace = specimen()
    steps = steps_as_data(trace)
    assert json.loads(json.dumps(steps)) == steps
    assert [len(step["blocks"]) for step in steps] == [len(step.blocks) for step in trace.steps]
