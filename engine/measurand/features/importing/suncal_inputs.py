"""A Suncal variable, with its Type A data and its Type B components, as an input."""

from __future__ import annotations

import math
import re
import statistics
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from measurand.features.importing.arithmetic import calculate
from measurand.features.importing.data import Remarks, name_from, with_unit, written
from measurand.features.importing.rows import DIVISORS
from measurand.features.importing.suncal_expressions import unit_text
from measurand.model.unit import DIMENSIONLESS, ONE, Unit
from measurand.units import Units

Entry = dict[str, Any]
_PARTS = {"%": 1e-2, "ppm": 1e-6, "ppb": 1e-9}
_OF_RANGE = re.compile(r"(%|ppm|ppb)range\(")
_OF_VALUE = re.compile(r"\s*([0-9.]+(?:[eE][-+]?[0-9]+)?)\s*(%|ppm|ppb)\s*(?:\+(.+))?")
_HALF_WIDTHS = {"uniform": "rectangular", "triangular": "triangular", "arcsine": "arcsine"}
_AUTOCORRELATED_FROM = 50


def text(entry: Entry, *keys: str) -> str:
    """The first of these keys that holds a text."""
    return next((value.strip() for key in keys if isinstance(value := entry.get(key), str) and value.strip()), "")


def entries(entry: Entry, *keys: str) -> list[Entry]:
    return [each for key in keys if isinstance(entry.get(key), list) for each in entry[key] if isinstance(each, dict)]


def number(value: object, what: str) -> float:
    """Raises ValueError, with the cause."""
    try:
        return math.inf if value in (".inf", "inf", ".Inf") else calculate(value if isinstance(value, str) else "")
    except ValueError:
        raise ValueError(f"{what} is not a number" if value is not None else f"{what} is missing") from None


@dataclass
class Variable:
    """Its methods raise ValueError and UnitError."""

    name: str
    entry: Entry
    units: Units
    remarks: Remarks

    def __post_init__(self) -> None:
        self.unit = self._unit(self.entry) or ONE
        self.observations = self._observations()
        given = self.entry.get("mean", self.entry.get("testpoint"))
        self.value = statistics.fmean(self.observations) if self.observations else number(given, "its value")
        self.sources: dict[str, float] = {}
        """The standard uncertainty of each, in SI."""
        self.declared = self._declared()

    def _unit(self, entry: Entry) -> Unit | None:
        short = unit_text(text(entry, "units"))
        return self.units.parse(short) if short else None

    def _observations(self) -> list[float]:
        data = self.entry.get("typea")
        if data is not None and not isinstance(data, list):
            raise ValueError("its measurements are not a list of numbers")
        if data and all(isinstance(group, list) for group in data):
            self.remarks.doubts.append(
                f"'{self.name}' was measured in groups, whose means are taken as its observations. Suncal may pool "
                "them instead; a table with 'by' keeps every reading."
            )
            return [statistics.fmean(_numbers(group)) for group in data]
        found = _numbers(data or [])
        if len(found) > _AUTOCORRELATED_FROM and text(self.entry, "autocorrelate") != "false":
            self.remarks.doubts.append(f"Suncal may allow for autocorrelation in '{self.name}', and this does not.")
        return found

    def _declared(self) -> Entry:
        declared: Entry = {"description": text(self.entry, "desc", "description")}
        components: dict[str, Entry] = {}
        count, difference = len(self.observations), self.unit.for_differences()
        new = number(self.entry["numnewmeas"], "numnewmeas") if self.entry.get("numnewmeas") else count
        if count > 1 and new == count:
            declared |= {"observations": list(map(written, self.observations)), "unit": self.unit.text}
            self.sources["observations"] = statistics.stdev(self.observations) / math.sqrt(count) * self.unit.factor
        else:
            declared["value"] = with_unit(self.value, self.unit.text)
            if count > 1 or self.entry.get("typea_uncert"):
                u = statistics.stdev(self.observations) / math.sqrt(new) if count > 1 else None
                u = number(self.entry["typea_uncert"], "its Type A uncertainty") if u is None else u
                freedom = str(count - 1) * (count > 1)
                components["repeatability"] = {"u": _size(u, difference), "type": "A", "dof": freedom}
                self.sources["repeatability"] = u * self.unit.factor
        for entry in entries(self.entry, "uncerts", "typeb"):
            label = name_from(text(entry, "name"), [*self.sources, "observations", "stated"], "type_b")
            unit = (self._unit(entry) or self.unit).for_differences()
            component, u = self._component(entry, unit, f"{self.name}.{label}")
            dof = number(entry.get("degf") or entry.get("df") or "inf", "its degrees of freedom")
            components[label] = component | {"dof": written(dof) * (dof < 1e9), "description": text(entry, "desc")}
            self.sources[label] = u * unit.factor
        return declared | {"uncertainty": components}

    def _amount(self, entry: Entry, key: str, unit: Unit) -> float:
        """`1%` is of the value, and `1%range(10)` of 10. A Celsius value counts from its own zero, as in Suncal."""
        nominal = self.value * self.unit.factor / unit.factor
        plain = _OF_RANGE.sub(lambda match: f"*{_PARTS[match[1]]}*(", text(entry, key))
        plain = re.sub("%|ppm|ppb", lambda match: f"*{_PARTS[match[0]]}*({nominal!r})", plain)
        return number(plain or None, f"'{key}' of its component '{text(entry, 'name')}'")

    def _stated(self, entry: Entry, key: str, unit: Unit) -> tuple[str, float]:
        """A size that follows the value goes on doing so, where the format would work it out as Suncal does."""
        amount, match = self._amount(entry, key, unit), _OF_VALUE.fullmatch(text(entry, key))
        if amount < 0:
            self.remarks.doubts.append(f"A size of '{self.name}' is negative in Suncal, which takes that as none.")
        if match and self.value > 0 and not self.unit.offset and unit.dimension != DIMENSIONLESS:
            rest = amount - float(match[1]) * _PARTS[match[2]] * self.value * self.unit.factor / unit.factor
            if not match[3] or rest > 0:
                added = f" + {_size(float(f'{rest:.12g}'), unit)}" if match[3] else ""
                return f"{written(float(match[1]))} {match[2]} of value{added}", amount
        return _size(abs(amount), unit), abs(amount)

    def _component(self, entry: Entry, unit: Unit, name: str) -> tuple[Entry, float]:
        kind = text(entry, "dist").casefold() or "normal"
        if any(text(entry, key) and self._amount(entry, key, unit) for key in ("median", "loc", "shift")):
            self.remarks.left.append(f"The shift of '{name}', which only Suncal's Monte Carlo uses.")
        if kind in ("normal", "norm", "gaussian", "t") and text(entry, "unc"):
            (size, amount), k = self._stated(entry, "unc", unit), _coverage_factor(entry, kind)
            return {"expanded": size, "k": written(k)} if k != 1 else {"u": size}, amount / k
        if kind in ("normal", "norm", "gaussian", "t") and (text(entry, "std") or kind != "t"):
            size, amount = self._stated(entry, "std" if text(entry, "std") else "scale", unit)
            return {"u": size}, amount
        if kind in _HALF_WIDTHS:
            size, amount = self._stated(entry, "a", unit)
            return {"half_width": size, "distribution": _HALF_WIDTHS[kind]}, amount / DIVISORS[_HALF_WIDTHS[kind]]
        if kind == "resolution":
            size, amount = self._stated(entry, "a", unit)
            return {"resolution": size}, amount / math.sqrt(12)
        if kind in ("curvtrap", "ctrap"):
            a, d = (self._amount(entry, key, unit) for key in "ad")
            return {"half_width": _size(a, unit), "inexact": _size(d, unit)}, math.sqrt(a * a / 3 + d * d / 9)
        with warnings.catch_warnings(action="ignore"):  # SciPy warns of what it then gives as NaN or infinity.
            u = _standard_deviation(kind, entry)
        if not math.isfinite(u):
            raise ValueError(f"its {kind} distribution has no standard deviation with these parameters")
        self.remarks.left.append(f"The shape of the {kind} distribution of '{name}'. Its standard deviation is kept.")
        return {"u": _size(u, unit)}, u


def _numbers(data: list[object]) -> list[float]:
    return [number(each, "one of its measurements") for each in data if each not in (".nan", "nan", None)]


def _size(amount: float, unit: Unit) -> str:
    return with_unit(amount, unit.text) + " absolute" * (unit.text in _PARTS)


def _coverage_factor(entry: Entry, kind: str) -> float:
    if not text(entry, "conf"):
        return number(entry.get("k") or "1", "k")
    from scipy import stats

    dof = number(entry.get("degf") or entry.get("df") or "inf", "degf") if kind == "t" else math.inf
    # Suncal's t has at least two degrees of freedom, and they are not truncated.
    k = float(stats.t.ppf((1 + number(entry["conf"], "a confidence")) / 2, max(dof, 2.00001)))
    if not 0 < k < math.inf:
        raise ValueError("a confidence is not between 0 and 1")
    return k


def _standard_deviation(kind: str, entry: Entry) -> float:
    from scipy import stats

    def given(key: str, default: float = 1.0) -> float:
        return number(entry[key], f"'{key}' of its {kind} distribution") if text(entry, key) else default

    if kind in ("hist", "histogram", "piecewise") and all(isinstance(entry.get(k), list) for k in ("hist", "edges")):
        return float(stats.rv_histogram((_numbers(entry["hist"]), _numbers(entry["edges"])), density=True).std())
    own: dict[str, Callable[[], float]] = {
        "gamma": lambda: math.sqrt(given("alpha")) / given("beta"),
        "expon": lambda: 1 / given("lambda"),
        "poisson": lambda: math.sqrt(given("v")),
        "binom": lambda: stats.binom(int(given("n")), given("p", 0.5)).std(),
        "lognorm": lambda: stats.lognorm(given("std"), scale=math.exp(given("mu"))).std(),
        "t": lambda: stats.t(given("df", given("degf", math.inf)), scale=given("scale")).std(),
    }
    family = getattr(stats, kind, None)
    if kind in own:
        return float(own[kind]())
    if isinstance(family, stats.rv_continuous):
        shapes = [given(name) for name in (family.shapes or "").replace(",", " ").split()]
        return float(family(*shapes, scale=given("scale")).std())
    raise ValueError(f"the distribution '{kind}' is not known")
