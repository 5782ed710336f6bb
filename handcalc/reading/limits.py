"""How large an input may be. Each limit is far above any homework problem."""

FILE_BYTES = 200_000
NESTING = 20
"""Lists within lists in a file, and brackets within brackets in a quantity."""
VALUES = 20_000
"""Keys and values in a file, counting those of an alias each time it is used."""
JOINTS = 1000
MEMBERS = 2000
LOADS_ON_A_MEMBER = 100
LOADS = 10_000
MOVING_LOADS = 10
AXLES = 40
CASES = 100
"""Load cases, and combinations of them."""
FAULTS = 20
"""In one refusal."""
SYMBOLS = 40
NAME_LENGTH = 30
QUANTITY_LENGTH = 200
MAGNITUDE = 40
"""A number other than zero lies between ten to the minus this and ten to this."""
DIGITS = 100
"""Of the numerator or the denominator of an exact number."""
VARIED_VALUES = 1_000_000
SYMBOL_POWER = 12
TERMS = 30
"""Of one quantity, once its brackets are multiplied out."""
WORKING_LINES = 1000
WORKING_LINE_LENGTH = 1000
ANSWERS_ON_A_LINE = 60
"""Of a student's typed working."""

EXACT_ROOTS = 2
"""More independent square roots than this make exact answers too long to read, so lengths are rounded."""
MEMBERS_WITH_EXACT_ROOTS = 12
