import csv
from pathlib import Path

import nptdms
import numpy as np
import pytest

RAMPS = """
format: 1
settings: {fraction: 50 %}
readings:
  T: {nominal: 1 s, uncertainty: {counter: 1 ms}}
  late: {nominal: 0 s}
equations: {t: T + late}
results: {t: {unit: s}}
hardware:
  channels: {level: {unit: V}, counter: {unit: s}}
procedure:
  - capture: {name: rise, channels: [level], rate: 10 Hz, for: 1 s}
  - require: {that: "highest(rise.level) > 1[V]", reason: The level hardly rose}
  - crossing: {late: {in: rise, channel: level, level: fraction * highest(rise.level)}}
  - read: {T: counter}
"""


def ramp(top, skipped=()):
    return "time [ms],Probe [mV]\n" + "".join(
        f"{5000 + 100 * n},{top * n * 100}\n" for n in range(11) if n not in skipped
    )


def test_each_row_has_its_own_waveform_and_settings(fields, write):
    for name, text in (("good", ramp(4)), ("low", ramp(0.5)), ("gap", ramp(4, [7])), ("open", ramp(4) + "6100,9.9E37")):
        write(f"{name}.csv", text)
    rows = "T [s],fraction [%],File\n2,50,good.csv\n3,25,good.csv\n"
    write("a.csv", rows + "".join(f"2,50,{name}.csv\n" for name in ("low", "gap", "open", "absent")))
    found = fields("reduce", write("r.yaml", RAMPS), "a.csv", "--column", "rise=File", "--column", "level=Probe")
    assert [row["t"]["value"] for row in found["rows"][:2]] == pytest.approx([2.5, 3.25])
    causes = ("The level hardly rose", "gap.csv:9:1: the samples are not evenly spaced", "open.csv:13:6", "cannot read")
    assert all(cause in row["t"]["marked"] for cause, row in zip(causes, found["rows"][2:], strict=True))


@pytest.mark.parametrize("case", [[], ["--case", "double-diversion"]])
def test_recorded_diversions_give_what_the_live_run_gave(command, fields, case):
    [live] = fields("run", "pvtt-34l", *case, "--set", "flow=80 slm", "--seed", 1)["runs"]
    assert command("runs", "export", "-o", "export")[0] == 0
    row = {f"{name} [{r['unit']}]": r["value"] for name, r in live["readings"].items() if "_I_" not in name}
    row = {header: value for header, value in row.items() if not header.startswith(("dt_i", "dt_f"))}
    row |= {path.stem.replace("-", "_"): path for path in Path("export/run-1/captures").iterdir()}
    with Path("a.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([row, row.values()])
    found = fields("reduce", "pvtt-34l", *case, "a.csv")
    for figure in ("value", "U"):
        assert found["rows"][0]["mdot"][figure] == pytest.approx(live["results"]["mdot"][figure], rel=1e-11)
    assert found["simulated"]
    assert fields("reduce", "pvtt-34l", *case, "export/runs.csv")["simulated"]


def test_a_tdms_waveform_brings_its_own_times(fields, write):
    properties = {"unit_string": "V", "wf_increment": 0.002, "wf_start_offset": 0.0}
    with nptdms.TdmsWriter("rise.tdms") as writer:
        writer.write_segment([nptdms.ChannelObject("Rig", "Level", np.linspace(0, 4, 101), properties)])
    found = fields("reduce", write("r.yaml", RAMPS), write("a.csv", "T [s],rise\n2,rise.tdms\n"))
    assert found["rows"][0]["t"]["value"] == pytest.approx(2.1)


def test_a_waveform_outside_its_channels_range_marks_the_row_as_it_would_stop_a_run(fields, write):
    rows = f"T [s],rise\n2,{write('good.csv', ramp(4))}\n2,{write('high.csv', ramp(6))}\n"
    standard = write("r.yaml", RAMPS.replace("level: {unit: V}", "level: {unit: V, range: 5 V}"))
    good, high = fields("reduce", standard, write("a.csv", rows), "--column", "level=Probe")["rows"]
    assert good["t"]["value"] == pytest.approx(2.5)
    assert high["t"]["value"] is None and "6 V is outside the range of channel 'level'" in high["t"]["marked"]


def test_a_waveform_is_taken_at_the_standard_conditions_of_its_channels_own_file(fields, write):
    at = "standard_conditions: {{temperature: {} K, pressure: 1 atm}}\n".format
    channels = "hardware: {channels: {meter: slm}}\nreadings: {q: 1 slm}\nprocedure:\n"
    steps = "  - capture: {name: rise, channels: [meter], rate: 1 Hz, for: 2 s}\n  - let: {q: last(rise.meter)}\n"
    write("inner.yaml", f"format: 1\n{at(300)}{channels}{steps}")
    outer = "uses: {rig: {file: inner.yaml, live: true}}\nresults: {rig.q: {unit: slm}}\nprocedure: [run: rig]\n"
    write("rise.csv", "time [s];meter [slm at 300 K, 1 atm]\n0;5\n1;5\n")
    found = fields(
        "reduce", write("r.yaml", f"format: 1\n{at(250)}{outer}"), write("a.csv", "n,rig.rise\n1,rise.csv\n")
    )
    assert found["rows"][0]["rig.q"]["value"] == pytest.approx(5)


@pytest.mark.parametrize("rows", ["rise\ngood.csv\ngood.csv\n", "Operator,rise\nJS,good.csv\nJS,good.csv\n"])
def test_the_rows_may_hold_only_the_names_of_waveform_files(fields, write, rows):
    write("good.csv", ramp(4))
    found = fields("reduce", write("r.yaml", RAMPS), write("a.csv", rows), "--column", "level=Probe", "--set", "T=2 s")
    assert [row["t"]["value"] for row in found["rows"]] == pytest.approx([2.5, 2.5])


@pytest.mark.parametrize(("clocked", "polled"), [(11, 4), (9, 12)])
def test_a_polled_channel_may_have_fewer_or_more_samples_than_a_clocked_one(fields, write, clocked, polled):
    standard = RAMPS.replace("channels: [level]", "channels: [level, age]").replace("{level: {", "{age: s, level: {")
    standard = standard.replace("read: {T: counter}", "sample: {T: {in: rise, channel: age, at: late}}")
    fast = [f"{n / 10},{n}" for n in range(clocked)] + [","] * (polled - clocked)
    slow = [f"{2 + 0.9 * n:.1f},{0.3 * n:.1f}" for n in range(polled)] + [","] * (clocked - polled)
    write("w.csv", "t [s],level [V],age [s],age.time [s]\n" + "".join(map("{},{}\n".format, fast, slow)))
    [row] = fields("reduce", write("r.yaml", standard), write("a.csv", "n,rise\n1,w.csv\n"))["rows"]
    halfway = (clocked - 1) / 20
    assert row["t"]["value"] == pytest.approx(2 + 3 * halfway + halfway)
