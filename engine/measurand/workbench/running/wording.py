"""How a run stands, in an operator's words."""

from __future__ import annotations

import re

from measurand.diagnostics import listed
from measurand.report.runs.table import duration
from measurand.workbench.advice import reworded
from measurand.workbench.running.messages import Channel, Ending, Progress

_PLACE = re.compile(r", at (?:(?!, at ).)+:\d+:\d+$")
_STALE = 2.0
"""Seconds after which a channel's value is shown with its age."""


def sentence(text: str) -> str:
    return text and text[0].upper() + text[1:].rstrip(".") + "."


def reason(text: str) -> str:
    """Why a run ended, without the line of the procedure. Its record has that."""
    return reworded(_PLACE.sub("", text))


def outcome(ending: Ending) -> str:
    words = {"complete": "Finished", "stopped": "Stopped", "refused": "Not started", "lost": "The run was lost"}
    return words[ending.outcome]


def safety(ending: Ending) -> tuple[str, str]:
    """A heading, and what it rests on."""
    if ending.safety == "untouched":
        return "Nothing was sent to the rig.", ""
    if ending.safety == "unknown":
        return "The rig may NOT be safe.", "Its outputs may be as the run left them. See to them by hand."
    if ending.safety == "unsafe":
        return "The rig is NOT safe.", "These could not be put in their safe state. See to them by hand."
    if ending.left_as_set:
        names = listed(ending.left_as_set, 50)
        return "Some outputs are still set.", f"These have no safe state, and are as the run left them: {names}."
    return "The rig is safe.", "Every output was put in its safe state."


def status(progress: Progress) -> str:
    """A few words, for the top of every page."""
    if progress.ending is not None:
        return f"{outcome(progress.ending)}. {safety(progress.ending)[0]}"
    if progress.is_stopping:
        return "Stopping…"
    if progress.question is not None:
        return "Waiting for you"
    if progress.total == 1:
        return "Running"
    return f"Run {min(progress.done + 1, progress.total)} of {progress.total}" if progress.total else "Starting…"


def last_word(progress: Progress) -> str:
    """The status, with each output that is not safe."""
    names = [name for name, _ in progress.ending.unsafe] if progress.ending else []
    return status(progress) + (f" See to {listed(names, 50)} by hand." if names else "")


def step(progress: Progress) -> str:
    if progress.is_stopping:
        return "Stopping, and making the rig safe…"
    if progress.step is None:
        return "Waiting for you" if progress.question else f"{progress.doing}…"
    return f"Step {progress.step.number} of {progress.step.total}: {progress.step.plain_label or progress.step.label}"


def time_left(progress: Progress) -> str:
    if progress.is_stopping:
        return ""
    left, is_timeout = progress.wait or (0.0, False)
    parts = []
    if left >= 1:
        parts.append(f"times out in {duration(left)}" if is_timeout else f"{duration(left)} left in this step")
    if progress.step and progress.step.least_time_after:
        least = progress.step.least_time_after + (0.0 if is_timeout else left)
        parts.append(f"at least {duration(least)} left in this run")
    if parts and progress.rig and progress.rig.is_simulated:
        parts[-1] += ", in simulated time"
    if progress.question and progress.step:
        parts.insert(0, "waiting for you")
    if progress.seconds_per_run and (to_come := progress.total - progress.done - 1) > 0:
        parts.append(f"about {duration(to_come * progress.seconds_per_run)} for the later runs, at the pace so far")
    return sentence("; ".join(parts))


def value(channel: Channel) -> str:
    return channel.latest.state or f"{channel.latest.value:.7g} {channel.latest.unit}".rstrip()


def age(channel: Channel) -> str:
    return f"{duration(channel.age)} ago" if channel.age > _STALE and not channel.latest.is_held else ""
