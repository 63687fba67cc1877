"""Which of a DCC's results is meant. Where more than one fits, the author says."""

from __future__ import annotations

from collections.abc import Sequence

from measurand.diagnostics import MeasurandError, error, listed
from measurand.model import tree
from measurand.model.digital_certificate import StatedResult

_MOST_LISTED = 30


def named(results: Sequence[StatedResult], asked: tree.Scalar) -> list[StatedResult]:
    """Those with this place in the list, or else with this name or a part of it. Never none."""
    text = asked.text.strip().casefold()
    by_place = [each for place, each in enumerate(results, 1) if text == str(place)]
    by_title = [each for each in results if text == each.title.casefold()]
    # The innermost name counts first: 'mass' is the quantity of that name, and not all that was measured on a mass.
    by_own_name = [each for each in results if text in map(str.casefold, each.path[-1])]
    by_name = [each for each in results if any(text == name.casefold() for name in _names(each))]
    by_part = [each for each in results if text and any(text in name.casefold() for name in _names(each))]
    if found := by_place or by_title or by_own_name or by_name or (not text.isdigit() and by_part):
        return found
    raise error(f"this certificate has no result '{asked.text}'", asked.location, f"it has {_list(results, results)}")


def as_left(results: Sequence[StatedResult]) -> list[StatedResult]:
    """What was found before an adjustment gives way to anything else."""
    return [each for each in results if each.state != "as found"] or list(results)


def ambiguity(fitting: Sequence[StatedResult], results: Sequence[StatedResult], at: tree.Scalar) -> MeasurandError:
    message = f"{len(fitting)} results of this certificate fit: {_list(fitting, results)}"
    return error(message, at.location, "choose one with 'result:', by its number or its name")


def _names(result: StatedResult) -> list[str]:
    return [result.title, result.state, *(name for names in result.path for name in names)]


def _list(shown: Sequence[StatedResult], results: Sequence[StatedResult]) -> str:
    places = {id(each): place for place, each in enumerate(results, 1)}
    return listed((f"({places[id(each)]}) '{each.title}'" for each in shown), _MOST_LISTED)
