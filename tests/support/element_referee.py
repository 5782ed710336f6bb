"""A second referee, for what PyNite lacks: Timoshenko elements with penalties, in 60-digit arithmetic.

It shares no code and no formula with handcalc. Loads enter through the elements' shape functions.
"""

from mpmath import mp

from tests.support import specs

RIGID_EI, RIGID_EA, RIGID_SUPPORT = 10**15, 10**27, 10**40


def element_results(spec):
    with mp.workdps(70):
        return _Model(spec).results()


class _Element:
    def __init__(self, spec, name):
        (x1, y1), (x2, y2) = (map(mp.mpf, spec["joints"][joint]) for joint in name)
        self.length = L = mp.hypot(x2 - x1, y2 - y1)
        self.cos, self.sin = (x2 - x1) / L, (y2 - y1) / L
        section = spec["members"][name]
        section = (
            section if isinstance(section, dict) else {"EI": RIGID_EI if section == "rigid" else section}
        )
        self.EI, self.EA = section.get("EI", mp.mpf(10) ** -20), section.get("EA", RIGID_EA)
        self.phi = phi = 12 * self.EI / (section["GA"] * L**2) if "GA" in section else 0
        own = [end if end in spec["hinges"] or "EI" not in section else end[0] for end in (name, name[::-1])]
        self.freedoms = [
            (name[0], "x"),
            (name[0], "y"),
            (own[0], "r"),
            (name[1], "x"),
            (name[1], "y"),
            (own[1], "r"),
        ]
        a, b = self.EA / L, self.EI / (L**3 * (1 + phi))
        near, far, c, d = (4 + phi) * L**2 * b, (2 - phi) * L**2 * b, 6 * L * b, 12 * b
        rows = [[a, 0, 0, -a, 0, 0], [0, d, c, 0, -d, c], [0, c, near, 0, -c, far]]
        self.stiffness = mp.matrix(
            [*rows, [-n for n in rows[0]], [-n for n in rows[1]], [0, c, far, 0, -c, near]]
        )
        self.turn = mp.eye(6)
        for n in (0, 3):
            self.turn[n : n + 2, n : n + 2] = mp.matrix([[self.cos, self.sin], [-self.sin, self.cos]])
        self.loads = sum(
            (self._equivalent(load) for load in spec["loads"] if load.get("member") == name), mp.zeros(6, 1)
        )

    def _unit_force(self, at, way):
        s, L, phi = at / self.length, self.length, self.phi
        along, across = way[0] * self.cos + way[1] * self.sin, way[1] * self.cos - way[0] * self.sin
        far = (3 * s**2 - 2 * s**3 + phi * s) / (1 + phi)
        first = L * (s - 2 * s**2 + s**3 + phi * (s - s**2) / 2) / (1 + phi)
        last = L * (s**3 - s**2 - phi * (s - s**2) / 2) / (1 + phi)
        return mp.matrix(
            [along * (1 - s), across * (1 - far), across * first, along * s, across * far, across * last]
        )

    def _equivalent(self, load):
        L, phi = self.length, self.phi
        if "point" in load:
            return self._unit_force(load["at"], specs.direction(load)) * load["point"]
        if "moment" in load:
            s = load["at"] / L
            tilt = 6 * (s - s**2) / L
            turns = mp.matrix(
                [0, -tilt, 1 - 4 * s + 3 * s**2 + phi * (1 - s), 0, tilt, 3 * s**2 - 2 * s + phi * s]
            )
            return turns * specs.turning(load, "moment") / (1 + phi)
        if "misfit" in load:
            return mp.matrix([-1, 0, 0, 1, 0, 0]) * self.EA * mp.mpf(str(load["misfit"])) / L
        if "temperature" in load:
            alpha, top, bottom = (
                mp.mpf(str(load["alpha"])),
                *(load["temperature"][face] for face in ("top", "bottom")),
            )
            push, bend = (
                self.EA * alpha * (top + bottom) / 2,
                self.EI * alpha * (top - bottom) / load["depth"],
            )
            return mp.matrix([-push, 0, bend, push, 0, -bend])
        start, stop, first, last = specs.spread(load, L, self.cos, self.sin)
        total = mp.zeros(6, 1)
        for share, weight in ((0.5 - mp.sqrt(0.15), 5), (0.5, 8), (0.5 + mp.sqrt(0.15), 5)):
            size = (first + (last - first) * share) * (stop - start) * weight / 18
            total += self._unit_force(start + (stop - start) * share, specs.direction(load)) * size
        return total


class _Model:
    def __init__(self, spec):
        self.spec = spec
        self.elements = {name: _Element(spec, name) for name in spec["members"]}
        freedoms = [(joint, part) for joint in spec["joints"] for part in "xyr"]
        freedoms += [freedom for element in self.elements.values() for freedom in element.freedoms]
        self.index = {freedom: n for n, freedom in enumerate(dict.fromkeys(freedoms))}
        self.springs = [spring for joint in spec["supports"] for spring in self._springs(joint)]

    def _springs(self, joint):
        """(joint, direction in x, y and r, stiffness, movement of the ground along it)."""
        holds, kind = specs.support_of(self.spec["supports"][joint])
        ways = {"x": (1, 0, 0), "y": (0, 1, 0), "r": (0, 0, 1)}
        springs = [(ways[part], kind[f"k{part}"]) for part in ways if f"k{part}" in kind]
        if "angle" in kind:
            ways["y"] = (-mp.sin(mp.radians(kind["angle"])), mp.cos(mp.radians(kind["angle"])), 0)
        loads = [load for load in self.spec["loads"] if load.get("joint") == joint]
        down = sum(mp.mpf(str(load["settlement"])) for load in loads if "settlement" in load)
        turn = sum(mp.mpf(str(specs.turning(load, "rotation"))) for load in loads if "rotation" in load)
        springs += [(ways[part], RIGID_SUPPORT) for part in holds]
        return [(joint, way, stiffness, way[2] * turn - way[1] * down) for way, stiffness in springs]

    def _solve(self):
        size = len(self.index)
        # A trace of stiffness holds what nothing else does: an idle pin, or a beam on rollers.
        matrix, loads = mp.eye(size) * mp.mpf(10) ** -12, mp.zeros(size, 1)

        def add(freedoms, stiffness, forces):
            for i, row in enumerate(freedoms):
                loads[self.index[row]] += forces[i]
                for j, column in enumerate(freedoms):
                    matrix[self.index[row], self.index[column]] += stiffness[i, j]

        for element in self.elements.values():
            add(
                element.freedoms,
                element.turn.T * element.stiffness * element.turn,
                element.turn.T * element.loads,
            )
        for end, spring in self.spec["hinges"].items() if isinstance(self.spec["hinges"], dict) else ():
            add([(end, "r"), (end[0], "r")], mp.matrix([[1, -1], [-1, 1]]) * spring["kr"], [0, 0])
        for joint, way, stiffness, ground in self.springs:
            way = mp.matrix(way)
            add([(joint, part) for part in "xyr"], way * way.T * stiffness, way * stiffness * ground)
        for load in self.spec["loads"]:
            if "joint" in load and ("point" in load or "moment" in load):
                pushes = [load["point"] * n for n in specs.direction(load)] if "point" in load else [0, 0]
                couple = specs.turning(load, "moment") if "moment" in load else 0
                add([(load["joint"], part) for part in "xyr"], mp.zeros(3), [*pushes, couple])
        return mp.lu_solve(matrix, loads)

    def results(self):
        moved, found = self._solve(), {}
        for name, element in self.elements.items():
            ends = mp.matrix([moved[self.index[freedom]] for freedom in element.freedoms])
            local = list(element.stiffness * element.turn * ends - element.loads)
            found |= specs.end_actions(name, element.cos, element.sin, local)
        for joint in self.spec["joints"]:
            own = [moved[self.index[joint, part]] for part in "xyr"]
            pushes = [
                (way, k * (ground - mp.fdot(way, own))) for at, way, k, ground in self.springs if at == joint
            ]
            for n, (movement, force) in enumerate((("x", "x"), ("y", "y"), ("rotation", "moment"))):
                found["displacements", f"{joint} {movement}"] = own[n]
                found["reactions", f"{joint} {force}"] = sum(way[n] * push for way, push in pushes)
        if not any(way[0] for _, way, _, _ in self.springs):
            found = {
                key: value for key, value in found.items() if key[0] != "displacements" or key[1][-1] != "x"
            }
        return found
