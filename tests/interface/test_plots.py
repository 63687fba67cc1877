"""`runs show --plot` and `budget --sweep --plot`."""

import warnings
from xml.etree import ElementTree

import matplotlib as mpl
import numpy as np
import pytest

import measurand
from measurand.features.runs.traces import traced_captures
from measurand.model.traces import Mark, Trace, TracedCapture
from measurand.report import sweep_plot
from measurand.report.drawing import Stroke
from measurand.report.runs.plot import capture_panel, first_and_last, matched_crossings, overlay_panel
from measurand.workflows.runs.records import Records

STANDARD = """
format: 1
name: "ramp <&> $x$"
readings: {t: {nominal: 1 s, uncertainty: {clock: 1 ms}}}
equations: {y: t}
results: {y: {unit: s}}
hardware:
  profile: rig.yaml
  channels: {warmth: degC, load: kg, valve: {states: [open, closed], safe: closed}}
procedure:
  - repeat:
      times: 2
      steps:
        - set: {valve: open}
        - capture: {name: ramp, channels: [warmth, load], rate: 10 Hz, for: 4 s}
        - set: {valve: closed}
        - wait: 20 s
        - crossing: {t: {in: ramp, channel: warmth, level: 23 degC}}
        - sample: {m: {in: ramp, channel: load, at: 1 s}}
  - let: {rate: slope(ramp.load)}
  - require: rate < 0[kg/s]
"""
RIG = """
format: 1
plant:
  states: {opening: {ramp: valve == open, over: 10 s}}
  channels: {warmth: "293.15[K] + 20[K] * opening", load: "5[kg] * opening"}
"""


@pytest.fixture
def store(tmp_path, monkeypatch):
    """It holds one run, which stops at its last step. In each capture 20 °C rises by 2 K/s, and 0 kg by 0.5 kg/s."""
    monkeypatch.chdir(tmp_path)
    for name, text in (("ramp.yaml", STANDARD), ("rig.yaml", RIG)):
        (tmp_path / name).write_text(text, encoding="utf-8")
    measurand.run("ramp.yaml", seed=1, store="measurand-runs.sqlite")
    (tmp_path / "ramp.yaml").unlink()
    return tmp_path


def texts(path):
    return [text.text for text in ElementTree.parse(path).iter("{http://www.w3.org/2000/svg}text")]


def test_each_capture_has_its_own_marks_in_the_channel_s_unit(store):
    with Records() as records:
        captures = traced_captures(records, records.stored(1))
    assert [capture.label for capture in captures] == ["ramp", "ramp_2"]
    for _, traces in captures:
        assert traces["warmth"].marks == [("t", pytest.approx(1.5), pytest.approx(23), True)]
        assert traces["load"].marks == [("m", 1, pytest.approx(0.5), False)]
        assert traces["load"].line.slope == pytest.approx(0.5)


def test_a_run_is_drawn_in_each_format_and_marked_as_simulated(store, call_main):
    for form, start in (("png", b"\x89PNG"), ("pdf", b"%PDF"), ("svg", b"<svg")):
        assert call_main("runs", "show", "last", "--plot", f"run.{form}")[0] == 0
        assert (store / f"run.{form}").read_bytes().startswith(start)
    shown = texts(store / "run.svg")
    assert {"SIMULATED DATA", "Run 1 of ramp <&> $x$", "t = 1.5 s", "m = 0.5 kg"} <= set(shown)
    assert any(text.startswith("This run is stopped") for text in shown)


def test_a_spike_in_a_long_trace_is_kept():
    values = np.zeros(100_000)
    values[54_321] = 1
    drawing = capture_panel(TracedCapture("long", {"x": Trace("x", "V", np.arange(1e5), values)}), 460)
    (line,) = (shape for shape in drawing.shapes if isinstance(shape, Stroke) and shape.ink == "accent")
    assert len(line.points) < 1000
    assert len({y for _, y in line.points}) == 2


def test_captures_that_cross_one_level_are_superimposed_at_it():
    times = np.linspace(0, 4, 41)

    def ramp(delay, level):
        mark = Mark("t", delay + level, level, True)
        return TracedCapture("ramp", {"x": Trace("x", "V", times, np.clip(times - delay, 0, 2), marks=[mark])})

    assert matched_crossings(ramp(0, 1), ramp(1, 1.5)) is None
    pair = ramp(0, 1), ramp(1, 1)
    drawing = overlay_panel(pair, matched_crossings(*pair))
    early, late = (shape.points for shape in drawing.shapes if isinstance(shape, Stroke) and len(shape.points) > 2)
    assert np.array(early[:31]) == pytest.approx(np.array(late[10:]))


def test_of_many_captures_the_last_are_drawn_too():
    captures = [TracedCapture(str(number), {}) for number in range(15)]
    assert [int(capture.label) for capture in first_and_last(captures)] == [*range(6), *range(9, 15)]


def test_what_cannot_be_drawn_is_refused(store, call_main):
    measurand.run("piston-drycal", seed=1, store="measurand-runs.sqlite")
    for words, cause in (
        (("runs", "show", "2", "--plot", "none.svg"), "no capture to draw"),
        (("budget", "piston-drycal", "--plot", "none.svg"), "add --sweep"),
        (("runs", "show", "1", "--plot", "absent/none.svg"), "cannot be written"),
    ):
        status, _, err = call_main(*words)
        assert status != 0
        assert cause in err
    assert not (store / "none.svg").exists()


def test_a_sweep_is_drawn_with_its_shares(tmp_path, call_main):
    (tmp_path / "sum.yaml").write_text(
        """
format: 1
settings: {x: {value: 1, range: [0, 4]}}
inputs: {a: {value: 1, uncertainty: {own: 0.01}}, b: {value: 5, uncertainty: {own: 0.04}}}
equations: {y: a * x + b}
results: {y: {unit: "1"}}
""",
        encoding="utf-8",
    )
    assert call_main("budget", str(tmp_path / "sum.yaml"), "--sweep", "x", "--plot", str(tmp_path / "u.svg"))[0] == 0
    assert {"U of y", "Share of the variance of y, in %"} <= set(texts(tmp_path / "u.svg"))
    assert "SIMULATED DATA" not in texts(tmp_path / "u.svg")
    drawing = sweep_plot.shares(measurand.load(tmp_path / "sum.yaml").sweep("x", points=3), "y", 460)
    of_a, of_b = ([y for _, y in s.points] for s in drawing.shapes if isinstance(s, Stroke) and len(s.points) == 3)
    none, whole = of_a[0], of_b[0]
    # The share of a is x^2 / (x^2 + 16).
    assert [(y - none) / (whole - none) for y in of_a] == pytest.approx([0, 0.2, 0.5])


def test_a_chart_changes_nothing_that_threads_share(tmp_path, call_main, monkeypatch):
    from matplotlib.figure import Figure

    seen, save = [], Figure.savefig

    def shared():
        return dict(dict.items(mpl.rcParams)), list(warnings.filters)

    def saving(*arguments, **options):
        seen.append(shared())
        save(*arguments, **options)

    monkeypatch.setattr(Figure, "savefig", saving)
    rows = "".join(f"2024-01-{day:02},{1000 + day % 3 * 0.001}\n" for day in range(1, 13))
    (tmp_path / "log.csv").write_text(f"date,$\\frac 流$ [g]\n{rows}", encoding="utf-8")
    with warnings.catch_warnings():
        warnings.filterwarnings("error", "Glyph")
        call_main("chart", str(tmp_path / "log.csv"), "--of", "$\\frac 流$", "--plot", str(tmp_path / "chart.png"))
        assert seen == [shared()]
