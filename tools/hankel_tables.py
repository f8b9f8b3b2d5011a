#!/usr/bin/env python3
"""Writes the coefficients of the scaled Hankel kernel, and the values that its tests compare with.

    python3 tools/hankel_tables.py

With w = -iz, exp(-iz) H_n(z) is a constant times E_n(w) = exp(w) K_n(w), whose expansions have real coefficients.
"""
import random
from pathlib import Path
from typing import Any

import mpmath as mp  # type: ignore[import]

Number = Any
ROOT = Path(__file__).resolve().parent.parent
SERIES_TERMS = 25
FIT_ERROR = 3e-16
# Each rational function serves |w| >= radius and |arg w| <= so many degrees.
TIERS = [(1, 90), (2.5, 90), (7, 90), (20, 180), (100, 180), (2000, 180), (1e7, 180)]


def scaled_k(order: int, w: Number) -> Number:
    return mp.exp(w) * mp.besselk(order, w)


def series(order: int) -> list[Number]:
    """Pairs of Taylor coefficients of A and B, highest first, where w^n E_n(w) = B(w) - A(w) ln w."""
    a, b = [mp.mpf(0)] * (SERIES_TERMS + 1), [mp.mpf(0)] * (SERIES_TERMS + 1)
    for j in range(SERIES_TERMS // 2 + 1):
        term = 1 / (4 ** j * mp.factorial(j) ** 2)
        shift = mp.log(2) + mp.digamma(j + 1)
        # K_1 = -K_0', so w K_1 follows from the series of K_0 term by term.
        a[2 * j], b[2 * j] = (-2 * j * term, term * (1 - 2 * j * shift)) if order else (term, term * shift)
    return [sum(c[j] / mp.factorial(n - j) for j in range(n + 1))
            for n in reversed(range(SERIES_TERMS)) for c in (a, b)]


def boundary(radius: float, degrees: int) -> list[Number]:
    """Values of u = 1/w round half of a tier's sector. The error is largest there, and symmetric."""
    angle = mp.radians(degrees)
    spread = [(1 - mp.cospi((j + mp.mpf(0.5)) / 40)) / 2 for j in range(40)]
    ray = [mp.expj(angle) * s * s / radius for s in spread] if degrees < 180 else []
    return [mp.expj(angle * s) / radius for s in spread] + ray


def fit(points: list[Number], values: list[Number], degree: int) -> tuple[list[Number], Number]:
    """Pairs of coefficients of P and Q with P(0) = Q(0) = 1, by reweighted linear least squares, and the error."""
    q = [mp.mpf(1)]
    for _ in range(4):
        rows = []
        for u, f in zip(points, values):
            powers, weight = [u ** n for n in range(degree, 0, -1)], 1 / abs(mp.polyval(q, u))
            row = [weight * c for c in [*powers, *(-f * power for power in powers), f - 1]]
            rows += [[c.real for c in row], [c.imag for c in row]]
        columns = list(zip(*rows))
        gram = mp.matrix([[mp.fdot(left, right) for right in columns] for left in columns[:-1]])
        solution = list(mp.lu_solve(gram[:, :2 * degree], gram[:, 2 * degree]))
        p, q = solution[:degree] + [1], solution[degree:] + [1]
    error = max(abs(mp.polyval(p, u) / mp.polyval(q, u) / f - 1) for u, f in zip(points, values))
    return [c for pair in zip(p, q) for c in pair], error


def rational(order: int, radius: float, degrees: int) -> list[Number]:
    """The shortest P(u)/Q(u) that matches sqrt(2w/pi) E_n(w) on a tier."""
    points = boundary(radius, degrees)
    values = [scaled_k(order, 1 / u) / mp.sqrt(mp.pi * u / 2) for u in points]
    with mp.workdps(120):
        for degree in range(1, 20):
            coefficients, error = fit(points, values, degree)
            if error < FIT_ERROR:
                return coefficients
    raise ArithmeticError(f"no fit for order {order} beyond {radius}")


def table(name: str, values: list[Number]) -> str:
    pairs = [f"{float(a)!r}, {float(b)!r}," for a, b in zip(values[::2], values[1::2])]
    lines = "".join(f"        {' '.join(pairs[i:i + 2])}\n" for i in range(0, len(pairs), 2))
    return f"    private static ReadOnlySpan<double> {name} =>\n    [\n{lines}    ];\n"


def write_tables() -> None:
    tables = []
    for order in (0, 1):
        tables.append(table(f"Series{order}", series(order)))
        tables += [table(f"Order{order}Tier{i}", rational(order, *tier)) for i, tier in enumerate(TIERS)]
    radii = "".join(f"    private const double Radius{i} = {radius:.1f};\n" for i, (radius, _) in enumerate(TIERS))
    (ROOT / "src/HnaFast/Kernels/ScaledHankel.Tables.cs").write_text(
        "// Made by: python3 tools/hankel_tables.py\nnamespace HnaFast.Kernels;\n\n"
        "internal static partial class ScaledHankel\n{\n" + "\n".join([radii, *tables]) + "}\n")


def write_test_values() -> None:
    generator = random.Random(1)
    joints = [r * side for r in (1e-9, 1e-3, 0.1, *(radius for radius, _ in TIERS)) for side in (0.9999, 1.0001)]
    moduli = [10.0 ** n for n in (-140, -60, *range(-25, 13), 15, 60, 140)]
    moduli += joints + [10 ** generator.uniform(-1, 2) for _ in range(40)]
    lines = ["# Made by: python3 tools/hankel_tables.py", "# z, exp(-iz) H0(z), exp(-iz) H1(z), each as re im"]
    for modulus in sorted(moduli):
        lowest = -89.9 if modulus > 20 else 0
        for degrees in (0, 90, generator.uniform(0, 90), *([lowest, generator.uniform(lowest, 0)] if lowest else [])):
            z = complex(modulus * mp.expjpi(mp.mpf(degrees) / 180))
            w = mp.mpc(z.imag, -z.real)
            row = z, complex(-2j / mp.pi * scaled_k(0, w)), complex(-2 / mp.pi * scaled_k(1, w))
            lines.append(" ".join(f"{c.real!r} {c.imag!r}" for c in row))
    (ROOT / "tests/HnaFast.Tests/Kernels/ScaledHankelValues.txt").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    mp.mp.dps = 40
    write_tables()
    write_test_values()
