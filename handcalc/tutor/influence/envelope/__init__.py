"""The envelope of a moment or a shear, with its absolute greatest and least values."""

from handcalc.tutor.influence.envelope.working import work_envelope

__all__ = ["work_envelope"]
