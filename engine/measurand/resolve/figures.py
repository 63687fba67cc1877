"""Published figures: what each asks of the budget, and what was printed."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import cast, get_args

from measurand.diagnostics import Diagnostic, Findings, Location, MeasurandError, already_reported, error, one_of
from measurand.model import published, tree
from measurand.model.expression import Formula
from measurand.model.published import Figure, Printed, Query, Referent
from measurand.model.standard import Role
from measurand.model.unit import DIMENSIONLESS, TEMPERATURE, Dimension, Scale, Unit
from measurand.resolve import misreadings, values
from measurand.resolve.dimensions import Typer
from measurand.resolve.errata import read_origin
from measurand.resolve.scope import Scope
from measurand.resolve.syntax import Syntax
from measurand.resolve.typed import Kind, Typed, argument
from measurand.units import Literal, located, value_for

_UNCERTAINTIES = ("u", "U", "u_a", "u_b", "u_second_order", "mc_u")
_VALUES = ("mc_mean", "mc_low", "mc_high", "mc_shortest_low", "mc_shortest_high")
NAMES_TAKEN: dict[str, tuple[int, int | None]] = {
    **dict.fromkeys((*_UNCERTAINTIES, *_VALUES, "dof", "k"), (1, 1)),
    **dict.fromkeys(("r", "sensitivity"), (2, 2)),
    **dict.fromkeys(("contribution", "share"), (2, None)),
}
"""The fewest and the most names that each function takes."""


def figure_cases(standard: tree.Mapping, findings: Findings) -> list[tuple[str, ...]]:
    """Each list of cases that a file's figures name."""
    declared = [name for name, case in standard.mapping("cases").entries() if isinstance(case, tree.Mapping)]
    found = []
    for entry in standard.sequence("published"):
        with findings.collecting():
            for case in _cases(entry):
                if case.text not in declared:
                    raise error(f"this file has no case '{case.text}'", case.location, one_of(case.text, declared))
            found.append(tuple(case.text for case in _cases(entry)))
    return list(dict.fromkeys(found))


def _cases(entry: tree.Node) -> list[tree.Scalar]:
    return [tree.as_scalar(case) for case in tree.as_mapping(entry).sequence("case")]


def read_figures(scope: Scope, cases: tuple[str, ...]) -> list[Figure]:
    """The file's figures that name exactly these cases."""
    figures = []
    seen: dict[str, Location] = {}
    for entry in scope.tree.sequence("published"):
        with scope.model.findings.collecting():
            node = tree.as_mapping(entry)
            name = node.required("id", "a published figure")
            if seen.setdefault(name.text, name.location) is not name.location:
                first = (("it first appears here", seen[name.text]),)
                raise MeasurandError(Diagnostic(f"duplicate id '{name.text}'", name.location, related=first))
            if tuple(case.text for case in _cases(node)) == cases:
                figures.append(_read_figure(scope, name, node))
    return figures


def _read_figure(scope: Scope, name: tree.Scalar, node: tree.Mapping) -> Figure:
    what = f"figure '{name.text}'"
    queries = _Queries(scope)
    written = node.required("figure", what)
    typed = Typer(scope, special_calls=dict.fromkeys(NAMES_TAKEN, queries.ask)).text(written)
    printed = node.required("printed", what)
    unit = values.checked_unit(scope, typed, scope.literal(printed).unit, what, printed.location)
    expected, origin, tolerance, reason = None, None, None, node.text("reason")
    if "erratum" in node:
        erratum = node.mapping("erratum")
        expected = _printed(scope, erratum.required("expected", "an erratum"), unit)
        reason = _reason(erratum, "an erratum")
        origin = read_origin(name.text, erratum)
    if allowed := node.scalar("tolerance"):
        tolerance = _tolerance(scope, allowed, unit)
        reason = reason if expected else _reason(node, "a tolerance")
    return Figure(
        name.text,
        node.text("source"),
        name.location,
        scope.model.add_formula(Formula(tuple(queries.asked.values()), typed.expression)),
        tuple(queries.asked),
        _operating_point(scope, node.mapping("set")),
        unit,
        _printed(scope, printed, unit),
        tolerance,
        expected,
        reason,
        written.text.strip(),
        _kind(node),
        origin,
    )


def _kind(node: tree.Mapping) -> published.Kind | None:
    written = node.scalar("kind")
    return cast(published.Kind, written.keyword(*get_args(published.Kind))) if written else None


def _reason(node: tree.Mapping, owner: str) -> str:
    advice = "add 'reason', to say why the printed figure is not met as it stands"
    if not node.required("reason", owner, advice).text.strip():
        raise error(f"{owner} has an empty 'reason'", node.keys["reason"], advice)
    return node.text("reason")


def _beside(scope: Scope, written: tree.Scalar, unit: Unit) -> Literal:
    """A number that stands beside `printed`, and has its unit unless it gives another."""
    literal = scope.literal(written)
    if not literal.has_unit or literal.unit.text == unit.text:
        return replace(literal, unit=unit)
    misreadings.refuse_rotation(f"'{written.text}'", literal.unit, unit, written.location)
    if literal.unit.dimension != unit.dimension:
        raise error(f"'{written.text}' cannot be given in {unit.text}", written.location, "use the unit of 'printed'")
    return literal


def _printed(scope: Scope, written: tree.Scalar, unit: Unit) -> Printed:
    literal = _beside(scope, written, unit)
    if unit.scale is Scale.DIFFERENCE:
        literal = replace(literal, unit=literal.unit.for_differences())
    number = literal.number if literal.unit == unit else unit.from_si(literal.si)
    return Printed(written.text.strip(), number, literal.last_digit / 2 * literal.unit.factor / unit.factor)


def _tolerance(scope: Scope, written: tree.Scalar, unit: Unit) -> float:
    literal = _beside(scope, written, unit)
    if literal.number < 0:
        raise error("a tolerance cannot be negative", written.location, "remove the sign")
    return literal.number * literal.unit.factor / unit.factor


def _operating_point(scope: Scope, node: tree.Mapping) -> tuple[tuple[int, float], ...]:
    point = []
    for name, entry in node.entries():
        draft, written = scope.quantity(name, node.keys[name]), tree.as_scalar(entry)
        if draft.role in (Role.EQUATION, Role.PARAMETER):
            raise error(f"'{name}' is computed, and cannot be set", node.keys[name], "set what it is computed from")
        typed, unit = draft.defined()
        with located(written.location):
            point.append((draft.index, value_for(name, scope.literal(written), unit, typed.constant)))
    return tuple(point)


@dataclass
class _Queries:
    """Turns each call on the budget into an argument of the figure's formula."""

    scope: Scope
    asked: dict[Query, str] = field(default_factory=dict)

    def ask(self, call: Syntax) -> Typed:
        function, (fewest, most) = call.word, NAMES_TAKEN[call.word]
        if not fewest <= len(call.operands) <= (most or len(call.operands)):
            form = {1: "q", 2: "q, x", None: "q, x, ..."}[most]
            raise error(f"{function} is given the wrong number of names", call.location, f"write {function}({form})")
        referents = tuple(map(self._referent, call.operands))
        if referents[0].kind != "quantity" and function not in ("u", "u_a", "u_b", "dof", "r"):
            raise error(f"'{call.operands[0]}' is not a quantity", call.operands[0].location, "name one first")
        if len(set(referents[1:])) < len(referents) - 1:
            raise error(f"{function} names the same thing twice", call.location, "name each once")
        name = self.asked.setdefault(Query(function, referents), f"query {len(self.asked)}")
        first = self._typed(referents[0])
        if function in _VALUES:
            return argument(name, first.dimension, first.kind)
        dimension: Dimension = first.dimension
        if function == "sensitivity":
            dimension /= self._typed(referents[1]).dimension
        elif function not in (*_UNCERTAINTIES, "contribution"):
            dimension = DIMENSIONLESS
        return argument(name, dimension, Kind.DIFFERENCE if dimension == TEMPERATURE else Kind.PLAIN)

    def _referent(self, written: Syntax) -> Referent:
        if written.kind != "name":
            raise error(f"'{written}' is not a name", written.location, "make it an equation, and name that")
        return self.scope.referent(written.word, written.location)

    def _typed(self, referent: Referent) -> Typed:
        model = self.scope.model
        if referent.kind != "source":
            return model.quantities[referent.index].reference()
        if not model.owners[referent.index]:
            raise already_reported()
        return model.owners[referent.index][0].reference()
