"""The key `moving`: trains of axles, and uniform loads that may stand anywhere."""

from handcalc.algebra import Expr, S
from handcalc.model.moving import MovingLoad
from handcalc.reading import limits
from handcalc.reading.context import Context
from handcalc.reading.document.commas import COMMA_MEND
from handcalc.reading.document.shapes import Fields, fields_of, flag_of, items_of, keys, scalar_of
from handcalc.reading.document.tree import Items, Node, quoted
from handcalc.reading.faults import Faults
from handcalc.reading.loads.combinations import Moving, case_name
from handcalc.reading.quantities.dimensions import FORCE, INTENSITY, LENGTH, Kind

_KEYS = keys(
    ("axles", "spacing", "reversible", "udl", "length", "case"),
    **dict.fromkeys(("axle", "wheels", "point", "points"), "axles"),
    spacings="spacing",
    uniform="udl",
)
_EXAMPLE = "'moving: {axles: [50, 30], spacing: [2.5]}' or 'moving: {udl: 4, length: 5}'"
_MISPLACED = {
    **dict.fromkeys(("at", "from", "to"), "A moving load has no place. One that has goes under 'loads'."),
    **dict.fromkeys(("member", "members", "path"), "It travels along the whole path, which --path sets."),
    "direction": "A moving load acts downward. To try a train both ways round, write 'reversible: true'.",
}
_BELONGS_TO = {"spacing": "axles", "reversible": "axles", "length": "udl"}


def read_moving(node: Node, context: Context) -> Moving:
    if len(items := items_of(node)) > limits.MOVING_LOADS:
        raise node.refusal(f"There are more than {limits.MOVING_LOADS} moving loads.", "List fewer.")
    found: list[tuple[Node, MovingLoad]] = []
    faults = Faults()
    for item in items:
        with faults.noted():
            found += _entry(item, context)
    faults.refuse_any()
    return found


def _entry(node: Node, context: Context) -> Moving:
    """Axles and a udl in one entry are two loads. Each comes with where its case is, or should be."""
    fields = fields_of(node, _KEYS, "a moving load", _EXAMPLE, _MISPLACED)
    for key, owner in _BELONGS_TO.items():
        is_harmless = key == "reversible" and "udl" in fields
        if key in fields and owner not in fields and not is_harmless:
            cause = f"'{key}' goes with '{owner}', which this moving load lacks."
            raise fields[key].refusal(cause, f"Write them in one entry, as in {_EXAMPLE}.")
    if not fields.keys() & {"axles", "udl"}:
        raise node.refusal("This moving load has neither 'axles' nor 'udl'.", f"Write {_EXAMPLE}.")
    case = case_name(fields["case"]).text if "case" in fields else ""
    loads = [_train(fields, case, context)] if "axles" in fields else []
    if "udl" in fields:
        udl = _downward(fields["udl"], INTENSITY, "a moving udl", context)
        length = context.positive(fields["length"], LENGTH, "a udl's length") if "length" in fields else None
        loads.append(MovingLoad(udl=udl, length=length, case=case))
    return [(fields.get("case", node), load) for load in loads]


def _train(fields: Fields, case: str, context: Context) -> MovingLoad:
    axles, gaps = items_of(fields["axles"]), items_of(fields.get("spacing"))
    if not 0 < len(axles) <= limits.AXLES:
        cause = f"A train has between 1 and {limits.AXLES} axles."
        raise fields["axles"].refusal(cause, "List their loads from left to right, as in 'axles: [50, 30]'.")
    if gaps and len(axles) > 1 and not isinstance(fields["spacing"], Items):
        gaps *= len(axles) - 1
    if len(gaps) != len(axles) - 1:
        written = fields.get("spacing", fields["axles"])
        cause, mend = _wrong_count(len(axles), len(gaps))
        is_tight = any(isinstance(each, Items) and each.tight for each in (written, fields["axles"]))
        raise written.refusal(cause, f"{mend} {COMMA_MEND}" if is_tight else mend)
    return MovingLoad(
        axles=tuple(_downward(axle, FORCE, "an axle's load", context) for axle in axles),
        spacing=tuple(context.positive(gap, LENGTH, "a spacing of axles") for gap in gaps),
        reversible="reversible" in fields and flag_of(fields["reversible"], "'reversible'"),
        case=case,
    )


def _wrong_count(axles: int, gaps: int) -> tuple[str, str]:
    if axles == 1:
        return "A single axle has no spacing.", "Take out 'spacing', or list the other axles."
    needed = "1 spacing" if axles == 2 else f"{axles - 1} spacings"
    example = ", ".join(["2.5"] * (axles - 1)) if axles < 6 else "2.5, 2.5, …"
    return (
        f"{axles} axles need {needed}, but {gaps or 'none'} {'are' if gaps > 1 else 'is'} given.",
        f"List the distance from each axle to the next, as in 'spacing: [{example}]'.",
    )


def _downward(node: Node, kind: Kind, what: str, context: Context) -> Expr:
    size = context.value(node, kind, what)
    if not context.orders.allows(S.Zero, size):
        cause = f"{quoted(scalar_of(node, what).text)} cannot be {what}, which must be greater than zero."
        raise node.refusal(cause, "A moving load acts downward, so write its size with no sign.")
    return size
