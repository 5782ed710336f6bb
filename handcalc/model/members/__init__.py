"""One file for each kind of member, and the law of bending from which its stiffnesses follow."""

from handcalc.model.members.arch import ParabolicArch
from handcalc.model.members.bar import Bar
from handcalc.model.members.base import Member
from handcalc.model.members.hanging_cable import HangingCable
from handcalc.model.members.law import PRISMATIC, Condition, Flexibility, Law, PrismaticMoments, Stiffness
from handcalc.model.members.prismatic import PrismaticBeam
from handcalc.model.members.rigid import RigidMember
from handcalc.model.members.shear_flexible import ShearFlexibleBeam
