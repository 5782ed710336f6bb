"""A problem as frozen data, in one set of units. x is to the right, y up, and moments are anticlockwise."""

from handcalc.model.members import Member
from handcalc.model.problem import Problem, Units
from handcalc.model.signs import Sense
from handcalc.model.structure import End, Joint, Support
from handcalc.model.variation import Variation
from handcalc.model.vector import DOWN, LEFT, ORIGIN, RIGHT, UP, Vector
