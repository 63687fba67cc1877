"""Suncal's units and expressions in this format's words. An expression is parsed, and never run."""

from __future__ import annotations

import ast
import re
from collections.abc import Collection, Mapping

_SYMBOLS = {"meter": "m", "metre": "m", "second": "s", "gram": "g", "volt": "V", "ampere": "A", "kelvin": "K"}
_SYMBOLS |= {"pascal": "Pa", "liter": "L", "newton": "N", "watt": "W", "joule": "J", "hertz": "Hz", "mole": "mol"}
_PREFIXES = {"": "", "nano": "n", "micro": "u", "milli": "m", "centi": "c", "kilo": "k", "mega": "M", "giga": "G"}
_SHORT = {prefix + name: short + symbol for prefix, short in _PREFIXES.items() for name, symbol in _SYMBOLS.items()}
_SHORT |= {"degree_Celsius": "degC", "celsius": "degC", "delta_degree_Celsius": "delta_degC", "minute": "min"}
_SHORT |= {"degree_Fahrenheit": "degF", "delta_degree_Fahrenheit": "delta_degF", "percent": "%"}
_SHORT |= {"dimensionless": "", "None": "", "none": ""}

_SAME = ["sqrt", "exp", "log", "log10", "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh"]
_CALLS = {(name, 1): f"{name}({{0}})" for name in _SAME} | {
    ("ln", 1): "log({0})",
    ("Abs", 1): "abs({0})",
    ("atan2", 2): "atan2({0}, {1})",
    ("log", 2): "(log({0}) / log({1}))",
    ("root", 2): "(({0})^(1 / ({1})))",
    ("coth", 1): "(1 / tanh({0}))",
    ("asinh", 1): "log(({0}) + sqrt(({0})^2 + 1))",
    ("acosh", 1): "log(({0}) + sqrt(({0})^2 - 1))",
    ("atanh", 1): "(log((1 + ({0})) / (1 - ({0}))) / 2)",
    ("acoth", 1): "(log((({0}) + 1) / (({0}) - 1)) / 2)",
    **{(f"arc{name}", 1): f"a{name}({{0}})" for name in ("sin", "cos", "tan")},
    **dict.fromkeys((("rad", 1), ("radian", 1)), "(({0}) * pi / 180[1])"),
    **dict.fromkeys((("deg", 1), ("degree", 1)), "(({0}) * 180[1] / pi)"),
}
_SUM, _PRODUCT, _SIGN, _POWER, _ATOM = range(5)
_OPERATORS = {
    ast.Add: (" + ", _SUM),
    ast.Sub: (" - ", _SUM),
    ast.Mult: (" * ", _PRODUCT),
    ast.Div: (" / ", _PRODUCT),
    ast.Pow: ("^", _POWER),
}
_LONGEST = 20_000


def unit_text(written: str) -> str:
    """Pint's long names as symbols; empty for none."""
    short = re.sub(r"[A-Za-z_]+", lambda word: _SHORT.get(word[0], word[0]), written.strip())
    return re.sub(r" ?([*/^]) ?", r"\1", short.replace("**", "^"))


class Expressions:
    """`names` gives each variable's name in the standard, and `celsius` those that are Celsius temperatures."""

    def __init__(self, names: Mapping[str, str], celsius: Collection[str]) -> None:
        self._names, self._celsius = names, celsius
        self._constants: dict[str, str] = {}

    def translate(self, text: str) -> str:
        """Raises ValueError, with the cause."""
        plain = re.sub(r"\[(.+?)\]", self._constant, text[: _LONGEST + 1]).replace("^", "**").strip()
        try:
            return self._written(ast.parse(plain, mode="eval").body, _SUM, is_added=True)
        except (SyntaxError, RecursionError, MemoryError):
            raise ValueError("it is not an expression") from None

    def _constant(self, bracket: re.Match[str]) -> str:
        match = re.fullmatch(r"\s*([-+]?[0-9.]+(?:[eE][-+]?[0-9]+)?)?\s*\*?(.*)", bracket[1])
        assert match
        name = f"_constant_{len(self._constants)}"
        number = f"{match[1] or 1}[{unit_text(match[2]) or 1}]"
        self._constants[name] = f"({number})" if number[0] in "+-" else number
        return name

    def _written(self, node: ast.expr, at_least: int, is_added: bool = False) -> str:
        text, binding = self._parts(node, is_added)
        if len(text) > _LONGEST:
            raise ValueError("it is too long")
        return text if binding >= at_least else f"({text})"

    def _parts(self, node: ast.expr, is_added: bool) -> tuple[str, int]:
        if isinstance(node, ast.Constant) and type(node.value) in (int, float):
            return repr(node.value), _ATOM
        if isinstance(node, ast.Name):
            return self._name(node.id, is_added), _ATOM
        if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub | ast.UAdd):
            return "-" * isinstance(node.op, ast.USub) + self._written(node.operand, _POWER, is_added), _SIGN
        if isinstance(node, ast.BinOp) and type(node.op) in _OPERATORS:
            sign, binding = _OPERATORS[type(node.op)]
            if (
                isinstance(node.op, ast.Add)
                and isinstance(node.left, ast.UnaryOp)
                and isinstance(node.left.op, ast.USub)
            ):
                # SymPy writes t - t0 as -t0 + t, and a Celsius temperature has no negative.
                return self._parts(ast.BinOp(node.right, ast.Sub(), node.left.operand), is_added)
            left = self._written(node.left, binding + (binding == _POWER), binding == _SUM)
            return left + sign + self._written(node.right, binding + 1, binding == _SUM), binding
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and not node.keywords:
            if (template := _CALLS.get((node.func.id, len(node.args)))) is None:
                raise ValueError(f"the function '{node.func.id}' is not known")
            return template.format(*(self._written(each, _SUM) for each in node.args)), _ATOM
        raise ValueError("it is not plain arithmetic")

    def _name(self, name: str, is_added: bool) -> str:
        if name in self._names:
            # Suncal multiplies a Celsius temperature as the absolute one.
            return f"kelvin({self._names[name]})" if name in self._celsius and not is_added else self._names[name]
        known = {"pi": "pi", "e": "exp(1)", "E": "exp(1)", **self._constants}
        if name.startswith("suncalconst"):
            raise ValueError("Suncal has saved a constant in brackets without its value; make that a variable")
        if name not in known:
            raise ValueError(f"'{name}' is not among the inputs")
        return known[name]
