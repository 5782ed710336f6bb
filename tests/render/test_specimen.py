from typing import get_args

from handcalc.trace.blocks import Block, Equation
from handcalc.trace.formula import Formula
from tests.render.specimen import specimen


def leaves(kind):
    return [leaf for each in kind.__subclasses__() for leaf in leaves(each)] or [kind]


def test_the_specimen_holds_every_block_and_every_node():
    blocks = [block for step in specimen().steps for block in step.blocks]
    sides = [side for block in blocks if isinstance(block, Equation) for side in block.sides]
    assert {type(block) for block in blocks} == set(get_args(Block))
    assert {type(node) for side in sides for node in side.walk()} == set(leaves(Formula))
