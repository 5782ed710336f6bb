"""The greatest and least value that the problem's loads give on one influence line."""

from handcalc.tutor.influence.loading.totals import work_loading

__all__ = ["work_loading"]
