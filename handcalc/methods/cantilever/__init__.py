"""The cantilever method: the frame resists overturning as one tall beam would."""

from handcalc.steps.method import Method
from handcalc.steps.opening.refusals import require_storeyed

METHOD = Method(
    name="cantilever",
    title="Cantilever",
    phrase="the cantilever method",
    package=__name__,
    require=lambda problem: require_storeyed(problem, "cantilever"),
    estimate=True,
)
