"""Evaluates the output of `cyclolucas show --format json` over the integers."""

import json
from collections.abc import Callable
from math import prod
from pathlib import Path
from typing import Any

Residue = list[int]


def multiply(a: Residue, b: Residue, sums: list[int]) -> Residue:
    """The product modulo x^d − s_1·x^(d−1) + …, with the constant terms first."""
    d = len(sums)
    product = [0] * (2 * d)
    for i, x in enumerate(a):
        for j, y in enumerate(b):
            product[i + j] += x * y
    for top in range(2 * d - 1, d - 1, -1):
        for j, s in enumerate(sums, 1):
            product[top - j] -= (-1) ** j * s * product[top]
    return product[:d]


def run(program: dict[str, Any], inputs: list[Residue], sums: list[int]) -> list[Residue]:
    values = dict(zip(program["inputs"], inputs))
    for stage in program["stages"]:
        for step in stage["assignments"]:
            terms = [(c, multiply(values[a], values[b], sums)) for c, a, b in step["products"]]
            terms += [(c, values[a]) for c, a in step["multiples"]]
            total = [sum(int(c) * value[i] for c, value in terms) for i in range(len(sums))]
            total[0] += int(step["constant"])
            assert all(x % int(step["divisor"]) == 0 for x in total)
            values[step["name"]] = [x // int(step["divisor"]) for x in total]
    return [values[name] for name in program["outputs"]]


def elementary_sums(y: Residue, sums: list[int]) -> list[int]:
    """Those of the conjugates of y, by Newton's identities, with the empty product first."""
    d = len(sums)
    basis = [[int(i == j) for j in range(d)] for i in range(d)]
    elementary, traces, power = [1], [], y
    for j in range(1, d + 1):
        traces.append(sum(multiply(power, basis[i], sums)[i] for i in range(d)))
        elementary.append(sum((-1) ** i * elementary[-1 - i] * traces[i] for i in range(j)) // j)
        power = multiply(power, y, sums)
    return elementary


def load(path: str) -> Callable[[list[int]], list[int]]:
    shown = json.loads(Path(path).read_text(encoding="utf-8"))

    def recurrence(sums: list[int]) -> list[int]:
        if shown["form"] == "flat":
            powers = [[s**m for m in range(2 * shown["p"] + 1)] for s in sums]
            return [
                sum(int(c) * prod(row[m] for row, m in zip(powers, ms)) for c, ms in terms)
                for terms in shown["polynomials"]
            ]
        if shown["form"] == "staged":
            return [value for [value] in run(shown, [[s] for s in sums], [0])]
        [image] = run(shown, [multiply([0, 1], [1], sums)], sums)
        return [elementary_sums(image, sums)[j] for j in shown["sums"]]

    return recurrence
