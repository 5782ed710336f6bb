import pytest
from rich.cells import cell_len

from handcalc.render.documents import render_text
from tests.render.specimen import (
    MARKUP,
    distribution,
    fixed_end_moment,
    specimen,
    stiffness,
    trace_of,
    with_words_everywhere,
)


def body(block, width):
    return render_text(trace_of(block), width).partition("──────────\n\n")[2].splitlines()


@pytest.mark.parametrize("width", [40, 61, 80, 100])
@pytest.mark.parametrize(
    "trace", [specimen(), with_words_everywhere("連続梁 " * 3), with_words_everywhere("W" * 25)]
)
def test_no_line_is_wider_than_asked(trace, width):
    assert [line for line in render_text(trace, width).splitlines() if cell_len(line) > width] == []


def test_an_equation_turns_at_its_equals_signs():
    assert body(fixed_end_moment(), 44) == [
        "    FEM_BC = −Pab²/L²",
        "           = −(140)(1.25)(2.5)²/3.75²",
        "           = −77.78 kN·m",
    ]


def test_a_table_is_aligned_under_its_groups():
    assert body(distribution(2, 1), 80) == [
        "  Moments in kN·m",
        "  ─────────────────────────────────────",
        "  Joint         B              C",
        "           ────────────  ──────────────",
        "  End         BA     BC      CB      CD",
        "  ─────────────────────────────────────",
        "  Balance  −7.77   8.88    9.99  −11.10",
        "  ─────────────────────────────────────",
        "  Total    10.36  11.84  −13.32   14.80",
        "  ─────────────────────────────────────",
    ]


def test_matrices_stand_side_by_side():
    assert body(stiffness(3), 80) == [
        "                 θ_1      θ_2        θ_3",
        "           ⎡  0.1429  −0.2857 ┆   0.4286 ⎤ ← θ_1 ⎧ θ_1 ⎫   ⎧  wL²/8 ⎫",
        "    (EI/L) ⎢ −0.2857   0.5714 ┆  −0.8571 ⎥ ← θ_2 ⎨ θ_2 ⎬ = ⎨  wL²/9 ⎬",
        "           ⎢ ┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄ ⎥       ⎩ θ_3 ⎭   ⎩ wL²/10 ⎭",
        "           ⎣  0.4286  −0.8571 ┆    1.286 ⎦ ← θ_3",
    ]


def test_markup_is_printed_as_typed_and_controls_are_not():
    written = render_text(with_words_everywhere(MARKUP), 400)
    assert "\x1b" not in written
    assert written.startswith(MARKUP.replace("\x1b", "\ufffd"))


def test_a_figure_is_replaced_by_its_description():
    assert "[Figure: A simply supported beam under a uniform load.]" in render_text(specimen())
