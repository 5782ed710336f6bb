"""Slope-deflection and the stiffness method, as a student types them."""

from tests.study.scripts.page import Number
from tests.study.scripts.structures import beam, portal


def slope_deflection_beam(page):
    return _slope_deflection(page, beam(page.rng))


def slope_deflection_portal(page):
    return _slope_deflection(page, portal(page.rng))


def fixed_end_moments(page, structure):
    page.say("Fixed end moments")
    return {
        end: page.chain(page.name("FEM", end), member.fixed_end_terms(end, page.sign), "kNm")
        if member.udl or member.point
        else Number(0.0)
        for end, member in structure.ends.items()
    }


def _slope_deflection(page, structure):
    rng, sign, sway = page.rng, page.sign, page.movement("")
    pinned = structure.simple_ends if rng.random() < 0.5 else []
    turns = {joint: page.movement(joint) for joint in structure.turning if joint not in pinned}
    fixed, hanging = fixed_end_moments(page, structure), {}
    if tip := structure.overhang:
        terms = [("-" * (sign > 0) + "{}*{}", tip.point, tip.length)]
        hanging[tip.name[0]] = page.chain(page.name("M", tip.name), terms, "kNm")
    page.say("Now the slope deflection equations")
    forms = {}
    for end, member in structure.ends.items():
        (near, far), stiffness = end, member.rigidity / member.length
        if near in pinned:
            continue
        factors, chord, constant = {near: 4, far: 2}, 6, fixed[end]
        if far in pinned:
            factors, chord = {near: 3}, 3
            constant = constant - (fixed[end[::-1]] + hanging.get(far, 0)) / 2
        terms = {turns[joint]: factors[joint] * stiffness for joint in sorted(factors) if joint in turns}
        if member.sways:
            terms[sway] = -sign * chord * stiffness / member.length
        constants = [constant, -sign * chord * stiffness * member.chord]
        forms[end] = page.form(page.name("M", end), terms, constants)
    page.say("The joints must balance")
    equations, moved = [], rng.random() < 0.6
    for joint in turns:
        applied = hanging.get(joint, 0) + -sign * structure.couples.get(joint, 0)
        terms, constant = _combined([(1, form) for end, form in forms.items() if end[0] == joint], applied)
        equations.append(page.equation(terms, constant, moved=moved))
    if structure.push:
        scale = rng.choice([1, -1, structure.members[0].length])
        legs = [
            (scale / m.length, forms[end]) for end, m in structure.ends.items() if m.sways and end in forms
        ]
        equations.append(page.equation(*_combined(legs, scale * sign * structure.push), moved=moved))
    found = page.solve(equations, [*turns.values(), *[sway] * bool(structure.push)])
    page.say("Substituting back")
    moments = {end: _substituted(page, end, form, found) for end, form in forms.items()}
    if not structure.push and rng.random() < 0.4:
        moments = {end: moments.get(end, -Number(0.0) - hanging.get(end[0], 0)) for end in structure.ends}
        _reactions(page, structure, moments)
    return structure.spec, {}


def _combined(forms, constant):
    terms = {}
    for weight, (coefficients, constants) in forms:
        constant = constant + weight * sum(constants)
        for name, coefficient in coefficients.items():
            terms[name] = terms.get(name, 0) + weight * coefficient
    return terms, constant


def _substituted(page, end, form, found):
    coefficients, constants = form
    terms = [("{}*{}", each, found[name]) for name, each in coefficients.items()]
    return page.chain(page.name("M", end), terms + [("{}", each) for each in constants], "kNm")


def _reactions(page, structure, moments):
    for joint in structure.supports:
        terms = []
        for end, member in structure.ends.items():
            if end[0] == joint:
                minus = "-" * ((end == member.name) == (page.sign > 0))
                terms.append(member.simple_shear_term(end))
                terms += [(minus + "{}/{}", moments[each], member.length) for each in (end, end[::-1])]
        if structure.overhang and structure.overhang.name[0] == joint:
            terms.append(("{}", structure.overhang.point))
        page.chain(page.name("R", joint), terms, "kN")


def stiffness(page):
    structure = beam(page.rng, plain=True)
    fixed, ends = fixed_end_moments(page, structure), structure.ends
    turns = {joint: page.movement(joint) for joint in structure.turning}
    page.say("The stiffness matrix")
    entries = {}
    for row, near in enumerate(turns, 1):
        for column, far in enumerate(turns, 1):
            own = [4 * m.rigidity / m.length for end, m in ends.items() if end[0] == near == far]
            shared = [2 * m.rigidity / m.length for end, m in ends.items() if end == near + far]
            if column >= row and (entry := sum(own + shared)):
                entry = page.value(page.name("K", f"{row}{column}"), entry, after="EI")
                entries[near, far] = entries[far, near] = entry
    equations = [
        page.equation(
            {name: entries[near, far] for far, name in turns.items() if (near, far) in entries},
            sum(moment for end, moment in fixed.items() if end[0] == near),
        )
        for near in turns
    ]
    found = page.solve(equations, list(turns.values()))
    for end, member in ends.items():
        factors = zip(end, (4, 2), strict=True)
        terms = [
            ("{}*{}/{}", k * member.rigidity, found[turns[j]], member.length)
            for j, k in factors
            if j in turns
        ]
        page.chain(page.name("M", end), [("{}", fixed[end]), *terms], "kNm")
    return structure.spec, {"method": "stiffness"}
