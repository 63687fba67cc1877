"""The store: what it keeps, what it detects, and what can be done with it afterwards."""

import csv
import hashlib
import json
import shutil
import sqlite3
import sys
import threading
from contextlib import closing
from pathlib import Path
from types import SimpleNamespace

import pytest

import measurand
from measurand.cli import main
from measurand.records.writing import RunJournal, Store

FIXTURE = Path(__file__).parents[1] / "fixtures" / "format-1" / "runs.db"
STANDARD = """\
format: 1
name: ramp
settings:
  speed: {value: 2 mm/s, range: [1 mm/s, 9 mm/s]}
inputs:
  span: {value: 4 mm, uncertainty: {scale: 4 um}}
readings:
  t: {nominal: 2 s, uncertainty: {edges: 1 ms}}
  z_end: 9 mm
equations:
  v: {is: span / t, unit: mm/s}
results:
  v: {unit: mm/s}
hardware:
  profile: rig.yaml
  channels: {height: mm}
procedure:
  - capture: {name: rise, channels: [height], rate: 10 Hz, for: 4 s}
  - crossing: {first: {in: rise, channel: height, level: 1 mm}, second: {in: rise, channel: height, level: 5 mm}}
  - let: {t: second - first}
  - read: {z_end: {channel: height, samples: 2, every: 1 s}}
"""
PROFILE = """\
format: 1
plant:
  states: {z: {start: 0 mm, rate: speed}}
  channels: {height: z}
  truth: {v: speed}
"""


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    """Two runs, at 2 mm/s and 4 mm/s. Their files are gone afterwards."""
    folder = tmp_path_factory.mktemp("lab")
    for name, text in (("ramp.yaml", STANDARD), ("rig.yaml", PROFILE)):
        (folder / name).write_text(text, encoding="utf-8", newline="\n")
    for speed in ("2 mm/s", "4 mm/s"):
        measurand.run(folder / "ramp.yaml", set={"speed": speed}, seed=1, store=folder / "runs.db")
    for path in folder.glob("*.yaml"):
        path.unlink()
    return folder / "runs.db"


@pytest.fixture
def runs(original, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MEASURAND_DEBUG", "1")
    shutil.copy(original, "runs.db")

    def call(*words):
        status = main(["runs", *words, "--store", "runs.db"])
        out, err = capsys.readouterr()
        return SimpleNamespace(status=status, out=out, err=err, json=json.loads(out) if out.startswith("{") else None)

    return call


def tamper(script):
    with closing(sqlite3.connect("runs.db")) as connection:
        for (name,) in connection.execute("SELECT name FROM sqlite_master WHERE type = 'trigger'").fetchall():
            connection.execute(f"DROP TRIGGER {name}")
        connection.executescript(script)


def test_list_and_show_give_the_runs_and_say_that_they_are_simulated(runs):
    listed = runs("list", "--format", "json").json["runs"]
    assert [(run["id"], run["status"], run["standard"]) for run in listed] == [(n, "complete", "ramp") for n in (1, 2)]
    shown = runs("show", "last", "--format", "json").json
    assert (shown["results"]["v"]["value"], shown["truth"]["v"], shown["seed"]) == pytest.approx((4, 4, 1))
    assert [e["value"] for e in shown["entries"] if e["kind"] == "sample"] == pytest.approx([16e-3, 20e-3])
    for words in (["list"], ["show", "1"], ["replay", "1"], ["export"]):
        assert "simulated" in runs(*words).out.casefold()
    assert runs("show", "3").status == 2


def test_the_hashes_are_as_the_manual_says(runs):
    with closing(sqlite3.connect("runs.db")) as connection:
        last = "0" * 64
        for *fields, stored in connection.execute("SELECT * FROM entries ORDER BY id"):
            last = hashlib.sha256(json.dumps([last, *fields]).encode()).hexdigest()
            assert last == stored
        with pytest.raises(sqlite3.IntegrityError, match="append-only"):
            connection.execute("DELETE FROM entries")
    assert runs("verify", "--format", "json").json["seal"] == last


@pytest.mark.parametrize(
    "script",
    [
        "UPDATE entries SET body = replace(body, 'height', 'weight') WHERE kind = 'sample'",
        "UPDATE entries SET at = '2001-01-01' WHERE id = 1",
        "UPDATE entries SET run = 7 WHERE run = 2",
        "UPDATE entries SET kind = 'step' WHERE kind = 'end'",
        "UPDATE entries SET body = x'ff00' WHERE id = 3",
        "UPDATE entries SET body = CAST(x'ff00' AS TEXT) WHERE id = 3",
        "UPDATE entries SET hash = 'x' WHERE id = (SELECT max(id) FROM entries)",
        "DELETE FROM entries WHERE id = 4",
        "DELETE FROM entries WHERE run = 1",
        "DELETE FROM entries WHERE run = 2",
        "DELETE FROM entries WHERE id = (SELECT max(id) FROM entries)",
        "DELETE FROM entries; DELETE FROM contents; DELETE FROM head",
        "INSERT INTO entries SELECT id + 100, 3, kind, at, body, hash FROM entries WHERE run = 2",
        "UPDATE contents SET content = zeroblob(length(content)) WHERE length(content) = 320",
        "UPDATE contents SET content = replace(content, '4 mm', '5 mm') WHERE instr(content, 'span')",
        "DELETE FROM contents",
        "INSERT INTO contents VALUES ('0', x'00')",
        "UPDATE head SET entries = entries - 1",
        "DROP TABLE head",
    ],
)
def test_tampering_is_detected_and_breaks_no_command(runs, script):
    tamper(script)
    done = runs("verify", "--format", "json")
    assert done.status == 1 and done.json["intact"] is False and "error" in done.err
    for words in (["list"], ["show", "1"], ["replay", "1"], ["export", "--format", "json"]):
        assert runs(*words).status in (0, 1, 2)


def test_changed_data_is_never_shown_or_replayed(runs):
    tamper("UPDATE entries SET body = replace(body, '\"value\": 0.0', '\"value\": 0.1') WHERE kind = 'sample'")
    for words in (["show", "1"], ["replay", "1"], ["export", "1"]):
        done = runs(*words)
        assert (done.status, done.out) == (1, "")


@pytest.mark.parametrize("kind", ["sample", "reading", "end"])
def test_an_entry_that_was_moved_to_another_run_is_missed(runs, kind):
    tamper(f"UPDATE entries SET run = 2 WHERE id = (SELECT min(id) FROM entries WHERE kind = '{kind}')")
    for words in (["show", "1"], ["replay", "1"], ["export", "1"]):
        done = runs(*words)
        assert (done.status, done.out) == (1, "") and "moved to another run" in done.err


def test_damage_to_one_run_does_not_hide_the_one_before(runs):
    tamper("UPDATE entries SET at = '2001-01-01' WHERE run = 2")
    assert (runs("show", "1").status, runs("show", "2").status) == (0, 1)


@pytest.mark.parametrize("kept", [0, 0.3, 0.9])
def test_a_file_that_is_cut_short_is_detected(runs, kept):
    content = Path("runs.db").read_bytes()
    Path("runs.db").write_bytes(content[: int(kept * len(content))])
    assert runs("verify").status == 1


def test_a_seal_kept_elsewhere_detects_a_store_that_was_rolled_back(runs, original):
    runs("replay", "1")
    seal = runs("verify", "--format", "json").json["seal"][:16]
    assert runs("verify", "--seal", seal).status == 0
    shutil.copy(original, "runs.db")
    assert (runs("verify").status, runs("verify", "--seal", seal).status) == (0, 1)


def test_replay_needs_only_the_store_and_overwrites_nothing(runs):
    before = runs("show", "2", "--format", "json").json
    done = runs("replay", "2", "--format", "json")
    assert (done.status, done.json["agrees"], done.json["runs"][0]["results"]) == (0, True, before["results"])
    after = runs("show", "2", "--format", "json").json
    assert after["entries"][:-1] == before["entries"] and after["entries"][-1]["kind"] == "recalculation"
    assert runs("verify").status == 0


def test_a_corrected_standard_works_from_the_waveforms_at_the_recorded_settings(runs):
    Path("new.yaml").write_text(STANDARD.replace("level: 5 mm", "level: 6 mm"), encoding="utf-8")
    done = runs("replay", "2", "--standard", "new.yaml", "--reason", "The mark was moved", "--format", "json").json
    (run,) = done["runs"]
    assert (run["readings"]["t"]["value"], run["results"]["v"]["value"]) == pytest.approx((5 / 4, 3.2))
    assert (run["settings"]["speed"]["value"], done["recorded"]["v"]["value"]) == pytest.approx((4, 4))
    shown = runs("show", "2").out
    assert "The mark was moved" in shown and "v = (4.000" in shown and "v = (3.200" in shown
    assert runs("replay", "2", "--set", "span=5 mm", "--format", "json").json["mean"]["v"]["value"] == pytest.approx(5)


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("samples: 2", "samples: 3", "takes 3 samples of 'z_end', and the record holds 2"),
        ("z_end", "z_last", "no sample of 'z_last'"),
        ("rise", "climb", "no capture 'climb'"),
        ("2 mm/s, range: [1 mm/s, 9 mm/s]", "2 mg/s", "is in mg/s, and was mm/s"),
        ("  - let: {t: second - first}\n", "", "no step of the procedure takes reading 't'"),
    ],
)
def test_a_standard_that_does_not_fit_the_record_is_refused(runs, old, new, said):
    Path("new.yaml").write_text(STANDARD.replace(old, new), encoding="utf-8")
    done = runs("replay", "1", "--standard", "new.yaml")
    assert done.status == 2 and said in done.err


def test_a_recorded_reading_cannot_be_replaced(runs):
    assert "cannot be replaced" in runs("replay", "1", "--set", "t=1 s").err


def test_export_holds_the_files_the_samples_and_the_waveforms(runs):
    rows = list(csv.DictReader(runs("export").out.splitlines()))
    assert [float(row["t [s]"]) for row in rows] == pytest.approx([2, 1])
    (whole,) = runs("export", "1", "--format", "json").json["runs"]
    assert sorted(whole["files"].values()) == sorted([STANDARD, PROFILE])
    assert whole["captures"][0]["samples"]["height"][:3] == pytest.approx([0, 2e-4, 4e-4])
    assert runs("export", "-o", "out").status == 0
    assert Path("out/run-2/files/ramp.yaml").read_text(encoding="utf-8") == STANDARD
    assert Path("out/run-2/captures/rise.csv").read_text(encoding="utf-8").startswith("t [s],height [m],simulated\n")
    assert runs("export", "-o", "out").status == runs("export", "-o", "runs.db").status == 2


@pytest.mark.parametrize("is_database", [True, False])
def test_another_file_is_never_written_to(tmp_path, is_database):
    path = tmp_path / "theirs"
    if is_database:
        with closing(sqlite3.connect(path)) as connection:
            connection.execute("CREATE TABLE customers (name)")
    else:
        path.write_text(STANDARD, encoding="utf-8")
    before = path.read_bytes()
    with pytest.raises(measurand.MeasurandError):
        Store(path)
    assert path.read_bytes() == before


def test_a_store_is_whole_from_the_moment_that_it_appears(runs, monkeypatch):
    Path("runs.db").unlink()
    with monkeypatch.context() as patch, pytest.raises(SystemExit):
        patch.setattr("measurand.records.connection._use_log", sys.exit)
        Store(Path("runs.db").absolute())
    assert runs("verify").status == 0 and not list(Path().glob("*.new"))


def test_several_writers_keep_one_chain(runs):
    Path("runs.db").unlink()

    def write():
        with closing(Store(Path("runs.db").absolute(), is_durable=False)) as store:
            journal = RunJournal(store)
            for _ in range(25):
                journal.note("step", {})
                journal.commit()

    writers = [threading.Thread(target=write) for _ in range(4)]
    for writer in writers:
        writer.start()
    for writer in writers:
        writer.join()
    found = runs("verify", "--format", "json").json
    assert (found["runs"], found["entries"]) == (4, 100)


def test_a_store_of_format_1_is_still_read_and_replayed(runs):
    shutil.copy(FIXTURE, "runs.db")
    assert runs("verify").status == 0
    done = runs("replay", "2", "--format", "json").json
    assert done["agrees"] and done["mean"]["v"]["value"] == pytest.approx(4)
    tamper("PRAGMA user_version = 2")
    assert "format 2" in runs("list").err
