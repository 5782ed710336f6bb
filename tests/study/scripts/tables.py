"""Moment distribution tables, as a student types them."""

from tests.study.scripts.page import Number, shown
from tests.study.scripts.structures import beam, portal

LABELS = [
    {"head": "Member", "balance": "Bal", "carry": "CO", "total": "Total"},
    {"head": "End", "balance": "Dist", "carry": "C.O.", "total": "Sum"},
    {"head": "", "balance": "Balance", "carry": "Carry-over", "total": "Final"},
]
ZERO = Number(0.0)


class Table:
    def __init__(self, page, structure):
        rng, self.page, self.structure = page.rng, page, structure
        self.labels, self.between = rng.choice(LABELS), rng.choice(["\t", "\t", ",", ";", None])
        self.blank = rng.choice(["0", "-"] if self.between is None else ["", "", "0"])
        self.decimals, self.factor_decimals = rng.choice([1, 2, 2, 3]), rng.choice([2, 3, 3, 4])
        self.pinned = structure.simple_ends if rng.random() < 0.6 else []
        self.order = rng.choice(["together", "together", "in turn", "one row"])
        self.ends_on = rng.choice(["balance", "fixed ends"])
        self.shows_stiffness, self.shows_carry = rng.random() < 0.25, rng.random() < 0.2
        self.releases_first = rng.random() < 0.5
        self.columns = [*structure.ends, *([structure.overhang.name] if structure.overhang else [])]
        if rng.random() < 0.15:
            self.columns.sort(key=lambda end: (end[0], -ord(end[1])))
        self.shares = {}

    def line(self, label, cells):
        if self.between is None:
            self.page.lines.append(f"{label:<11}" + "".join(f"{cell:>10}" for cell in cells))
        else:
            self.page.lines.append(self.between.join([label, *cells]))

    def cells(self, values, decimals, term=True):
        return {
            end: self.page.typed(values[end], decimals=decimals, term=term, column=end)
            for end in self.columns
            if end in values
        }

    def show(self, label, cells):
        self.line(label, [shown(cells[end]) if cells.get(end) else self.blank for end in self.columns])
        return cells

    def row(self, label, values, decimals=None, term=True):
        return self.show(label, self.cells(values, decimals or self.decimals, term))

    def factors(self):
        self.line(self.labels["head"], self.columns)
        if self.shares:
            self.show("DF", self.shares)
            return
        stiffnesses = {
            end: Number((3 if end[1] in self.pinned else 4) * member.rigidity / member.length)
            for end, member in self.structure.ends.items()
            if end[0] in self.structure.turning
        }
        if self.shows_stiffness:
            inner = {end: k for end, k in stiffnesses.items() if end[0] not in self.structure.simple_ends}
            stiffnesses |= self.row("K", inner, 3, term=False)
        shares = {
            end: k / sum(other for at, other in stiffnesses.items() if at[0] == end[0])
            for end, k in stiffnesses.items()
        }
        self.shares = self.row("DF", shares, self.factor_decimals, term=False)
        self.carries = {end: Number(0.5) for end in shares if end[1] not in self.pinned}
        if self.shows_carry:
            typed = self.row("COF", self.carries, 2, term=False)
            self.carries = {end: Number(each.value) for end, each in typed.items()}

    def distribute(self, starting, couples):
        """Returns the totals. A joint is taken as balanced once it has been, as on paper."""
        self.factors()
        rows = [self.row("FEM", starting)]
        waiting = {joint: Number(-couples.get(joint, 0)) for joint in self.structure.turning}

        def arrive(cells):
            for end, cell in cells.items():
                if end[0] in waiting:
                    waiting[end[0]] += cell

        def balancing(joints):
            values = {end: -share * waiting[end[0]] for end, share in self.shares.items() if end[0] in joints}
            waiting.update(dict.fromkeys(joints, ZERO))
            return self.cells(values, self.decimals)

        def carrying(cells, only_fixed=False):
            values = {
                end[::-1]: cell * self.carries[end] for end, cell in cells.items() if end in self.carries
            }
            values = {end: each for end, each in values.items() if not (only_fixed and end[0] in waiting)}
            values = {end: each for end, each in values.items() if each}
            arrive(cells := self.cells(values, self.decimals))
            return cells

        def cycle(joints, is_last=False):
            balanced = balancing(joints)
            if self.order == "one row":
                rows.append(self.show(f"{self.labels['balance']} {joints[0]}", balanced | carrying(balanced)))
                return
            rows.append(self.show(self.labels["balance"], balanced))
            if not (is_last and self.ends_on == "balance") and (sent := carrying(balanced, is_last)):
                rows.append(self.show(self.labels["carry"], sent))

        arrive(rows[0])
        small = max(0.002 * max(abs(cell.value) for cell in rows[0].values()), 3 * 10**-self.decimals)
        if self.releases_first and self.order != "one row" and any(waiting[joint] for joint in self.pinned):
            cycle(self.pinned)
        for _ in range(25):
            worst = max(waiting, key=lambda joint: abs(waiting[joint].value))
            if abs(waiting[worst].value) < small:
                if self.order == "together" and abs(waiting[worst].value) > 1.5 * 10**-self.decimals:
                    cycle(list(waiting), is_last=True)
                break
            cycle(list(waiting) if self.order == "together" else [worst])
        sums = {end: sum(row.get(end, ZERO) for row in rows) for end in self.columns}
        return self.row(self.labels["total"], sums, term=False)


def _starting(page, structure):
    moments = {
        end: member.fixed_end(end) - 6 * member.rigidity * member.chord / member.length
        for end, member in structure.ends.items()
    }
    if tip := structure.overhang:
        moments[tip.name] = -tip.point * tip.length
    return {end: page.sign * moment for end, moment in moments.items()}


def distribution_beam(page):
    structure = beam(page.rng)
    couples = {joint: page.sign * size for joint, size in structure.couples.items()}
    quotes_totals = page.rng.random() < 0.3
    page.say("Moment distribution")
    totals = Table(page, structure).distribute(_starting(page, structure), couples)
    if quotes_totals:
        page.lines.append("")
        for end, total in totals.items():
            page.value(page.name("M", end), total, "kNm")
    return structure.spec, {}


def distribution_portal(page):
    structure = portal(page.rng)
    table, legs = Table(page, structure), {end: m for end, m in structure.ends.items() if m.sways}
    page.say("With the sway prevented")
    held = table.distribute(_starting(page, structure), {})
    page.lines.append("")
    page.say("Now an arbitrary sway")
    size = -page.sign * 100 * structure.members[0].length ** 2
    swayed = table.distribute({end: size / member.length**2 for end, member in legs.items()}, {})
    page.lines.append("")
    held_shear, sway_shear = (sum(each[end] / m.length for end, m in legs.items()) for each in (held, swayed))
    factor = page.value("c", -(held_shear + page.sign * structure.push) / sway_shear)
    for end in structure.ends:
        page.chain(page.name("M", end), [("{}", held[end]), ("{}*{}", factor, swayed[end])], "kNm")
    return structure.spec, {}
