"""What can still be checked in a file whose joints or members could not be laid out."""

from collections.abc import Collection
from contextlib import suppress

from handcalc.basics.errors import HandcalcError
from handcalc.reading.context import Context
from handcalc.reading.document.shapes import Fields, items_of
from handcalc.reading.document.tree import Scalar
from handcalc.reading.loads.entry import Entry, read_entry
from handcalc.reading.loads.on_members import MEMBER_LOAD_KEYS
from handcalc.reading.loads.targets import check_target_names
from handcalc.reading.quantities import dimensions
from handcalc.reading.structure.joints import joint_names
from handcalc.reading.structure.members import check_members_alone, may_add_joints
from handcalc.reading.structure.supports import read_supports

_SIZES = {"point": dimensions.FORCE, "udl": dimensions.INTENSITY, "moment": dimensions.MOMENT}


def check_unplaced(fields: Fields, context: Context) -> None:
    joints: Collection[str] = ()
    are_all_named = False
    with suppress(HandcalcError):
        joints = joint_names(fields)
        are_all_named = bool(joints) and not may_add_joints(fields, context)
    if joints:
        with context.faults.noted():
            check_members_alone(fields, joints, context)
        with context.faults.noted():
            read_supports(fields.get("supports"), joints, context)
    for node in items_of(fields.get("loads")):
        with context.faults.noted():
            entry = read_entry(node, context, MEMBER_LOAD_KEYS)
            if are_all_named:
                check_target_names(entry, joints)
            _check_size(entry)


def _check_size(entry: Entry) -> None:
    if entry.kind in _SIZES and isinstance(entry.fields[entry.kind], Scalar):
        entry.size(_SIZES[entry.kind])
