"""The command in a process of its own: the cache, the console, the locale and the home folder."""

import json
import os
import subprocess
import sys

import pytest

import measurand

COMMAND = [sys.executable, "-m", "measurand"]
HEAVY = ("sympy", "pint", "jsonschema", "CoolProp", "numpy", "scipy", "rich", "matplotlib")


def run(*words, **environment):
    merged = {key: value for key, value in (os.environ | environment).items() if value is not None}
    return subprocess.run([*COMMAND, *words], capture_output=True, env=merged, check=False)


def u_of(output):
    return json.loads(output)["results"]["y"]["u"]


def imported(*words):
    lines = run(*words, PYTHONPROFILEIMPORTTIME="1").stderr.decode().splitlines()
    return {line.rpartition("|")[2].strip() for line in lines}.intersection(HEAVY)


def test_a_budget_imports_no_large_library_when_it_is_warm_or_a_value_has_been_edited(folder, edit):
    measurand.load("sum.yaml")
    assert imported("budget", "sum.yaml") == set()
    edit(folder / "sum.yaml", "0.3 V", "0.2 V")
    assert imported("budget", "sum.yaml") == set()


def test_an_edit_to_any_file_that_was_read_is_seen(folder, edit):
    (folder / "points.csv").write_text("v [V]\n1\n3\n")
    fit = "fits: {level: {equation: v = c, parameters: {c: V}, data: {file: points.csv}}}"
    (folder / "base.yaml").write_text(f"format: 1\nuses: {{part: sum.yaml}}\ninputs: {{g: 1}}\n{fit}\n")
    top = "format: 1\nextends: base.yaml\nequations: {z: g * part.y + level.c}\nresults: {z: V}\n"
    (folder / "top.yaml").write_text(top)
    for name, old, new, expected in [
        ("top.yaml", "", "", 4),
        ("sum.yaml", "3 V,", "4 V,", 5),
        ("base.yaml", "g: 1", "g: 2", 8),
        ("points.csv", "3", "5", 9),
        ("sum.yaml", "a - b", "a + b", 13),
    ]:
        edit(folder / name, old, new)
        assert measurand.load("top.yaml").budget()["z"].value == pytest.approx(expected)
    (folder / "sum.yaml").unlink()
    with pytest.raises(measurand.MeasurandError, match="cannot read"):
        measurand.load("top.yaml")


def test_a_damaged_cache_only_costs_time(folder, monkeypatch):
    monkeypatch.setenv("MEASURAND_CACHE", str(folder / "cache"))
    measurand.load("sum.yaml")
    entries = sorted((folder / "cache").glob("*/*"))
    contents = [entry.read_bytes() for entry in entries]
    flipped = [content[:-9] + bytes([content[-9] ^ 1]) + content[-8:] for content in contents]
    for damaged in ([content[:40] for content in contents], flipped, contents[1:] + contents[:1]):
        for entry, content in zip(entries, damaged, strict=True):
            entry.write_bytes(content)
        assert measurand.load("sum.yaml").budget()["y"].u == pytest.approx(0.5)


def test_processes_that_share_a_cold_cache_all_get_the_answer(folder):
    environment = os.environ | {"MEASURAND_CACHE": str(folder / "cache")}
    words = [*COMMAND, "budget", "sum.yaml", "--format", "json"]
    processes = [subprocess.Popen(words, stdout=subprocess.PIPE, env=environment) for _ in range(4)]
    assert [u_of(process.communicate()[0]) for process in processes] == pytest.approx([0.5] * 4)


def test_an_unwritable_home_an_odd_path_and_a_german_locale(folder):
    path = folder / "Prüfstand für Gase" / "Normal é.yaml"
    path.parent.mkdir()
    (folder / "sum.yaml").rename(path)
    # A file where the home folder should be: unlike a mode, that stops root too.
    home = dict.fromkeys(("HOME", "LOCALAPPDATA", "XDG_CACHE_HOME"), str(path))
    done = run("budget", str(path), "--format", "json", MEASURAND_CACHE=None, LC_ALL="de_DE.UTF-8", **home)
    assert (u_of(done.stdout), done.stderr) == (pytest.approx(0.5), b"")


@pytest.mark.parametrize(("encoding", "shown"), [("ascii", b"2.0 +/- 1.0"), ("cp1252", b"2.0 \xb1 1.0")])
def test_a_console_that_is_not_utf8(folder, encoding, shown):
    (folder / "sum.yaml").write_text((folder / "sum.yaml").read_text() + "title: Δρ\n", encoding="utf-8")
    done = run("budget", "sum.yaml", PYTHONIOENCODING=encoding)
    assert shown in done.stdout
    assert b"Deltarho" in done.stdout


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_csv_on_standard_output_is_utf8_whatever_the_locale(folder, encoding):
    (folder / "rows.csv").write_text("a [V],Prüfer\n3,Łukasz\n", encoding="utf-8")
    assert "2.0 ± 1.0" in run("budget", "sum.yaml", "--format", "csv", PYTHONIOENCODING=encoding).stdout.decode()
    words = "reduce", "sum.yaml", "rows.csv", "--column", "a=a", "--format", "csv"
    assert "Łukasz" in run(*words, PYTHONIOENCODING=encoding).stdout.decode()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", *["oem"] * (sys.platform == "win32")])
def test_the_operator_can_type_a_degree_sign(folder, encoding):
    (folder / "room.yaml").write_text(
        "format: 1\nreadings: {T: {nominal: 300 K, uncertainty: {glass: 0.1 K}}}\nresults: {T: K}\n"
        "hardware: {channels: {air: {unit: K}}}\nprocedure: [read: {T: air}]\n"
    )
    (folder / "typed.yaml").write_text("format: 1\nchannels: {air: {instrument: operator, unit: K}}\n")
    words = [*COMMAND, "run", "room.yaml", "--profile", "typed.yaml", "--format", "json"]
    done = subprocess.run(words, input="20 °C\r\n".encode(encoding), capture_output=True, check=False)
    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout)["runs"][0]["results"]["T"]["value"] == pytest.approx(293.15)


def test_a_closed_pipe_is_no_traceback(folder):
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([*COMMAND, "budget", "sum.yaml"], stdout=writing, stderr=subprocess.PIPE, check=False)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


@pytest.mark.parametrize(
    ("line", "offered"),
    [
        ("measurand bud", "budget"),
        ("measurand budget piston-sm", "piston-small"),
        ("measurand budget pvtt-34l --case max", "maximum-flow"),
    ],
)
def test_the_shell_is_offered_commands_standards_and_cases(folder, line, offered):
    answer = folder / "answer"
    run(_ARGCOMPLETE="1", COMP_LINE=line, COMP_POINT=str(len(line)), _ARGCOMPLETE_STDOUT_FILENAME=str(answer))
    assert answer.read_text().split() == [offered]
