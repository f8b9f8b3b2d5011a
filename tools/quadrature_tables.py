#!/usr/bin/env python3
"""Prints the C# tables of four families of Gaussian rules.

    python3 tools/quadrature_tables.py > src/HnaFast/Quadrature/GaussTables.cs

A rule of n nodes integrates 2n functions exactly: the powers x^j, or the
powers and their products with ln x. Its nodes come from Newton's method on
those 2n equations, in decimal arithmetic with digits to spare for their
condition number. It takes a minute or two, and only the standard library.
"""
import math
from dataclasses import dataclass
from decimal import Decimal, getcontext
from typing import Iterator

Vector = list[Decimal]


@dataclass(frozen=True)
class Family:
    name: str
    summary: str
    half_line: bool
    logarithmic: bool
    largest: int


FAMILIES = [
    Family("Legendre", "Gauss-Legendre on (0, 1)", False, False, 46),
    Family("Laguerre", "Gauss-Laguerre", True, False, 46),
    Family("LogLegendre", "Generalised Gauss on (0, 1)", False, True, 60),
    Family("LogLaguerre", "Generalised Gauss-Laguerre", True, True, 60),
]


def euler_gamma() -> Decimal:
    """Euler's constant, by the method of Brent and McMillan."""
    n = getcontext().prec
    a, b = -Decimal(n).ln(), Decimal(1)
    u, v = a, b
    for k in range(1, 4 * n):
        b = b * n * n / (k * k)
        a = (a * n * n / k + b) / k
        u, v = u + a, v + b
    return u / v


def moments(family: Family, n: int) -> Vector:
    """The integrals of the functions that `equations` samples."""
    powers = range(n if family.logarithmic else 2 * n)
    if family.half_line:
        plain = [Decimal(math.factorial(j)) for j in powers]
        factors = [-euler_gamma()]
        for j in powers[1:]:
            factors.append(factors[-1] + 1 / Decimal(j))
    else:
        plain = [1 / Decimal(j + 1) for j in powers]
        factors = [-m for m in plain]
    logs = [m * f for m, f in zip(plain, factors)]
    return plain + logs if family.logarithmic else plain


def equations(family: Family, nodes: Vector) -> Iterator[Vector]:
    """For each function f, the values f(x) and then x f'(x) at the nodes."""
    count = len(nodes) * (1 if family.logarithmic else 2)
    powers = [[x ** j for x in nodes] for j in range(count)]
    for j, row in enumerate(powers):
        yield row + [j * p for p in row]
    if family.logarithmic:
        logs = [x.ln() for x in nodes]
        for j, row in enumerate(powers):
            values = [p * log for p, log in zip(row, logs)]
            yield values + [j * v + p for v, p in zip(values, row)]


def solve(rows: list[Vector]) -> Vector:
    """Gaussian elimination; each row ends with its right-hand side."""
    upper = []
    while rows:
        pivot = rows.pop(max(range(len(rows)), key=lambda i: abs(rows[i][0])))
        rest = [value / pivot[0] for value in pivot[1:]]
        upper.append(rest)
        rows = [[a - r[0] * b for a, b in zip(r[1:], rest)] for r in rows]
    answer: Vector = []
    for row in reversed(upper):
        answer.insert(0, row[-1] - sum(a * x for a, x in zip(row, answer)))
    return answer


def guess(family: Family, smaller: list[list[float]]) -> list[float]:
    """Nodes for the next rule, from those of the smaller ones."""
    if not smaller:
        return [0.4]
    last = smaller[-1]
    n = len(last) + 1
    if n < 8:
        top = last[-1] + 6 if family.half_line else 1.0
        return [0.4 * a + 0.6 * b if a else 0.4 * b
                for a, b in zip([0.0] + last, last + [top])]
    # Counted from its nearer end, a node moves smoothly with ln n.
    sizes = [math.log(m) for m in range(n - 3, n)]
    weights = [math.prod((math.log(n) - t) / (s - t) for t in sizes if t != s)
               for s in sizes]
    return [math.prod(math.pow(rule[i if 2 * i < n else i - n], w)
                      for rule, w in zip(smaller[-3:], weights))
            for i in range(n)]


def refine(family: Family, start: list[float]) -> tuple[Vector, Vector]:
    """The nodes and weights, to 22 digits or more."""
    n = len(start)
    getcontext().prec = 50 + 3 * n
    nodes, exact = [Decimal(x) for x in start], moments(family, n)
    for _ in range(200):
        # Solve sum(w f(x) + c x f'(x)) = moment; x then moves by x c / w.
        answer = solve([row + [m] for row, m
                        in zip(equations(family, nodes), exact)])
        weights = answer[:n]
        steps = [x * c / abs(w) for x, w, c in zip(nodes, weights, answer[n:])]
        ends = [Decimal(0), *nodes,
                2 * nodes[-1] if family.half_line else Decimal(1)]
        worst = max(abs(step) / min(b - a, c - b) for step, a, b, c
                    in zip(steps, ends, nodes, ends[2:]))
        if worst < Decimal("1e-24") and min(weights) > 0:
            return nodes, weights
        damping = max(Decimal(1), 4 * worst)
        nodes = [x + step / damping for x, step in zip(nodes, steps)]
    raise ArithmeticError(f"{family.name}: no rule of {n} nodes was found")


def table(family: Family) -> Iterator[str]:
    sizes = "2, 4" if family.logarithmic else "1, 2"
    yield (f"    /// <summary>{family.summary}, with {sizes}, ..., "
           f"{family.largest} nodes.</summary>")
    yield f"    public static ReadOnlySpan<double> {family.name} =>"
    yield "    ["
    smaller: list[list[float]] = []
    for n in range(1, family.largest + 1):
        nodes, weights = refine(family, guess(family, smaller))
        smaller.append([float(x) for x in nodes])
        if n % 2 == 0 or not family.logarithmic:
            for values in nodes, weights:
                yield " " * 7 + "".join(f" {float(v)!r}," for v in values)
    yield " " * 7 + " 0," * 8
    yield "    ];"


def main() -> None:
    print("""// <auto-generated>
// python3 tools/quadrature_tables.py > src/HnaFast/Quadrature/GaussTables.cs
// </auto-generated>
namespace HnaFast.Quadrature;

/// <summary>
/// Each rule is a line of nodes and a line of weights. Zeros close each
/// table, so that a whole vector can be read from any entry.
/// </summary>
internal static class GaussTables
{""")
    print("\n\n".join("\n".join(table(family)) for family in FAMILIES))
    print("}")


if __name__ == "__main__":
    main()
