"""A member that does not deform: the limit of a prismatic beam as its EI grows."""

from handcalc.model.members.prismatic import PrismaticBeam


class RigidMember(PrismaticBeam):
    rigid = True
