"""Sensible sizes for symbols, so that each load and spring shows in a drawing."""

import math
from collections.abc import Iterable, Sequence
from statistics import median

from handcalc.algebra import Expr, S
from handcalc.reading.quantities import dimensions as kinds
from handcalc.reading.quantities.dimensions import Kind
from handcalc.reading.sampling.orders import Orders
from handcalc.reading.sampling.search import size_of

Reading = tuple[Expr, Kind]


def size_lengths(lengths: Sequence[Expr], orders: Orders) -> None:
    """By custom L is a span, h a height, and any other letter a part of one of them."""
    numbers = [abs(orders.size(length)) for length in lengths if length.is_number and length != 0]
    scale = median(numbers) / 5 if numbers else 1
    for length in lengths:
        for name in orders.unsampled(length):
            orders.suggest(name, scale * {"l": 6, "h": 4}.get(name.name[0].lower(), 2))


def size_the_rest(readings: Sequence[Reading], span: float, orders: Orders) -> None:
    """Each symbol makes the first quantity that holds it comparable with the numbers already there."""
    per_force = {kinds.FORCE: 1, kinds.INTENSITY: 2 / span, kinds.MOMENT: span / 4}
    force = _typical(readings, per_force, orders) or 10
    per_rigidity = {
        kinds.FLEXURAL_RIGIDITY: 1,
        kinds.SPRING: 10 / span**3,
        kinds.ROTATIONAL_SPRING: 4 / span,
        kinds.SHEAR_RIGIDITY: 30 / span**2,
        kinds.AXIAL_RIGIDITY: 300 / span**2,
    }
    per_strain = {kinds.MOVEMENT: span, kinds.ANGLE: 1}
    strain = _typical(readings, per_strain, orders) or 0.002
    rigidity = _typical(readings, per_rigidity, orders) or force * span**2 / (40 * strain)
    strain = force * span**2 / (40 * rigidity)
    targets = {kinds.DEPTH: span / 12, kinds.TEMPERATURE: 20, kinds.EXPANSION: 1e-5, kinds.LENGTH: span / 3}
    for shares, scale in ((per_force, force), (per_rigidity, rigidity), (per_strain, strain)):
        targets |= {kind: share * scale for kind, share in shares.items()}
    for value, kind in sorted(readings, key=lambda reading: len(reading[0].free_symbols)):
        aim_at(value, targets[kind], orders)


def _typical(readings: Iterable[Reading], shares: dict[Kind, float], orders: Orders) -> float:
    sizes = [
        abs(orders.size(value)) / shares[kind]
        for value, kind in readings
        if kind in shares and not orders.unsampled(value)
    ]
    return median([size for size in sizes if 0 < size < math.inf] or [0])


def aim_at(value: Expr, target: float, orders: Orders) -> None:
    """Samples the value's new symbols, taking it to vary as a power of the last of them."""
    if not (names := orders.unsampled(value)):
        return
    for name in names[:-1]:
        orders.suggest(name, 2)
    at_one, at_two = (abs(size_of(value, {**orders.samples, names[-1]: S(n)})) for n in (1, 2))
    power = math.log2(at_two / at_one) if 0 < at_one < math.inf and 0 < at_two < math.inf else 0
    orders.suggest(names[-1], (target / at_one) ** (1 / power) if abs(power) > 0.4 else target)
