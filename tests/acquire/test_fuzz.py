"""Damaged profiles, definitions, procedures and replies give a diagnostic or a fault, and no other exception.

No instrument is opened: a damaged profile is only checked, and replies come from a scripted port.
MEASURAND_FUZZ=100 runs a hundred times as many rounds.
"""

import math
import os
import random
import re
from contextlib import suppress
from pathlib import Path

import pytest

from measurand.features.rigs.probing import load_profile
from measurand.model.rig import InstrumentFault
from measurand.workflows.rigs.profiles import open_rig

SEEDS = range(int(os.environ.get("MEASURAND_FUZZ", "1")))
ROOT = Path(__file__).parents[2]
NUMBERS = ["0", "-1", "0.5", "1e308", "1e-320", "1e999", "1,5", "٣", "9.9E37", "nan", "9" * 400, "0e999", "1e-999"]
VALUES = ["0 s", "1e-9 s", "1e300 s", "-1 Pa", "20 degC", "5 %", "1 slm", "'1/0'", "x", "sqrt(-1)", "description"]
SHAPES = ["null", "{}", "[]", "''", "[1, 2]", "[[]]", "[{}]", "[null]", "{a: b}", "{a: null}", "{description: {}}"]
FORMS = ["'{value}'", "'{any}{any}'", "'{unit}'", "'{state}'", "'{'", "'{=}'", "'{=1e999}'", '"a\\nb"', '"\\0"', "µ€"]
BINDINGS = {
    "alicat": ["measure: pressure, unit: psi", "output: setpoint, unit: sccm"],
    "hp-53131a": ["measure: interval"],
    "keithley-224": ["output: current"],
    "keithley-2002": ["measure: dc_voltage"],
    "keysight-34970a": ["measure: thermocouple, with: {channel: 101}", "output: voltage, with: {channel: 104}"],
    "mesa-drycal": ["measure: standard_flow", "measure: tare"],
    "mettler-mt-sics": ["measure: weight"],
    "paroscientific-digiquartz": ["measure: pressure"],
    "varian-multi-gauge": ["measure: pressure"],
}


def damaged(chance, text):
    rows = [row for row in text.split("\n") if row.strip() and not row.lstrip().startswith("#")]
    for _ in range(chance.randint(1, 2)):
        at = chance.randrange(1, len(rows))
        row = rows[at]
        pattern = chance.choice([r"\w+", r"(?<=: )([^,{}\[\]\"]+|\{[^{}]*\}|\[[^][]*\]|\"[^\"]*\")", r"(?<=: ).+"])
        if not (words := list(re.finditer(pattern, row))) or chance.random() < 0.1:
            rows[at] = chance.choice(["", chance.choice(rows)])
            continue
        word = chance.choice(words)
        new = chance.choice(chance.choice([NUMBERS, VALUES, SHAPES, FORMS, re.findall(pattern, text)]))
        rows[at] = row[: word.start()] + new + row[word.end() :]
    return "\n".join(rows)


def profile_for(driver, bindings):
    channels = "".join(f"  c{n}: {{instrument: box, {binding}}}\n" for n, binding in enumerate(bindings))
    return f"format: 1\ninstruments:\n  box: {{driver: {driver}, resource: COM250}}\nchannels:\n{channels}"


@pytest.fixture
def survives(command, tmp_path):
    def attempt(name, text, *words):
        (tmp_path / name).write_text(text, encoding="utf-8")
        try:
            done = command(*words)
        except Exception as failure:
            failure.add_note(text)
            raise
        assert done.status in (0, 2, 3) and (done.status == 0 or "error: " in done.err), text
        assert not re.search(r"unexpected \w+Error", done.err), done.err + text

    return attempt


@pytest.mark.parametrize("seed", SEEDS)
def test_profiles(survives, seed):
    chance, paths = random.Random(seed), sorted(ROOT.glob("hardware_profiles/*/*-real.yaml"))
    for _ in range(25):
        text = re.sub(r"^(standard|extends):.*", "", chance.choice(paths).read_text("utf-8"), flags=re.MULTILINE)
        survives("lab.yaml", damaged(chance, text), "check", "lab.yaml")


@pytest.mark.parametrize("seed", SEEDS)
def test_definitions(survives, tmp_path, seed):
    chance = random.Random(seed)
    for name in chance.choices(list(BINDINGS), k=40):
        (tmp_path / "lab.yaml").write_text(profile_for("model.yaml", BINDINGS[name]), encoding="utf-8")
        text = (ROOT / f"hardware_profiles/instruments/{name}.yaml").read_text("utf-8")
        survives("model.yaml", damaged(chance, text), "check", "lab.yaml")


@pytest.mark.parametrize("seed", SEEDS)
def test_procedures_and_plants(survives, tmp_path, seed):
    chance, page = random.Random(seed), (ROOT / "docs/procedures.md").read_text("utf-8")
    standard, plant = re.findall(r"```yaml\n(.*?)```", page, re.DOTALL)[:2]
    model, procedure = standard.replace("times: 3", "times: 1").split("hardware:")
    for _ in range(20):
        is_plant = chance.random() < 0.3
        (tmp_path / "bell-simulated.yaml").write_text(damaged(chance, plant) if is_plant else plant, encoding="utf-8")
        text = model + (f"hardware:{procedure}" if is_plant else damaged(chance, f"hardware:{procedure}"))
        survives("bell.yaml", text, "run", "bell.yaml", "--seed", "1", "--format", "json")


class Port:
    """Answers at once, in the form that is due, and now and then with damage."""

    def __init__(self, chance, commands):
        self.chance, self.commands, self.due = chance, commands, b""

    def write(self, data, instrument):
        line = data.decode("latin-1").strip()
        forms = [each.replies for each in self.commands if each.replies and each.send.match(line) is not None]
        if not forms and line != instrument.dialect.error_queue:
            return
        reply = forms[0][0].fill(self.text_of) if forms else "0"
        if self.chance.random() < 0.15:
            word = self.chance.choice(list(re.finditer(r"[\w.]+|.|$", reply)))
            new = self.chance.choice([*NUMBERS, "", "\0", "\r\n", "\x1b", ",", " " * 3000, "1 " * 1500, " MOV"])
            reply = reply[: word.start()] + new + reply[word.end() :]
        self.due += (reply + instrument.dialect.receive_end).encode("latin-1", "replace")

    def text_of(self, field):
        if field.kind == "unit":
            return self.chance.choice(["C", "g", "4", "00", "sccm"])
        return field.sample or {"word": "a", "any": "a"}.get(field.kind, "1")

    def read(self, timeout):
        data, self.due = self.due, b""
        if timeout and not data:
            raise TimeoutError
        return data

    def restart(self, timeout=None):
        self.due = b""

    clear = close = restart


@pytest.mark.parametrize("seed", SEEDS)
def test_replies(tmp_path, monkeypatch, seed):
    chance, readings = random.Random(seed), 0
    monkeypatch.setattr("time.sleep", lambda _: None)
    for name, bindings in (BINDINGS | {"scpi": ["query: 'P?', write: 'P {value}', unit: Pa"]}).items():
        (tmp_path / "lab.yaml").write_text(profile_for(name, bindings), encoding="utf-8")
        standard = load_profile(str(tmp_path / "lab.yaml"))
        _, bound = standard.compiled.attached
        exchanges = [binding.taps[0].access for binding in bound.channels.values()]
        commands = [c for e in exchanges for c in (e.query, e.unit_query, e.ready, *e.write) if c]
        port = Port(chance, [bound.instruments["box"].dialect.identify, *commands])
        monkeypatch.setattr("measurand.instruments.rig.make_port", lambda _, port=port: port)
        for _ in range(100):
            channel = open_rig(bound, standard.point(), input).channel(chance.choice(list(bound.channels)))
            with suppress(InstrumentFault):
                channel.arm()
                if chance.random() < 0.2:
                    channel.write(0.0)
                value = channel.read()
                assert math.isfinite(value) and abs(value) < 9.9e37
                readings += 1
    assert readings > 200
