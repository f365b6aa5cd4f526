"""APDL commands as data: parameters and plain arithmetic are worked out, and nothing is run."""

import ast
import math
import operator
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from solderlife_io.errors import InputError

_OPERATORS: dict[type, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}
_LONGEST = 200  # characters of one expression


@dataclass(frozen=True)
class Command:
    place: str
    fields: tuple[str, ...]  # in lower case, the command's name first
    parameters: dict[str, float]  # as they stand while this command is the current one

    def word(self, at: int) -> str:
        return self.fields[at] if at < len(self.fields) else ""

    def number(self, at: int) -> float | None:
        """None for an empty field."""
        if not (text := self.word(at)):
            return None
        if (value := _evaluate(text, self.parameters)) is None:
            raise InputError(
                f"{self.place}: '{text[:40]}' is not a number, or arithmetic on known parameters."
            )
        return value

    def label(self, at: int) -> str:
        """A material's number, or the name of a parameter that stands for it, such as matid."""
        value = _evaluate(self.word(at) or "1", self.parameters)
        return self.word(at) if value is None else f"{value:g}"


def commands(text: str, source: str) -> Iterator[Command]:
    parameters: dict[str, float] = {}
    for number, line in enumerate(text.lower().split("\n"), 1):
        if line.lstrip().startswith(("/com", "c***", "/tit")):
            continue
        for statement in line.partition("!")[0].split("$"):
            assigned = re.fullmatch(r"\s*([a-z_]\w*)\s*=(.*)", statement)
            if assigned := assigned or re.fullmatch(r"\s*\*set\s*,\s*(\w+)\s*,(.*)", statement):
                value = _evaluate(assigned[2].strip(" \t,"), parameters)
                parameters.pop(assigned[1], None)
                parameters |= {} if value is None else {assigned[1]: value}
            elif statement.strip():
                fields = tuple(field.strip() for field in statement.split(","))
                yield Command(f"{source}:{number}", fields, parameters)


def _evaluate(text: str, parameters: dict[str, float]) -> float | None:
    def value(node: Any) -> float:
        match node:
            case ast.Constant(value=int() | float() as number):
                return float(number)
            case ast.Name(id=name):
                return parameters[name.removeprefix("p_")]
            case ast.BinOp():
                return _OPERATORS[type(node.op)](value(node.left), value(node.right))
            case ast.UnaryOp():
                return _OPERATORS[type(node.op)](value(node.operand))
        raise ValueError

    if len(text) > _LONGEST or not re.fullmatch(r"[-+*/(). \t\w]+", text, re.ASCII):
        return None
    text = re.sub(r"(?<![\w.])([0-9.]+)d(?=[-+0-9])", r"\1e", text)  # Fortran's exponent
    text = re.sub(r"(?<![\w.])[a-z_]", r"p_\g<0>", text)  # a parameter may be called "lambda"
    try:
        result = value(ast.parse(re.sub(r"(?<![\w.])0+(?=\d)", "", text), mode="eval").body)
    except (SyntaxError, ValueError, KeyError, ArithmeticError):
        return None
    return result if math.isfinite(result) else None
