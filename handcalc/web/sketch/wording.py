"""A refusal in the words of a form, which has no dashes, colons or lines."""

from handcalc.basics.errors import HandcalcError


def form_words(fault: HandcalcError) -> str:
    return fault.cause
