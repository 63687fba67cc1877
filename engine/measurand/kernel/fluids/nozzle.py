"""The real-gas critical flow factor C* of ISO 9300: one-dimensional isentropic flow to a sonic throat."""

from __future__ import annotations

import math

from measurand.kernel.fluids.coolprop import DmassT_INPUTS, iDmass, iHmass, iP, iSmass, ispeed_sound, iT
from measurand.kernel.fluids.errors import Region, kelvins, kilopascals
from measurand.kernel.fluids.state import HelmholtzState

_MOST_ITERATIONS = 40
_LARGEST_STEP = 0.2
_CONVERGED = 1e-9
"""Newton's method squares the error, so the step after one this small would be lost in rounding."""


def critical_flow(state: HelmholtzState) -> tuple[float, float, float]:
    """C* = G sqrt(R T0 / M) / P0 at the stagnation state, and its slopes in P0 and T0.

    R is the equation's own gas constant, so that the ideal-gas limit is exact.
    """
    if state.is_liquid:
        raise state.refusal("is liquid, and a critical flow factor is a gas's", Region.WRONG_PHASE)
    _find_throat(state)
    _check_single_phase(state)
    inlet, throat, P0, T0 = state.eos, state.probe, state.P, state.T
    rho, c = throat.rhomass(), throat.speed_sound()
    factor = rho * c * math.sqrt(inlet.gas_constant() * T0 / inlet.molar_mass()) / P0
    # G = rho(p, s0) sqrt(2 (h0 - h(p, s0))) is greatest at the throat, so p may be held fixed (the
    # envelope theorem), and dh0 = T0 ds0 + dP0 / rho0.
    by_entropy = throat.first_partial_deriv(iDmass, iSmass, iP) / rho + (T0 - throat.T()) / c**2
    by_P = by_entropy * inlet.first_partial_deriv(iSmass, iP, iT) + 1 / (inlet.rhomass() * c**2) - 1 / P0
    by_T = by_entropy * inlet.first_partial_deriv(iSmass, iT, iP) + 0.5 / T0
    return factor, factor * by_P, factor * by_T


def _find_throat(state: HelmholtzState) -> None:
    """Leave the probe where s = s0 and h + c²/2 = h0, by Newton's method from an ideal gas's throat."""
    inlet, throat = state.eos, state.probe
    s0, h0 = inlet.smass(), inlet.hmass()
    gamma = inlet.cp0mass() / (inlet.cp0mass() - inlet.gas_constant() / inlet.molar_mass())
    cooling = 2 / (gamma + 1)
    rho, T = inlet.rhomass() * cooling ** (1 / (gamma - 1)), state.T * cooling
    if inlet.rhomass() > state.rho_critical:
        # A dense fluid expands far less, and an ideal gas's throat may lie where it is unstable.
        rho, T = inlet.rhomass(), state.T
    for _ in range(_MOST_ITERATIONS):
        throat.update(DmassT_INPUTS, rho, T)
        d_rho, d_T = _newton_step(state, s0, h0)
        size = math.hypot(d_rho / rho, d_T / T)
        if not math.isfinite(size):
            break
        damping = _LARGEST_STEP / max(size, _LARGEST_STEP)
        rho, T = rho + damping * d_rho, T + damping * d_T
        if size < _CONVERGED:
            throat.update(DmassT_INPUTS, rho, T)
            return
    raise state.refusal("has no single-phase sonic state: the expansion to the throat condenses")


def _newton_step(state: HelmholtzState, s0: float, h0: float) -> tuple[float, float]:
    throat = state.probe
    slope = throat.first_partial_deriv
    try:
        c = throat.speed_sound()
        entropy, energy = s0 - throat.smass(), h0 - throat.hmass() - c * c / 2
        s_rho, s_T = slope(iSmass, iDmass, iT), slope(iSmass, iT, iDmass)
        e_rho = slope(iHmass, iDmass, iT) + c * slope(ispeed_sound, iDmass, iT)
        e_T = slope(iHmass, iT, iDmass) + c * slope(ispeed_sound, iT, iDmass)
    except ValueError:
        return math.nan, math.nan
    determinant = s_rho * e_T - s_T * e_rho
    return (entropy * e_T - energy * s_T) / determinant, (energy * s_rho - entropy * e_rho) / determinant


def _check_single_phase(state: HelmholtzState) -> None:
    P, T = state.probe.p(), state.probe.T()
    if state.T_min > T:
        cause = f"cools to {kelvins(T)} in the throat, and its equation of state ends at {kelvins(state.T_min)}"
        raise state.refusal(cause, Region.TOO_COLD)
    if state.condenses_on_way_to(P, T):
        cause = f"condenses in the expansion to the throat, at {kilopascals(P)} and {kelvins(T)}"
        raise state.refusal(cause, Region.CONDENSES)
