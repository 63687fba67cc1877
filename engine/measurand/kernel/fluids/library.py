"""What the rest of the engine asks about fluids. CoolProp and NumPy are imported on first need."""

from __future__ import annotations

import threading
from collections.abc import Callable, Hashable
from functools import lru_cache
from typing import TYPE_CHECKING, TypeVar

from measurand.kernel.fluids.errors import FluidStateError
from measurand.model.fluid import FluidProperty, Phase
from measurand.model.protocols import Memo

if TYPE_CHECKING:
    from measurand.kernel.fluids.patch import Array
    from measurand.kernel.fluids.state import FluidState

T = TypeVar("T")

_REMEMBERED_SURROGATES = 128


class _States(threading.local):
    """Each thread's own state of each fluid. Only fluids that CoolProp knows get one, so their number is bounded."""

    def __init__(self) -> None:
        self._by_fluid: dict[str, FluidState] = {}

    def of(self, fluid: str) -> FluidState:
        if fluid not in self._by_fluid:
            from measurand.kernel.fluids.state import FluidState

            self._by_fluid[fluid] = FluidState(fluid)
        return self._by_fluid[fluid]


class Fluids:
    """Properties in SI units. Every callable that it gives may be used from several threads at once.

    The phase "gas" takes in vapour and all above the critical temperature, and "liquid" the rest.
    The memo is given only tuples, strings, numbers and None, as keys and as answers.
    """

    def __init__(self, memo: Memo | None = None) -> None:
        self._memo = memo
        self._states = _States()
        self._surrogate = lru_cache(maxsize=_REMEMBERED_SURROGATES)(self._new_surrogate)

    def check_name(self, name: str) -> str | None:
        """None for one of CoolProp's pure or pseudo-pure fluids, and otherwise a suggestion."""

        def compute() -> str | None:
            from measurand.kernel.fluids.names import objection_to

            return objection_to(name)

        return self._recall(("name", name), compute)

    def scalar(self, spec: FluidProperty) -> Callable[..., float]:
        """Floats to a float, or `FluidStateError`. Calls at one state share one solution of the equation."""
        state_of, fluid = self._states.of, spec.fluid
        evaluate: Callable[..., float] | None = None

        def at(*state: float) -> float:
            nonlocal evaluate
            if evaluate is None:
                from measurand.kernel.fluids import properties

                evaluate = properties.evaluate
            return evaluate(state_of(fluid), spec, *state)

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
        """
        return self._surrogate(spec)

    def _new_surrogate(self, spec: FluidProperty) -> Callable[..., Array]:
        from measurand.kernel.fluids.surrogate import Surrogate

        value = self.scalar(spec._replace(slope_in=None))
        slope_of = None if spec.slope_in is None else (value, spec.slope_in)
        return Surrogate(self.scalar(spec), slope_of)

    def phase_at(self, fluid: str, P: float, T: float) -> Phase:
        """The side of the saturation line, or "any" from the critical pressure up, where there is none.

        Raises `FluidStateError` for a state that has no properties.
        """

        def compute() -> Phase:
            self.scalar(FluidProperty(fluid, "density"))(P, T)
            state = self._states.of(fluid)
            if state.P_critical <= P:
                return "any"
            return "liquid" if state.is_liquid else "gas"

        return self._recall(("phase", fluid, *_key((P, T))), compute)

    def taylor(self, spec: FluidProperty, *state: float) -> dict[tuple[int, ...], float]:
        """Derivatives over factorials, by multi-index, of total order 0 to 3. Raises `FluidStateError`."""

        def compute() -> tuple[tuple[tuple[int, ...], float], ...]:
            from measurand.kernel.fluids.taylor import coefficients

            return tuple(coefficients(self.scalar, spec, state).items())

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
