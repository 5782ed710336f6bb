"""A quick sample of the study in tests/study/working.py."""

import pytest

from tests.study.working import KINDS, outcomes, scripts


@pytest.mark.parametrize("kind", KINDS)
def test_right_working_is_cleared_and_a_spoiled_line_is_the_only_wrong_one(kind):
    right, *spoiled = scripts(kind, 0)
    assert outcomes(right) == {"cleared": True}
    assert outcomes(spoiled[-1]) == {"named": True, "alone": True}
