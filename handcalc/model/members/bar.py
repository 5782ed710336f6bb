"""A pin-ended bar or a cable: a prismatic member with an EA alone, which takes no end moment."""

from handcalc.model.members.prismatic import PrismaticBeam


class Bar(PrismaticBeam):
    bar = True
