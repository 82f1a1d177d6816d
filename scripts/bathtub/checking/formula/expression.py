"""A formula as a tree of a few basic operations, and its derivative in x.

Angles are held in right angles: `sine(t)` is sin(t π/2). In sin(π/2 G) the constants then cancel
exactly, and a G near 1 keeps its digits.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from math import isclose, pi
from typing import Any


@dataclass(frozen=True, eq=False)
class Node:
    """`value` is a constant's number, or a parameter's position."""

    operation: str
    arguments: tuple["Node", ...] = ()
    value: float = 0.0

    @cached_property
    def depth(self) -> int:
        return 1 + max((argument.depth for argument in self.arguments), default=0)

    @cached_property
    def leaves(self) -> frozenset["Node"]:
        return frozenset().union(*(argument.leaves for argument in self.arguments)) or frozenset(
            [self]
        )

    @cached_property
    def derivative(self) -> "Node":
        return _derivative(self) if X in self.leaves else constant(0)


X = Node("x")
_shared = lru_cache(maxsize=4096)(Node)  # a part that is typed twice is computed once


def apply(operation: str, *arguments: Node) -> Node:
    return _shared(operation, arguments)


def parameter(position: int) -> Node:
    return _shared("parameter", (), position)


def constant(value: float) -> Node:
    # π/2 times 2/π must be 1.
    return _shared("constant", (), round(value) if isclose(abs(value), 1, rel_tol=1e-15) else value)


def _factored(node: Node) -> tuple[float, list[Node]]:
    if node.operation == "constant":
        return node.value, []
    if node.operation == "times" and node.arguments[0].operation == "constant":
        return node.arguments[0].value, [node.arguments[1]]
    return 1.0, [node]


def times(*factors: Node | float) -> Node:
    """A product, with its constants gathered at the front."""
    number = 1.0
    rest = list[Node]()
    for factor in factors:
        coefficient, others = _factored(factor) if isinstance(factor, Node) else (factor, [])
        number = number * coefficient
        rest = rest + others
    if not (rest and number):
        return constant(number)
    product = rest[0]
    for other in rest[1:]:
        product = apply("times", product, other)
    return product if constant(number).value == 1 else apply("times", constant(number), product)


def plus(a: Node, b: Node) -> Node:
    if a.operation == b.operation == "constant":
        return constant(a.value + b.value)
    return b if not _factored(a)[0] else a if not _factored(b)[0] else apply("plus", a, b)


def minus(a: Node, b: Node) -> Node:
    return plus(a, times(-1, b))


def inverse(node: Node) -> Node:
    number, rest = _factored(node)
    return times(1 / number, *(apply("inverse", other) for other in rest))


def power(base: Node, exponent: Node) -> Node:
    is_one = exponent.operation == "constant" and exponent.value == 1
    return base if is_one else apply("power", base, exponent)


def _derivative(node: Node) -> Node:
    """The chain rule. Of gammainc and betainc, only the last argument may hold x."""
    one = constant(1)
    u = node.arguments[-1] if node.arguments else X
    match node.operation, node.arguments:
        case "plus", (a, b):
            return plus(a.derivative, b.derivative)
        case "times", (a, b):
            return plus(times(a.derivative, b), times(a, b.derivative))
        case "power", (base, exponent) if exponent.operation == "constant":
            return times(exponent, power(base, minus(exponent, one)), base.derivative)
        case "power", (base, exponent):
            by_base = times(exponent, base.derivative, inverse(base))
            return times(node, plus(by_base, times(exponent.derivative, apply("log", base))))
        case "inverse", _:
            outer = times(-1, node, node)
        case "exp", _:
            outer = node
        case "log", _:
            outer = inverse(u)
        case "sine", _:
            outer = times(pi / 2, apply("sine", minus(one, u)))
        case "arctangent", _:
            outer = times(2 / pi, inverse(plus(one, times(u, u))))
        case "Phi", _:
            outer = times((2 * pi) ** -0.5, apply("exp", times(-0.5, u, u)))
        case "gammainc", (a, _):
            kernel = times(power(u, a), inverse(u), apply("exp", times(-1, u)))
            outer = times(kernel, inverse(apply("gamma", a)))
        case "betainc", (a, b, _):
            kernel = times(power(u, a), power(minus(one, u), b), inverse(times(u, minus(one, u))))
            outer = times(kernel, inverse(apply("beta", a, b)))
        case _:  # x itself
            return one
    return times(outer, u.derivative)


def substituted(formula: Node, replaced: Callable[[Node], Node]) -> Node:
    """With each leaf `replaced`."""

    @cache
    def rebuilt(node: Node) -> Node:
        return (
            apply(node.operation, *map(rebuilt, node.arguments))
            if node.arguments
            else replaced(node)
        )

    return rebuilt(formula)


def evaluator(
    operations: Mapping[str, Callable[..., Any]], leaf: Callable[[Node], Any]
) -> Callable[[Node], Any]:
    """A function that gives any node's value in some arithmetic, and computes each only once."""
    known: dict[Node, Any] = {}
    # No function here refers to itself, so the arrays are freed without the garbage collector.
    return lambda node: _value(node, operations, leaf, known)


def _value(
    node: Node,
    operations: Mapping[str, Callable[..., Any]],
    leaf: Callable[[Node], Any],
    known: dict[Node, Any],
) -> Any:
    if node not in known:
        arguments = [_value(argument, operations, leaf, known) for argument in node.arguments]
        known[node] = operations[node.operation](*arguments) if arguments else leaf(node)
    return known[node]
