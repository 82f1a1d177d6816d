"""Reads a formula, as typed from a paper, into a tree. Nothing in the text is ever executed."""

import re
from collections.abc import Mapping, Sequence
from math import e, isfinite, pi
from typing import NamedTuple

from bathtub.checking.formula import expression as tree
from bathtub.checking.formula.expression import Node, X, apply, constant, inverse, times
from bathtub.checking.formula.typography import plain_formula
from bathtub.core.errors import BathtubError
from bathtub.core.formatting import listed, plural

# Of a formula together with the named parts that it uses.
MOST_CHARACTERS = 2000
MOST_LEVELS = 50

NAME = re.compile(r"[^\W\d]\w*")
_TOKEN = re.compile(rf"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?|{NAME.pattern}|\*\*|\S")
_CONSTANTS = {"e": constant(e), "pi": constant(pi), "π": constant(pi)}
# The basic functions, with their numbers of arguments; and the others in terms of those.
_BASIC = dict.fromkeys(["exp", "log", "sin", "cos", "atan", "gamma", "Phi"], 1)
_BASIC |= {"gammainc": 2, "betainc": 3}
_DERIVED = {
    "sqrt": "u^0.5",
    "tan": "sin(u) / cos(u)",
    "cot": "cos(u) / sin(u)",
    "sec": "1 / cos(u)",
    "csc": "1 / sin(u)",
    "asin": "atan(u / sqrt(1 - u^2))",
    "acos": "2 * atan(sqrt((1 - u) / (1 + u)))",
    "erf": "2 * Phi(u * sqrt(2)) - 1",
    "sinh": "(exp(u) - exp(-u)) / 2",
    "cosh": "(exp(u) + exp(-u)) / 2",
    "tanh": "1 / (1 + 2 / (exp(2*u) - 1))",
}
_SYNONYMS = {"ln": "log", "Γ": "gamma", "Φ": "Phi"}
_SYNONYMS |= {f"arc{name}": f"a{name}" for name in ("sin", "cos", "tan")}


class Parsed(NamedTuple):
    """`parts` are those of the named parts that the formula uses."""

    formula: Node
    parameters: list[str]
    parts: list[str]


def parse(
    text: str, parameters: Sequence[str], parts: Mapping[str, str], given_in: str = "estimates"
) -> Parsed:
    """A parameter's name overrides e or pi. If none is given, every unknown name is one.

    `given_in` is the file's key for the parameters, which an error names.
    """
    names = {name: tree.parameter(i) for i, name in enumerate(parameters)}
    parser = _Parser({**_CONSTANTS, **names, "x": X}, parts, given_in if parameters else "")
    formula = parser.read(text)
    if X not in formula.leaves:
        raise BathtubError("the formula does not depend on x, which stands for the lifetime.")
    unused = [name for name, node in names.items() if node not in formula.leaves]
    if unused:
        raise BathtubError(f"the formula does not use {listed(unused)}, which `{given_in}` gives.")
    used = [name for name in parts if name in parser.known]
    return Parsed(formula, [*parameters, *parser.parameters_found], used)


class _Parser:
    """Recursive descent. Powers bind most tightly, and from the right: -x^a^b is -(x^(a^b))."""

    def __init__(self, known: dict[str, Node], parts: Mapping[str, str], given_in: str = ""):
        self.given_in = given_in  # if the parameters are not given, it finds them
        self.parameters_found = list[str]()
        self.known = {name: node for name, node in known.items() if name not in parts}
        self.parts = parts
        self.unfinished = list[str]()
        self.characters = 0
        self.levels = 0
        self.tokens = list[str]()  # those still to be read, in reverse

    def read(self, text: str) -> Node:
        self.characters += len(text)
        if self.characters > MOST_CHARACTERS:
            raise BathtubError(f"the formula is over the limit of {MOST_CHARACTERS:,} characters.")
        outer = self.tokens
        self.tokens = ["", *_TOKEN.findall(plain_formula(text, [*self.known, *self.parts]))[::-1]]
        node = self._sum()
        self._expect("")
        self.tokens = outer
        return node

    def _take(self, *tokens: str) -> str:
        return self.tokens.pop() if self.tokens[-1] in tokens else ""

    def _found(self) -> str:
        rest = "".join(reversed(self.tokens))
        return f"at {rest[:20]!r}" if rest else "at the end"

    def _expect(self, token: str) -> None:
        found = self.tokens[-1]
        if found == token:
            self.tokens.pop()
        elif found == "(" or found[-1:].isalnum():
            raise BathtubError(f"an operator is missing {self._found()}. Write a product with *.")
        elif found in ("", ")"):
            raise BathtubError(f"the brackets do not match {self._found()}.")
        else:
            raise BathtubError(f"{found!r} has no meaning {self._found()}.")

    def _within_limits(self, node: Node) -> Node:
        if max(node.depth, self.levels) > MOST_LEVELS:
            raise BathtubError(f"the formula is over the limit of {MOST_LEVELS} levels deep.")
        return node

    def _sum(self) -> Node:
        node = self._product()
        while self.tokens[-1] in ("+", "-"):
            sign = self.tokens.pop()
            combine = tree.plus if sign == "+" else tree.minus
            node = self._within_limits(combine(node, self._product()))
        return node

    def _product(self) -> Node:
        node = self._power()
        while self.tokens[-1] in ("*", "/"):
            operator = self.tokens.pop()
            factor = self._power()
            if operator == "/" and factor.operation == "constant" and not factor.value:
                raise BathtubError("the formula divides by zero.")
            node = self._within_limits(times(node, factor if operator == "*" else inverse(factor)))
        return node

    def _power(self) -> Node:
        self.levels += 1
        self._within_limits(X)
        sign = self._take("+", "-")
        if sign:
            node = times(1 if sign == "+" else -1, self._power())
        else:
            node = self._atom()
            if self._take("^", "**"):
                is_e = node is _CONSTANTS["e"]
                exponent = self._power()
                node = apply("exp", exponent) if is_e else tree.power(node, exponent)
        self.levels -= 1
        return self._within_limits(node)

    def _atom(self) -> Node:
        if self._take("("):
            node = self._sum()
            self._expect(")")
            return node
        token = self.tokens[-1]
        if re.match(r"\.?[0-9]", token) and isfinite(float(token)):
            return constant(float(self.tokens.pop()))
        if not NAME.fullmatch(token):
            raise BathtubError(f"a number, a name or a bracket is missing {self._found()}.")
        self.tokens.pop()
        function = _SYNONYMS.get(token, token)
        if (function in _BASIC or function in _DERIVED) and self._take("("):
            arguments = [self._sum()]
            while self._take(","):
                arguments.append(self._sum())
            self._expect(")")
            return _call(function, arguments)
        return self._named(token)

    def _named(self, name: str) -> Node:
        if name in self.unfinished:
            raise BathtubError(f"{name} is defined in terms of itself.")
        if name in self.parts and name not in self.known:
            self.unfinished.append(name)
            try:
                self.known[name] = self.read(self.parts[name])
            except BathtubError as error:
                raise BathtubError(f"in {name}, {error}") from None
            self.unfinished.pop()
        if name in self.known:
            if self.tokens[-3:] == [")", "x", "("] and name in self.parts:
                del self.tokens[-3:]  # G(x), as papers write it
            return self.known[name]
        if self.tokens[-1] == "(":
            functions = ", ".join([*_BASIC, *_DERIVED])
            raise BathtubError(
                f"{name} is not a function. Write a product with *, or use {functions}."
            )
        if not self.given_in:
            self.known[name] = tree.parameter(len(self.parameters_found))
            self.parameters_found.append(name)
            return self.known[name]
        raise BathtubError(
            f"{name} is unknown. Give it under `{self.given_in}`, or define it under `where`. "
            "The lifetime is x, and a product needs its *."
        )


def _call(function: str, arguments: list[Node]) -> Node:
    wanted = _BASIC.get(function, 1)
    if len(arguments) != wanted:
        raise BathtubError(f"{function} takes {plural(wanted, 'argument')}, not {len(arguments)}.")
    if function == "gamma" and X in arguments[0].leaves:
        raise BathtubError("gamma(...) cannot hold x. For a parameter gamma, write gamma * (...).")
    if any(X in shape.leaves for shape in arguments[:-1]):
        raise BathtubError(f"in {function}, x belongs in the last argument.")
    if function == "sin":
        return apply("sine", times(2 / pi, *arguments))
    if function == "cos":
        return apply("sine", tree.minus(constant(1), times(2 / pi, *arguments)))
    if function == "atan":
        return times(pi / 2, apply("arctangent", *arguments))
    if function in _DERIVED:
        return _Parser({"u": arguments[0]}, {}).read(_DERIVED[function])
    return apply(function, *arguments)
