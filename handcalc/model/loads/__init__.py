"""One file for each kind of load, behind the interface in `base`."""

from handcalc.model.loads.base import JointLoad, Load, MemberLoad
from handcalc.model.loads.joint_couple import JointCouple
from handcalc.model.loads.joint_force import JointForce
from handcalc.model.loads.linear import LinearLoad
from handcalc.model.loads.member_couple import MemberCouple
from handcalc.model.loads.misfit import Misfit
from handcalc.model.loads.point import PointLoad
from handcalc.model.loads.settlement import Settlement
from handcalc.model.loads.support_rotation import SupportRotation
from handcalc.model.loads.temperature import Temperature
