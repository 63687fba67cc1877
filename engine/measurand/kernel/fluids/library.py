"""What the rest of the engine asks about fluids. CoolProp and NumPy are imported on first need."""

from __future__ import annotations

import threading
from collections.abc import Callable, Hashable, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, TypeVar

from measurand.kernel.fluids.errors import FluidStateError
from measurand.model.fluid import HUMID_AIR, INCOMPRESSIBLE, Family, FluidModel, FluidProperty, Phase
from measurand.model.protocols import Memo

if TYPE_CHECKING:
    from measurand.kernel.fluids.patch import Array
    from measurand.kernel.fluids.substances import Substance

T = TypeVar("T")

_REMEMBERED_SURROGATES = 128
_REMEMBERED_SUBSTANCES = 128
_REMEMBERED_STATES = 16
_TAYLOR_ORDER = 3


class _Substances(threading.local):
    """Each thread's own copy of each fluid, since a copy holds the last state that it was asked for."""

    def __init__(self) -> None:
        self.of = lru_cache(maxsize=_REMEMBERED_SUBSTANCES)(_new_substance)


def _new_substance(fluid: str, family: Family) -> Substance:
    from measurand.kernel.fluids.substances import substance

    return substance(fluid, family)


class Fluids:
    """Properties in SI units. Every callable that it gives may be used from several threads at once.

    The phase "gas" takes in vapour and all above the critical temperature, and "liquid" the rest.
    The memo is given only tuples, strings, numbers and None, as keys and as answers.
    """

    def __init__(self, memo: Memo | None = None) -> None:
        self._memo = memo
        self._substances = _Substances()
        self._surrogate = lru_cache(maxsize=_REMEMBERED_SURROGATES)(self._new_surrogate)

    def check_name(self, name: str) -> str | None:
        """None for one of CoolProp's pure or pseudo-pure fluids, liquids or solutions; otherwise a suggestion."""

        def compute() -> str | None:
            from measurand.kernel.fluids import incompressible, names

            if name.upper().startswith(INCOMPRESSIBLE):
                return incompressible.objection_to(name)
            return None if name == HUMID_AIR else names.objection_to(name)

        return self._recall(("name", name), compute)

    def proper_name(self, name: str) -> str:
        """The same for every way to write one fluid."""

        def compute() -> str:
            from measurand.kernel.fluids import incompressible, names

            return incompressible.proper_name(name) if name.startswith(INCOMPRESSIBLE) else names.proper_name(name)

        return self._recall(("proper name", name), compute)

    def model_of(self, spec: FluidProperty) -> FluidModel:
        def compute() -> tuple[str, ...]:
            from measurand.kernel.fluids.literature import model_of

            return tuple(model_of(spec))

        return FluidModel(*self._recall(("model", spec.fluid, spec.name), compute))

    def can_mix(self, first: str, second: str) -> bool:
        """Whether CoolProp has a model of this pair of pure fluids."""

        def compute() -> bool:
            from measurand.kernel.fluids.mixture import can_mix

            return can_mix(first, second)

        return self._recall(("pair", first, second), compute)

    def load(self, spec: FluidProperty) -> None:
        """Do now what this thread's first call would: it holds up every thread, perhaps for seconds."""
        self._substances.of(spec.fluid, spec.family)

    def scalar(self, spec: FluidProperty) -> Callable[..., float]:
        """Floats to a float, or `FluidStateError`. Calls at one state share one solution of the equation."""
        substances, fluid, family = self._substances, spec.fluid, spec.family

        # Compiled code asks for a constant, such as a molar mass or a density at standard conditions, in every call.
        @lru_cache(maxsize=_REMEMBERED_STATES)
        def at(*state: float) -> float:
            return substances.of(fluid, family).evaluate(spec, *state)

        return at

    def remembered(self, spec: FluidProperty) -> Callable[..., float]:
        """As `scalar`, through the memo."""
        exact = self.scalar(spec)

        def at(*state: float) -> float:
            return self._recall(("value", *spec, *_key(state)), lambda: exact(*state))

        return at

    def block(self, spec: FluidProperty) -> Callable[..., Array]:
        """Floats or arrays to an array of their broadcast shape, with NaN for a state that is refused.

        Values agree with `scalar` to 1e-11, and slopes that are not all but zero to 1e-8.
        The exception is a mixture whose fractions are drawn: see `MixtureBlocks`.
        """
        return self._surrogate(spec)

    def _new_surrogate(self, spec: FluidProperty) -> Callable[..., Array]:
        from measurand.kernel.fluids.mixture_blocks import MixtureBlocks
        from measurand.kernel.fluids.surrogate import Surrogate

        if spec.family == "mixture":
            return MixtureBlocks(spec, lambda: self._substances.of(spec.fluid, spec.family))
        value = self.scalar(spec._replace(slope_in=None))
        slope_of = None if spec.slope_in is None else (value, spec.slope_in)
        return Surrogate(self.scalar(spec), slope_of, is_differenced=spec.family != "pure")

    def phase_at(self, fluid: str, P: float, T: float, *fractions: float) -> Phase:
        """The side of the saturation line, or "any" from the critical pressure up, where there is none.

        Raises `FluidStateError` for a state that has no properties.
        """

        def compute() -> Phase:
            family = "mixture" if fractions else FluidProperty(fluid, "").family
            return self._substances.of(fluid, family).phase_at(P, T, *fractions)

        return self._recall(("phase", fluid, *_key((P, T, *fractions))), compute)

    def for_trials(self, spec: FluidProperty, state: Sequence[float | None]) -> FluidProperty:
        """The property as Monte Carlo takes it, given its arguments at the point; None for one that has no value there.

        It is held to its phase, so that a trial that crosses the saturation line fails, and does not pass for a
        wide distribution.
        """
        known = [x for x in state if x is not None]
        if spec.family == "mixture":
            spec = spec._replace(stated=tuple(known[-len(spec.composition) :]))
        has_phases = spec.family in ("pure", "mixture") and "P" in spec.state
        if spec.phase != "any" or not has_phases or len(known) < len(state):
            return spec
        try:
            return spec._replace(phase=self.phase_at(spec.fluid, *known))
        except FluidStateError:
            return spec

    def taylor(self, spec: FluidProperty, *state: float) -> dict[tuple[int, ...], float]:
        """Derivatives over factorials, by multi-index, of total order 0 to 3. Raises `FluidStateError`."""

        def compute() -> tuple[tuple[tuple[int, ...], float], ...]:
            return tuple(self._substances.of(spec.fluid, spec.family).taylor(spec, state, _TAYLOR_ORDER).items())

        return dict(self._recall(("taylor", *spec, *_key(state)), compute))

    def _recall(self, key: Hashable, compute: Callable[[], T]) -> T:
        """A refusal is remembered too: repeating an error should not cost CoolProp's import."""
        if self._memo is None:
            return compute()

        def attempt() -> tuple[T] | str:
            try:
                return (compute(),)
            except FluidStateError as refusal:
                return str(refusal)

        answer = self._memo.recall("fluids", key, attempt)
        if isinstance(answer, str):
            raise FluidStateError(answer)
        return answer[0]


def _key(state: tuple[float, ...]) -> tuple[str, ...]:
    """As text, since NaN would never be found again."""
    return tuple(float(x).hex() for x in state)
