from typing import get_args

from handcalc.trace.blocks import Block, Equation, Paragraph
from handcalc.trace.formula import Formula
from tests.render.specimen import specimen


def leaves(kind):
    return [leaf for each in kind.__subclasses__() for leaf in leaves(each)] or [kind]


def test_the_specimen_holds_every_block_and_every_node():
    blocks = [block for step in specimen().steps for block in step.blocks]
    sides = [side for block in blocks if isinstance(block, Equation) for side in block.sides]
    # An Equality stands only among words.
    runs = [run for block in blocks if isinstance(block, Paragraph) for run in block.text]
    formulas = sides + [run for run in runs if isinstance(run, Formula)]
    assert {type(block) for block in blocks} == set(get_args(Block))
    assert {type(node) for formula in formulas for node in formula.walk()} == set(leaves(Formula))
