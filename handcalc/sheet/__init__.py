"""What an engine writes on: names, digits, units and words."""

from handcalc.sheet.notation import Notation, not_zero, sum_with_sign
from handcalc.sheet.options import Options
from handcalc.sheet.sheet import Sheet, value
from handcalc.sheet.style import Style
from handcalc.sheet.unknowns import Unknowns, displacement_name, rotation_name, shift_name
