"""Virtual work and least work in symbols, with only the terms that a structure has."""

from collections.abc import Iterable, Sequence

from handcalc.sheet import Notation
from handcalc.steps.primary.work_terms import Source, WorkTerm
from handcalc.trace.formula import ZERO, Formula, Integral, Symbol, signed, total
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, listed, text

SUM = named("Σ")

Marks = tuple[str, int]
"""The subscript and the primes of one state's letters."""

_MEANINGS = {
    Source.SPRING: ("S", "a spring's force"),
    Source.GROWTH: ("e", "a member's free growth"),
    Source.TEMPERATURE: ("κ", "the free curvature"),
    Source.SETTLEMENT: ("δ", "a support's movement, with the same signs as its reaction"),
}


def member_length(notation: Notation) -> Symbol:
    """It is not L where the problem has another L, nor L_ij, since i and j number the redundants."""
    return named("L") if notation.any_length() == named("L") else named("ℓ")


def bar_rigidity(notation: Notation) -> Symbol:
    """A bar's own is not called EA in a truss where EA is what they are all multiples of."""
    problem, plain = notation.problem, named("EA")
    sizes = {member.axial_rigidity for member in problem.members if problem.is_truss}
    written = [notation.rigidity_text(size) for size in sizes if size is not None]
    is_multiple = any(each != plain and plain in each.walk() for each in written)
    return notation.name("EA", "b") if len(written) > 1 or is_multiple else plain


def in_symbols(
    notation: Notation, sources: Sequence[Source], real: Marks, unit: Marks, *, loaded: bool = True
) -> Formula:
    """The work of a unit force on the strains of a `loaded` state, or on those of another unit force."""
    x, length = notation.name("x"), member_length(notation)

    def both(letter: str) -> Formula:
        strained = notation.name(letter if loaded else letter.lower(), *real)
        virtual = notation.name(letter.lower(), *unit)
        return virtual**2 if strained == virtual else strained * virtual

    def imposed(letter: str, source: Source) -> Formula:
        return notation.name(letter, *unit) * notation.name(_MEANINGS[source][0])

    def along(integrand: Formula) -> Formula:
        return Integral(integrand, x, ZERO, length)

    terms = {
        Source.BENDING: along(both("M") / named("EI")),
        Source.SHEAR: along(both("V") / named("GA")),
        Source.STRETCH: both("N") * length / bar_rigidity(notation),
        Source.TORSION: both("T") * length / named("GJ"),
        Source.SPRING: both("S") / named("k"),
        Source.GROWTH: imposed("n", Source.GROWTH),
        Source.TEMPERATURE: along(imposed("m", Source.TEMPERATURE)),
        Source.SETTLEMENT: imposed("r", Source.SETTLEMENT),
    }
    is_alone = len(notation.problem.members) == 1
    sums = {
        key: term if is_alone and isinstance(term, Integral) else SUM * term for key, term in terms.items()
    }
    return total(signed(-1 if source is Source.SETTLEMENT else 1, sums[source]) for source in sources)


def letters_in_words(notation: Notation, sources: Sequence[Source]) -> Text:
    """Those that are not the usual M, V, N and T."""
    meanings = (_MEANINGS[source] for source in sources if source in _MEANINGS)
    if any(member.has_springs for member in notation.problem.members):
        moment = "a spring's force, which at a semi-rigid end is the end moment"
        meanings = (("S", moment) if each == _MEANINGS[Source.SPRING] else each for each in meanings)
    said = [text(notation.name(letter), f" is {meaning}") for letter, meaning in meanings]
    if Source.BENDING in sources and any(member.haunches for member in notation.problem.members):
        said.append(text(named("EI"), " grows in a haunch as the cube of its depth"))
    if member_length(notation) != named("L"):
        said.append(text(member_length(notation), " is a member's length"))
    if bar_rigidity(notation) != named("EA"):
        said.append(text(bar_rigidity(notation), " is a bar's own rigidity"))
    return text(" Here ", listed(said), ".") if said else ()


def over_rigidity_in_words(notation: Notation, terms: Iterable[WorkTerm]) -> Text:
    """Says where 400/EA comes from, when the term was 0.002."""
    reference, own = notation.reference, Source.STRETCH if notation.problem.is_truss else Source.BENDING
    if reference is None or reference.value is None or all(term.source is own for term in terms):
        return ()
    size = notation.numbers.datum(reference.value)
    return text(
        " A term without ", reference, " is put over it by multiplying by ", size / reference, ", which is 1."
    )
