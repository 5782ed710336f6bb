"""Second names in `quantities`, which programs may rely on and no page prints."""

from collections.abc import Iterable

from handcalc.mechanics.shortcuts.overhangs import cut_overhangs
from handcalc.mechanics.shortcuts.symmetry import find_symmetry
from handcalc.model import Problem


def names_by_tip(problem: Problem, names: Iterable[str]) -> dict[str, str]:
    """The cut at the centre of a symmetric beam also goes by the letter of an overhang's tip: FEM_CA."""
    cut, overhangs = cut_overhangs(problem) if problem.is_plain else (problem, ())
    if not overhangs or not (printed := find_symmetry(cut, problem.joints)):
        return {}
    other = find_symmetry(cut)
    assert other
    letters = {end.far: other.cuts[left].far for left, end in printed.cuts.items()}

    def renamed(part: str) -> str:
        joints = [*part] if problem.has_letters_only and len(part) == 2 else [part]
        return "".join(letters.get(joint, joint) for joint in joints)

    split = ((name, *name.split("_")) for name in names)
    return {"_".join([letter, *map(renamed, parts)]): name for name, letter, *parts in split}
