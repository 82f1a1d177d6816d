"""Rewrites a formula as a statistician would code it, for ordinary floating point.

The log of a product becomes a sum of logs, common factors cancel, and 1 - exp(u) and log(1 + u)
become expm1 and log1p. That saves most of the work, and keeps the digits in most tails.
"""

from collections.abc import Collection, Iterable, Iterator
from functools import cache, partial, reduce
from math import log
from typing import NamedTuple

from bathtub.checking.formula.expression import Node, X, apply, constant, plus, times

ONE = Node("constant", value=1.0)
# A leaf of its own, since times are held as logarithms.
LOG_X = Node("log_x")
# These are computed as logarithms in the first place.
SPECIAL_FUNCTIONS = ("gamma", "beta", "Phi", "gammainc", "betainc")
_POSITIVE = ("x", "exp", *SPECIAL_FUNCTIONS)
# A constant exponent up to this is written out as a product, so its base may be negative.
_LARGEST_WHOLE_POWER = 16


class Product(NamedTuple):
    """A number, times each factor to its whole power."""

    number: float
    powers: dict[Node, int]


# Each term, with the number that multiplies it. A constant is a multiple of ONE.
Sum = dict[Node, float]


def has_x(node: Node) -> bool:
    return X in node.leaves or LOG_X in node.leaves


def _whole_exponent(node: Node) -> int:
    """That of a power such as G^2, or else 0."""
    if node.operation != "power" or node.arguments[1].operation != "constant":
        return 0
    exponent = node.arguments[1].value
    return int(exponent) if exponent % 1 == 0 and abs(exponent) <= _LARGEST_WHOLE_POWER else 0


def _parts(formula: Node) -> Iterator[Node]:
    seen = {formula}
    waiting = [formula]
    while waiting:
        node = waiting.pop()
        yield node
        waiting += [argument for argument in node.arguments if argument not in seen]
        seen.update(node.arguments)


def _merged(*weighted: tuple[dict, float]) -> dict:
    """The weighted sum of some mappings, without the entries that cancel."""
    total: dict = {}
    for entries, weight in weighted:
        for key, amount in entries.items():
            total[key] = total.get(key, 0) + weight * amount
    return {key: amount for key, amount in total.items() if amount}


def _multiplied(product: Product) -> Node:
    """The factors without x come first: they are multiplied once for a whole sample."""
    factors = [] if product.number == 1 and product.powers else [constant(product.number)]
    for factor in sorted(product.powers, key=has_x):
        power = product.powers[factor]
        raised = factor if abs(power) == 1 else apply("power", factor, constant(abs(power)))
        factors.append(raised if power > 0 else apply("inverse", raised))
    return reduce(partial(apply, "times"), factors)


def _added(terms: Iterable[Node]) -> Node:
    return reduce(plus, sorted(terms, key=has_x), constant(0))


class Rewriter:
    """Its results have the further operations of plain.py. `positive` are parameters above 0."""

    def __init__(self, formula: Node, positive: Collection[int]):
        # A formula is a graph with many paths to one node, so each is rewritten only once.
        for method in ("_terms", "_factors", "value", "log", "by_term"):
            setattr(self, method, cache(getattr(self, method)))
        parts = [*_parts(formula), *_parts(formula.derivative)]
        self._positive = {n for n in parts if n.operation == "parameter" and n.value in positive}
        # Wherever the formula is defined, so is the log of anything that it raises to a power.
        for node in parts:
            if node.operation == "power" and not _whole_exponent(node):
                self._positive.add(node)
                number, powers = self._factors(node.arguments[0])
                if number > 0 and len(powers) == 1 and sum(powers.values()) % 2:
                    self._positive.update(powers)

    def _terms(self, node: Node) -> Sum:
        match node.operation, node.arguments:
            case "constant", _:
                return _merged(({ONE: 1.0}, node.value))
            case "plus", (a, b):
                return _merged((self._terms(a), 1), (self._terms(b), 1))
            case "times", (a, b) if a.operation == "constant":
                return _merged((self._terms(b), a.value))
        return {node: 1.0}

    def _factors(self, node: Node) -> Product:
        if node.operation == "constant":
            return Product(node.value, {})
        if node.operation == "plus":
            return self._common_factors(self._terms(node))
        if node.operation == "times":
            a, b = map(self._factors, node.arguments)
            return Product(a.number * b.number, _merged((a.powers, 1), (b.powers, 1)))
        exponent = -1 if node.operation == "inverse" else _whole_exponent(node)
        if exponent:
            base = self._factors(node.arguments[0])
            if base.number:
                return Product(base.number**exponent, _merged((base.powers, exponent)))
        return Product(1.0, {node: 1})

    def _common_factors(self, terms: Sum) -> Product:
        """A sum, as the factors that its terms share, times the sum of what is left of them."""
        products = [
            Product(number * self._factors(term).number, self._factors(term).powers)
            for term, number in terms.items()
        ]
        if len(products) < 2:
            return products[0] if products else Product(0.0, {})
        common = {
            factor: min((product.powers[factor] for product in products), key=abs)
            for factor in products[0].powers
            if all(factor in product.powers for product in products)
        }
        rests = (Product(p.number, _merged((p.powers, 1), (common, -1))) for p in products)
        rest = _added(times(p.number, _multiplied(p._replace(number=1))) for p in rests)
        if rest.operation == "constant":
            return Product(rest.value, common)
        return Product(1.0, _merged((common, 1), ({rest: 1}, 1)))

    def value(self, node: Node) -> Node:
        number, powers = self._factors(node)
        rewritten = _merged(*(({self._factor(f): power}, 1) for f, power in powers.items()))
        return _multiplied(Product(number, rewritten))

    def _factor(self, node: Node) -> Node:
        exponent = self._exponent(node)
        if exponent is not None:
            return apply("exp", exponent)
        if node.operation == "log":
            return self.log(*node.arguments)
        if node.operation != "plus":
            return (
                apply(node.operation, *map(self.value, node.arguments)) if node.arguments else node
            )
        terms = self._terms(node)
        exponent = self._exponent_less_one(terms)
        if exponent is not None:
            return times(-terms[ONE], apply("expm1", exponent))
        return self._sum(terms)

    def _sum(self, terms: Sum) -> Node:
        return _added(self.value(times(number, term)) for term, number in terms.items())

    def _exponent(self, node: Node) -> Node | None:
        """u, if the node is exp(u)."""
        if node.operation == "exp":
            return self.value(*node.arguments)
        if node.operation == "power":
            base, exponent = node.arguments
            return apply("times", self.value(exponent), self.log(base))
        return None

    def _exponent_less_one(self, terms: Sum) -> Node | None:
        """u, if the terms are a multiple of exp(u) - 1."""
        others = [term for term in terms if term is not ONE]
        if len(others) != 1 or terms.get(ONE) != -terms[others[0]]:
            return None
        return None if _whole_exponent(others[0]) else self._exponent(others[0])

    def _is_positive(self, factor: Node) -> bool:
        return factor in self._positive or factor.operation in _POSITIVE

    def log(self, node: Node) -> Node:
        """NaN where the node is negative."""
        number, powers = self._factors(node)
        if not number:
            return apply("log", constant(0))
        signed = {f: power for f, power in powers.items() if not self._is_positive(f)}
        negatives = [factor for factor, power in signed.items() if power % 2]
        if number > 0 and len(negatives) == 1:
            del signed[negatives.pop()]  # its own log will be NaN
        logs = [constant(log(abs(number)))]
        for factor, power in powers.items():
            size = (
                apply("log_size", self._factor(factor)) if factor in signed else self._log(factor)
            )
            logs.append(times(power, size))
        if negatives or number < 0:
            logs.append(apply("unless_negative", constant(number), *map(self._factor, negatives)))
        return _added(logs)

    def _log(self, factor: Node) -> Node:
        if factor is X:
            return LOG_X
        exponent = self._exponent(factor)
        if exponent is not None:
            return exponent
        if factor.operation in SPECIAL_FUNCTIONS:
            return apply(f"log_{factor.operation}", *map(self.value, factor.arguments))
        terms = self._terms(factor)
        if terms.get(ONE) != 1:
            return apply("log", self._factor(factor))
        exponent = self._exponent_less_one(terms)
        if exponent is not None:
            return apply("log1mexp", exponent)
        return apply("log1p", self._sum(_merged((terms, 1), ({ONE: 1}, -1))))

    def by_term(self, rewritten: Node) -> dict[Node, Node]:
        """A result as a sum of terms in x, or ONE, each with a coefficient that has no x.

        A log-likelihood can then sum each term over the sample before it is multiplied.
        """
        if not has_x(rewritten):
            return {ONE: rewritten}
        match rewritten.operation, rewritten.arguments:
            case "plus", (a, b):
                left = self.by_term(a)
                right = self.by_term(b)
                both = {term: plus(left[term], right[term]) for term in left if term in right}
                return left | right | both
            case "times", (a, b) if not has_x(a):
                return {term: times(a, factor) for term, factor in self.by_term(b).items()}
        return {rewritten: ONE}
