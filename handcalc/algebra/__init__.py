"""Exact arithmetic on SymPy values, without `simplify` or `Matrix.solve`."""

from sympy import (
    Add,
    Expr,
    Integer,
    Mul,
    Piecewise,
    Poly,
    Pow,
    Rational,
    S,
    Symbol,
    asinh,
    atan,
    atan2,
    cos,
    count_ops,
    default_sort_key,
    oo,
    pi,
    sin,
    sqrt,
    sstr,
    tan,
)

from handcalc.algebra.arrays import Rows, multiplied, summed, transposed
from handcalc.algebra.effort import limited_effort
from handcalc.algebra.elimination import Elimination, eliminate
from handcalc.algebra.linear import Key, Linear, combine, unknown
from handcalc.algebra.polynomials import count_roots
from handcalc.algebra.swell import Swell
from handcalc.algebra.systems import solve_system
from handcalc.algebra.values import (
    NOISE,
    Samples,
    add_up,
    estimate,
    factors,
    like_terms,
    rounded,
    same,
    square_root,
    symbol,
    tidy,
)
