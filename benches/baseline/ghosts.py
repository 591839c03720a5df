#!/usr/bin/env python3
"""Builds SICs in any dimension d >= 4 from double sine values: one for each class of quadratic forms.

usage: ghosts.py D [--index N] [--bits B] [--keep R] [--blind N] [--orbits N] [-o FOLDER]
needs: pip install numpy scipy sympy python-flint

The yardstick for `sic solve D --method stark` in any dimension. The method is in docs/methods/ghosts.md.
"""

from __future__ import annotations

import argparse
import itertools
import json
import math
import random
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from pathlib import Path
from typing import Any, TypeAlias

import flint
import numpy as np
import scipy.optimize
import sympy
from flint import acb, arb, arb_poly

# NumPy's object arrays hide the types of their entries, and the same code runs on scalars and on arrays.
Number: TypeAlias = Any  # a number of FLINT, or an array of them
Residue: TypeAlias = Any  # an integer, or an array of them
Array: TypeAlias = "np.ndarray[Any, Any]"
Quadratic: TypeAlias = tuple[Fraction, Fraction | int]  # (x, y) for x + y sqrt D
Point: TypeAlias = tuple[int, ...]  # (u, v)
RayClass: TypeAlias = tuple[int, Point]
Log: TypeAlias = list[int]
Shape: TypeAlias = tuple[int, ...]
Table: TypeAlias = Callable[[int], tuple[Array, ...]]  # from a class to (u, v, places)

START = time.time()


def say(*words: object) -> None:
    print(f"{time.time() - START:8.1f} s ", *words, file=sys.stderr, flush=True)


def objects(values: Iterable[Number]) -> Array:
    return np.array(list(values), dtype=object)


def bits_of(values: Array | list[Array]) -> float:
    return max(float((abs(x).mid() + 1).log()) for x in np.ravel(values)) / math.log(2)


class TooRough(ArithmeticError):
    """More bits are needed."""


class NotNormal(ArithmeticError):
    """A spectrum has a zero."""


# 1. Orders and classes


class Order:
    """The order of discriminant D = (d + 1)(d - 3) / index^2. A number is a pair (x, y) that means x + y sqrt D."""

    def __init__(self, d: int, index: int) -> None:
        self.d, self.index = d, index
        self.D = D = (d + 1) * (d - 3) // index**2
        self.root = root = math.isqrt(D)
        self.cycles: list[list[tuple[int, int, int]]] = []
        self.class_of: dict[tuple[int, int], int] = {}
        for a, b in itertools.product(range(1, root + 1), range(root, 0, -1)):
            reduced = (D - b * b) % (4 * a) == 0 and root - b < 2 * a <= root + b
            if reduced and math.gcd(a, b, (D - b * b) // (4 * a)) == 1 and (a, b) not in self.class_of:
                cycle = []
                while (a, b) not in self.class_of:
                    self.class_of[a, b] = len(self.cycles)
                    q, onward = self.step(a, b)
                    cycle.append((a, b, q))
                    a, b = onward
                self.cycles.append(cycle)

    def step(self, a: int, b: int) -> tuple[int, tuple[int, int]]:
        """tau = (b + sqrt D) / 2a is q + 1 / (the next tau)."""
        q = (b + self.root + (a < 0)) // (2 * a)
        b = 2 * a * q - b
        return q, ((self.D - b * b) // (4 * a), b)

    def form(self, c: int, u: Residue, v: Residue) -> Residue:
        """The norm of u tau + v over that of the lattice of class c."""
        a, b, _ = self.cycles[c][0]
        return (b * b - self.D) // (4 * a) * u * u + b * u * v + a * v * v

    def times(self, x: Quadratic, y: Quadratic) -> Quadratic:
        return x[0] * y[0] + self.D * x[1] * y[1], x[0] * y[1] + x[1] * y[0]

    def number(self, c: int, u: int, v: int) -> Quadratic:
        a, b, _ = self.cycles[c][0]
        return Fraction(u * b, 2 * a) + v, Fraction(u, 2 * a)

    def point(self, c: int, x: Quadratic) -> Point:
        a, b, _ = self.cycles[c][0]
        u, v = 2 * a * x[1], x[0] - b * x[1]
        assert u.denominator == v.denominator == 1
        return int(u) % self.d, int(v) % self.d

    def reduce(self, a: int, b: int, go_round: bool = False) -> tuple[int, Quadratic]:
        """The class of the lattice [tau, 1], and the m with a positive conjugate that takes it to that class's."""
        m: Quadratic = Fraction(1), Fraction(0)
        while go_round or (a, b) not in self.class_of or self.cycles[self.class_of[a, b]][0][:2] != (a, b):
            go_round, (_, (a, b)) = False, self.step(a, b)
            m = self.times(m, (Fraction(b, 2 * a), Fraction(1, 2 * a)))
        conjugate_is_positive = m[0] > 0 if m[0] ** 2 > self.D * m[1] ** 2 else m[1] < 0
        return self.class_of[a, b], m if conjugate_is_positive else (-m[0], -m[1])

    def compose(self, first: RayClass, second: RayClass) -> RayClass:
        """The product of two ray classes (c, point)."""
        (c, p), (e, q) = first, second
        (a1, b1, _), (a2, b2, _) = self.cycles[c][0], self.cycles[e][0]
        # a1 a2 times the product of the lattices is spanned by these (x + y sqrt D) / 2.
        spans = [(0, 2 * a1 * a2), (a1, a1 * b2), (a2, a2 * b1), ((b1 + b2) // 2, (b1 * b2 + self.D) // 2)]
        (y, x), (_, least) = [[int(n) for n in row] for row in flint.fmpz_mat(spans).hnf().tolist()[:2]]
        product, m = self.reduce(least // (2 * y), x // y)
        m = self.times(m, (Fraction(2 * a1 * a2, least), 0))
        return product, self.point(product, self.times(m, self.times(self.number(c, *p), self.number(e, *q))))

    def multiples(self, c: int, p: Point) -> tuple[Array, Array]:
        """Two d by d arrays: at [u, v], the point p of class c times the point (u, v) of the order itself."""
        (s, t), (u, v) = self.point(c, self.times(self.number(c, *p), self.number(0, 1, 0))), np.indices((self.d,) * 2)
        return (u * s + v * p[0]) % self.d, (u * t + v * p[1]) % self.d


def indices(d: int) -> list[int]:
    """Each f_d / f, largest first, for the conductors f that divide that of (d + 1)(d - 3)."""
    D = (d + 1) * (d - 3)
    return [n for n in range(d, 0, -1) if D % (n * n) == 0 and D // (n * n) % 4 < 2]


# 2. The double sine


class DoubleSine:
    def __init__(self, tau: arb) -> None:
        digits = 0.302 * flint.ctx.prec
        self.tau, self.centre = tau, (1 + tau) / 2
        step, scale = arb(3.3 / (digits + 10)), 2.6 / tau
        nodes = [step * n for n in range(1, int(math.asinh(digits + 30) / float(step)))]
        ts = [scale * u.sinh() for u in nodes]
        weights = objects(step * scale * u.cosh() / (t.sinh() * (tau * t).sinh()) for u, t in zip(nodes, ts))
        squares, series = objects(t * t for t in ts), [arb(0)]
        for m in range(1, int(digits / (2 * math.log10(1 + float(tau)))) + 5):
            weights = weights * squares
            moment = weights.sum() + (step * scale / (2 * tau) if m == 1 else 0)
            series.append((-moment * 4**m / math.factorial(2 * m + 1)).mid())
        series[0] = (arb(2).log() - arb_poly(series)(arb(1) / 4)).mid()
        self.series = arb_poly(series)

    def __call__(self, z: arb) -> arb:
        shift, factor = round(float(z - self.centre)), arb(1)
        for i in range(shift):
            factor *= 2 * ((z - 1 - i) / self.tau).sin_pi()
        for i in range(-shift):
            factor /= 2 * ((z + i) / self.tau).sin_pi()
        x = z - shift - self.centre
        return factor * (x * self.series(x * x)).exp()


# 3. Ghosts


class Ghost:
    def __init__(self, order: Order, c: int) -> None:
        self.order, self.c, d, cycle = order, c, order.d, order.cycles[c]
        sines = [DoubleSine((b + arb(order.D).sqrt()) / (2 * a)) for a, b, _ in cycle]
        self.steps: list[tuple[int, DoubleSine]] = []
        matrix = (1, 0, 0, 1)
        while not self.steps or len(self.steps) % 2 or matrix != (1, 0, 0, 1):
            for (_, _, q), sine in zip(cycle, sines):
                self.steps.append((q, sine))
                matrix = ((q * matrix[0] + matrix[2]) % d, (q * matrix[1] + matrix[3]) % d, matrix[0], matrix[1])

    def overlap(self, u: int, v: int) -> arb:
        """nu at the point (u, v), for 0 <= u, v < d."""
        order, d = self.order, self.order.d
        if u == v == 0:
            return arb(d + 1).sqrt()
        turns = 2 * d * d * (d + (1 + d) * (1 + u) * (1 + v)) - 2 * d * (d + 1) * order.index * order.form(self.c, u, v)
        size = arb(1)
        for n, (q, sine) in enumerate(self.steps):
            size *= sine((u * sine.tau + v) / d) ** (-1) ** n
            turns += (-1) ** n * (q * u * (u - d) + 2 * u * v)
            u, v = (q * u + v) % d, u
        half_turns, rest = divmod(turns, 2 * d * d)
        assert rest == 0
        return (-size if half_turns % 2 else size).mid()

    def rows(self) -> Callable[[int], Array]:
        """A function from u to the d numbers sqrt(d + 1) nu at (u, v), from two rows of double sines."""
        d, scale = self.order.d, arb(self.order.d + 1).sqrt()
        roots = objects((acb(n * (d + 1)) / d).exp_pi_i() for n in range(2 * d))
        columns = np.arange(d)

        def direct(u: int) -> Array:
            return objects(scale * self.overlap(u, v) for v in range(d))

        diagonal, below = (objects(acb.dft(list(direct(u) * roots[u * columns]), inverse=True)) for u in (0, 1))
        if min(abs(z).mid() for z in diagonal) < arb(2) ** (-flint.ctx.prec // 2):
            return direct
        ket = objects(itertools.accumulate((below / diagonal)[:-1], lambda x, y: (x * y).mid(), initial=acb(1)))
        bra = diagonal / ket

        def row(u: int) -> Array:
            values = objects(acb.dft(list(np.roll(ket, -u) * bra))) * roots[-u * columns % (2 * d)]
            return objects(z.real.mid() for z in values)

        return row


# 4. The Galois group


class RayClasses:
    """The ray classes (c, point) modulo d, by generators and relations. A `log` is a vector of exponents."""

    def __init__(self, order: Order) -> None:
        self.order, d = order, order.d
        self.is_unit = np.gcd(order.form(0, *np.indices((d, d))), d) == 1
        # The classes with c = 0. Those found so far are `known`, and the fundamental unit comes first.
        self.known: tuple[Array, ...] = np.array([0]), np.array([1])
        self.logs: Array = np.zeros((1, 0), int)
        self.relations: list[Log] = []
        self.place = np.full((d, d), -1)
        self.place[self.known] = 0
        self.adjoin(order.point(0, order.reduce(*order.cycles[0][0][:2], go_round=True)[1]))
        self.relations.append([1])
        while len(rest := np.argwhere(self.is_unit & (self.place < 0))):
            self.adjoin(tuple(int(n) for n in random.choice(rest)))
        # One ray class for each c, with its log.
        self.base: dict[int, tuple[Point, Log]] = {0: ((0, 1), [0] * self.logs.shape[1])}
        while len(self.base) < len(order.cycles):
            self.adjoin_class(min(set(range(len(order.cycles))) - set(self.base)))
        self.rank = len(self.base[0][1])

    def adjoin(self, point: Point) -> None:
        times, cosets = self.order.multiples(0, point), [self.known]
        while self.place[(onward := tuple(t[cosets[-1]] for t in times))[0][0], onward[1][0]] < 0:
            cosets.append(onward)
        self.relations.append([*-self.logs[self.place[onward[0][0], onward[1][0]]], len(cosets)])
        self.logs = np.vstack([np.c_[self.logs, np.full(len(self.logs), n)] for n in range(len(cosets))])
        self.known = tuple(np.concatenate(part) for part in zip(*cosets))
        self.place[self.known] = np.arange(len(self.logs))

    def adjoin_class(self, c: int) -> None:
        order, d = self.order, self.order.d
        generator = c, next(p for p in itertools.product(range(d), repeat=2) if math.gcd(order.form(c, *p), d) == 1)
        old = dict(self.base)
        coset, self.base = [((e, p), log) for e, (p, log) in old.items()], {}
        for n in itertools.count():
            (e, p), _ = coset[0]
            if n and e in old:
                u, v = (t[self.known] for t in order.multiples(e, old[e][0]))
                quotient = self.logs[np.flatnonzero((u == p[0]) & (v == p[1]))[0]]
                self.relations.append(
                    [-x - y for x, y in itertools.zip_longest(old[e][1], quotient, fillvalue=0)] + [n]
                )
                return
            self.base.update({e: (p, log + [n]) for (e, p), log in coset})
            coset = [(order.compose(element, generator), log) for element, log in coset]

    def subgroup(self, keep: int, blind: int) -> tuple[int, int, list[Log]]:
        """The order of H, its elements of norm +-1 (at most `blind`), and the logs that generate it.

        H is a group of classes with c = 0 that has at least `keep` times d cosets among them.
        """
        d, norms = self.order.d, self.order.form(0, *self.known) % self.order.d
        best: tuple[float, int, int, list[int]] = (1, 1, 1, [])
        rank = self.logs.shape[1]
        shape, matrix = smith([row for row in self.relations if len(row) <= rank], rank)
        coordinates = self.logs @ matrix % shape
        labels = np.ravel_multi_index(coordinates.T, shape)
        total, sample = math.prod(shape), dict(zip(labels, range(len(labels))))
        for _ in range(200):
            members = np.zeros((1, len(shape)), int)
            generators: list[int] = []
            for _ in range(12):
                x = coordinates[random.randrange(len(coordinates))]
                x = x * (total // random.choice(sympy.divisors(total))) % shape
                n = math.lcm(*(m // math.gcd(m, int(y)) for m, y in zip(shape, x)))
                if n * keep * d <= total:
                    grown = np.unique(
                        (members + np.arange(n)[:, None, None] * x).reshape(-1, len(shape)) % shape, axis=0
                    )
                    places = [sample[label] for label in np.ravel_multi_index(grown.T, shape)]
                    hidden = int(np.isin(norms[places], (1, d - 1)).sum())
                    if len(grown) * keep * d <= total and hidden <= blind:
                        members, generators = grown, generators + [sample[np.ravel_multi_index(x, shape)]]
                        best = max(best, (len(members) / hidden**0.3, len(members), hidden, generators))
        return best[1], best[2], [list(self.logs[place]) for place in best[3]]

    def quotient(self, subgroup: list[Log]) -> tuple[Shape, Table]:
        """The shape of G / H, and a function from c to the points of that class and their places in it."""
        shape, matrix = smith(self.relations + subgroup, self.rank)
        inner = self.logs @ matrix[: self.logs.shape[1]]

        def table(c: int) -> tuple[Array, ...]:
            point, log = self.base[c]
            places = np.ravel_multi_index(((inner + np.array(log) @ matrix) % shape).T, shape)
            return *(t[self.known] for t in self.order.multiples(c, point)), places

        return shape, table


def smith(relations: list[Log], rank: int) -> tuple[Shape, Array]:
    """Prime powers n_i, and a matrix that takes Z^rank modulo the relations to the product of the Z / n_i."""
    rows = [[int(x) for x in row] + [0] * (rank - len(row)) for row in relations]
    a, v = objects(flint.fmpz_mat(rows).hnf().tolist()[:rank]) + 0, np.eye(rank, dtype=int).astype(object)
    a = np.vectorize(int, otypes=[object])(a)
    for i in range(rank):
        while a[i, i + 1 :].any() or a[i + 1 :, i].any():
            _, r, s = min((abs(a[r, s]), r, s) for r in range(i, rank) for s in range(i, rank) if a[r, s])
            a[[i, r]] = a[[r, i]]
            a[:, [i, s]], v[:, [i, s]] = a[:, [s, i]], v[:, [s, i]]
            for j in range(i + 1, rank):
                a[j] -= a[j, i] // a[i, i] * a[i]
                q = a[i, j] // a[i, i]
                a[:, j] -= q * a[:, i]
                v[:, j] -= q * v[:, i]
    axes = sorted((p**e, i) for i in range(rank) for p, e in sympy.factorint(abs(a[i, i])).items()) or [(1, 0)]
    return tuple(n for n, _ in axes), np.array([v[:, i] % n for n, i in axes], dtype=int).T


# 5. The seed


def weights(d: int, norms: Array, twist: int = 1) -> Array:
    """The exponents n of the weight 2 cos(pi n / d) that goes with each norm."""
    return twist * (d + 1) * (norms % (2 * d)) % (2 * d)


class Seeds:
    """Traces over H of sqrt(d + 1) nu(m x) 2 cos(pi (d + 1) N(m x) / d), as arrays of conjugates: m is 1 or a prime."""

    def __init__(self, order: Order, shape: Shape, table: Table) -> None:
        self.d = d = order.d
        cosines = objects(2 * (arb(n) / d).cos_pi() for n in range(2 * d))
        multipliers, size = [1, *sympy.primefactors(d)], math.prod(shape)
        sums, norms = np.full((len(multipliers), size), arb(0), dtype=object), np.zeros(size, int)
        for c in range(len(order.cycles)):
            row, (u, v, places) = Ghost(order, c).rows(), table(c)
            values = objects(row(a) for a in range(d)) * cosines[weights(d, order.form(c, *np.indices((d, d))))]
            for m, total in zip(multipliers, sums):
                np.add.at(total, places, values[m * u % d, m * v % d])
            norms[places] = order.form(c, u, v) % d
        self.sums, self.norms = sums.reshape(-1, *shape), norms.reshape(shape)
        self.norms_of_h = order.form(c, u, v)[places == places[0]] * pow(int(norms[places[0]]), -1, d) % d

    def periods(self) -> Array:
        """A random sum of Gauss periods, as a table over the norms."""
        coefficients = np.zeros(self.d, int)
        for n in random.sample(range(self.d), min(self.d, 40)):
            np.add.at(coefficients, n * np.unique(self.norms_of_h) % self.d, random.randint(-9, 9))
        return objects(2 * z.real.mid() for z in acb.dft(coefficients.tolist()))

    def normal_elements(self) -> Iterator[tuple[Array, float]]:
        """Candidates, each with a bound on its flip. The later ones are quadratic, and so need more bits."""
        for attempt in range(8):
            constant, *factors = (self.periods() for _ in range(len(self.sums) + 1))
            w = constant[self.norms] + sum(total * factor[self.norms] for total, factor in zip(self.sums, factors))
            bound = 4 * (self.d + 1) ** 1.5 * len(self.norms_of_h) * len(self.sums) * 2 ** bits_of([constant, *factors])
            yield (w, bound) if attempt < 4 else (w + w * self.sums[0], 2 * bound**2)


# 6. The flip


def dft(values: Array, inverse: bool = False) -> Array:
    values = objects(acb(z) for z in values.flat).reshape(values.shape)
    for axis in range(values.ndim):
        lines = np.moveaxis(values, axis, -1)
        done = [[z.mid() for z in acb.dft(list(line), inverse)] for line in lines.reshape(-1, lines.shape[-1])]
        values = np.moveaxis(objects(done).reshape(lines.shape), -1, axis)
    return values


def negated(spectrum: Array) -> Array:
    return np.roll(np.flip(spectrum), 1, range(spectrum.ndim))


class Flip:
    def __init__(self, d: int) -> None:
        self.d, self.margin = d, math.inf

    def traces(self, values: Number, bound: float) -> Array:
        """The conjugates, known to be below `bound`, of integers of the quadratic field."""
        flint.ctx.prec *= 2  # The conjugate is a small difference of large numbers.
        try:
            return self.recognise(values, bound)
        finally:
            flint.ctx.prec //= 2

    def recognise(self, values: Number, bound: float) -> Array:
        unit, flipped = (self.d - 1 + arb((self.d + 1) * (self.d - 3)).sqrt()) / 2, []
        scale = unit ** math.ceil((math.log(bound) + 14) / float(unit.log()))
        for value in np.ravel(values):
            x = acb(value).real.mid() * scale
            first, second = (x + 0.5).mid().floor(), (x * unit + 0.5).mid().floor()
            conjugate = ((first * unit - second) / (unit - 1 / unit)).mid()
            miss = float(abs(x + conjugate - first).mid())
            if abs(float(conjugate)) > 1e-5 or miss > 1e-5:
                raise TooRough
            self.margin = min(self.margin, -math.log2(miss + 2.0**-1000))
            flipped.append(conjugate * scale)
        return objects(flipped).reshape(np.shape(values))

    def cyclic(self, w: Array, spectrum: Array, bound: float) -> Array:
        """The flipped spectrum W of a normal element on one axis, from its triple correlations."""
        n = len(w)
        triples = objects(dft(dft(w * np.roll(w, -g)) * negated(spectrum), inverse=True) for g in range(n))
        products = dft(self.traces(triples, n * bound**3))[:, -np.arange(n)]  # W(j) W(-k - j) W(k) at [j, k]
        flipped = [acb(self.traces(w.sum(), n * bound).item())]
        for k in range(n):
            flipped.append((flipped[k] * products[0, (k + 1) % n] / (products[1 % n, k] * flipped[0])).mid())
        first = (flipped[0] / flipped[n]).mid().root(n)
        return objects(z * first**k for k, z in enumerate(flipped[:n]))

    def by(self, w: Array, bound: float) -> Callable[[Array], Array]:
        """A function that takes a spectrum to its flip. `bound` bounds the flips of w and of the argument."""
        n = w.size
        cut = min(range(w.ndim), key=lambda i: abs(math.log(math.prod(w.shape[:i]) ** 2 / n)))
        halves = (
            [w] if w.ndim == 1 else [w.sum(axis=tuple(range(cut or 1, w.ndim))), w.sum(axis=tuple(range(cut or 1)))]
        )
        spectra = [dft(half) for half in halves]
        if min(abs(z).mid() for spectrum in spectra for z in spectrum.flat) < 2.0**-40:
            raise NotNormal
        if w.ndim == 1:
            basis, flipped = spectra[0], self.cyclic(w, spectra[0], bound)
        else:
            basis = np.multiply.outer(*spectra)
            flipped = np.multiply.outer(*(self.by(x, bound * n / x.size)(z) for x, z in zip(halves, spectra)))
        return lambda z: dft(self.traces(dft(z * negated(basis), inverse=True), n * n * bound**3)) / negated(flipped)

    def seed_and_twist(self, seeds: Seeds) -> tuple[Array, int]:
        """The flipped seed in doubles, and the power to which the flip raises the roots of unity."""
        d, gauge = seeds.d, seeds.periods()
        for w, bound in seeds.normal_elements():
            try:
                flipper = self.by(w, bound)
            except NotNormal:
                continue
            data, turned = (dft(flipper(dft(x)), True).astype(complex) for x in (seeds.sums[0], gauge[seeds.norms]))
            gauge, units = gauge.astype(float), (k for k in range(1, d) if math.gcd(k, d) == 1)
            return data.ravel(), min(units, key=lambda k: abs(gauge[k * seeds.norms % d] - turned).max())
        raise NotNormal


# 7. Back to a vector


class Measurements:
    """The linear map from a projector to the flipped seed on one class, if the flip takes zeta to its power `twist`."""

    def __init__(self, order: Order, c: int, table: Table, twist: int) -> None:
        self.d = d = order.d
        u, v, places = table(c)
        self.kept, self.bins = np.unique(places, return_inverse=True)
        self.points = u, twist * v % d
        phases = np.exp(-1j * np.pi * (twist * (d + 1) * (u * v % (2 * d)) % (2 * d)) / d)
        self.factors = (d + 1) * 2 * np.cos(np.pi * weights(d, order.form(c, u, v), twist) / d) * phases
        self.lengths = np.bincount(self.bins, abs(self.factors) ** 2) + 1e-9
        self.shifts = (np.arange(d)[:, None] + np.arange(d)) % d

    def overlaps(self, psi: Array) -> Array:
        return np.fft.fft(psi[self.shifts] * psi.conj())

    def measure(self, overlaps: Array) -> Array:
        terms = overlaps[self.points] * self.factors
        return np.bincount(self.bins, terms.real) + 1j * np.bincount(self.bins, terms.imag)

    def pull_back(self, values: Array) -> Array:
        overlaps = np.zeros((self.d, self.d), complex)
        overlaps[self.points] = (values / self.lengths)[self.bins] * self.factors.conj()
        return overlaps

    def operator(self, overlaps: Array) -> Array:
        matrix = np.zeros((self.d, self.d), complex)
        matrix[self.shifts, np.arange(self.d)] = np.fft.ifft(overlaps)
        return matrix


def retrieve(measurements: Measurements, data: Array, hidden: int) -> tuple[Array, int]:
    """A SIC that fits the data, and the number of starts that it took.

    Each start mixes the top `hidden` eigenvectors, descends on the misfit, and then on that and the SIC potential.
    """
    d = measurements.d
    matrix = measurements.operator(measurements.pull_back(data))
    top = np.linalg.eigh(matrix + matrix.conj().T)[1][:, -hidden:]

    def misfit(overlaps: Array) -> tuple[float, Array]:
        residual = measurements.measure(overlaps) - data
        return (abs(residual) ** 2 / measurements.lengths).sum(), measurements.pull_back(residual)

    def potential(overlaps: Array) -> tuple[float, Array]:
        excess = abs(overlaps) ** 2 - 1 / (d + 1)
        excess[0, 0] = 0
        value, slope = misfit(overlaps)
        return value / 10 + (excess**2).sum(), slope / 10 + 2 * excess * overlaps

    def descend(psi: Array, cost: Callable[[Array], tuple[float, Array]], steps: int) -> Array:
        def value_and_gradient(x: Array) -> tuple[float, Array]:
            length = np.linalg.norm(x)
            psi = x.view(complex) / length
            value, slope = cost(measurements.overlaps(psi))
            matrix = measurements.operator(slope)
            gradient = 2 * d * (matrix @ psi + (psi.conj() @ matrix).conj())
            return value, ((gradient - psi * np.vdot(psi, gradient).real) / length).view(float)

        options = {"maxiter": steps, "ftol": 0, "gtol": 1e-15}
        x = scipy.optimize.minimize(
            value_and_gradient, psi.copy().view(float), jac=True, method="L-BFGS-B", options=options
        ).x
        return x.view(complex) / np.linalg.norm(x)

    for starts in range(1, 200):
        start = top @ np.exp([2j * np.pi * random.random() for _ in range(hidden)])
        psi = descend(descend(start, misfit, 40), potential, 200)
        if error(psi) < 1e-9:
            break
    return psi, starts


def error(psi: Array) -> float:
    d = len(psi)
    moduli = abs(np.fft.fft(psi[(np.arange(d)[:, None] + np.arange(d)) % d] * psi.conj())) ** 2 * (d + 1)
    return abs(moduli.ravel()[1:] - 1).max()


def construct(
    d: int, index: int, bits: int, keep: int, blind: int, orbits: int
) -> Iterator[tuple[dict[str, float], Array]]:
    order = Order(d, index)
    group = RayClasses(order)
    size, hidden, subgroup = group.subgroup(keep, blind)
    shape, table = group.quotient(subgroup)
    say(
        f"d = {d}, discriminant {order.D}, {len(order.cycles)} classes, "
        f"|H| = {size} ({hidden} of norm +-1), G/H = {shape}"
    )
    while True:
        flint.ctx.prec = bits
        seeds, flip = Seeds(order, shape, table), Flip(d)
        say(f"seeds done at {bits} bits; the largest has {bits_of(seeds.sums):.0f}")
        try:
            data, twist = flip.seed_and_twist(seeds)
            break
        except TooRough:
            bits += bits // 2
            if bits > 10 * d + 1000:
                raise
    say(f"flipped, with {flip.margin:.0f} bits to spare")
    for c in range(min(orbits, len(order.cycles))):
        measurements = Measurements(order, c, table, twist)
        wanted = data[measurements.kept]
        psi, starts = retrieve(measurements, wanted, hidden)
        misfit = abs(measurements.measure(measurements.overlaps(psi)) - wanted).max() / abs(wanted).max()
        yield {"class": c, "error": error(psi), "misfit": misfit, "starts": starts, "kept": len(wanted) / d}, psi


if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("d", type=int)
    parser.add_argument("--index", type=int, help="f_d / f; the default is the largest, for the maximal order")
    parser.add_argument("--bits", type=int)
    parser.add_argument("--keep", type=int, default=3, help="measurements for each dimension, at least")
    parser.add_argument("--blind", type=int, default=24, help="elements of norm +-1 that H may have")
    parser.add_argument("--orbits", type=int, default=1, help="how many of the classes to turn into vectors")
    parser.add_argument("-o", "--output", type=Path)
    given = parser.parse_args()
    random.seed(1)
    index = given.index or indices(given.d)[0]
    for report, fiducial in construct(
        given.d, index, given.bits or 3 * given.d // 2 + 260, given.keep, given.blind, given.orbits
    ):
        print(json.dumps({"dimension": given.d, "index": index, **report, "seconds": time.time() - START}), flush=True)
        if given.output:
            given.output.mkdir(exist_ok=True)
            np.savetxt(given.output / f"{given.d}-{index}-{report['class']}.txt", np.c_[fiducial.real, fiducial.imag])
