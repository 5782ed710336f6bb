"""What IPython asks of an object that displays itself."""

from typing import Any

from handcalc.trace.steps import Trace


class Displayed:
    @property
    def _trace(self) -> Trace:
        raise NotImplementedError

    def _repr_html_(self) -> str:
        from handcalc.render.notebook import notebook_html

        return notebook_html(self._trace)

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        """For `nbconvert` to LaTeX or PDF, and for whatever shows no HTML."""
        from handcalc.render.documents import render_text
        from handcalc.render.notebook import notebook_latex

        trace = self._trace
        return {"text/latex": notebook_latex(trace), "text/plain": render_text(trace)}
