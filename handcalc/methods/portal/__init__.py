"""The portal method: each storey's shear is shared among its columns as if every bay were a portal."""

from handcalc.steps.method import Method
from handcalc.steps.opening.refusals import require_storeyed

METHOD = Method(
    name="portal",
    title="Portal",
    phrase="the portal method",
    package=__name__,
    aliases=("portal-frame",),
    require=lambda problem: require_storeyed(problem, "portal"),
    estimate=True,
)
