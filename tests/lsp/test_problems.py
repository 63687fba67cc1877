"""Errors and warnings in text that is not saved, and the server's life."""

import re

import pytest
from pygls import uris

from measurand.lsp.documents import path_of


def underlined(text, found):
    start, end = found["range"]["start"], found["range"]["end"]
    line = re.split("\r\n|\n", text)[start["line"]].encode("utf-16-le")
    return line[2 * start["character"] : 2 * end["character"]].decode("utf-16-le")


@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_an_error_is_underlined_with_its_advice_and_goes_when_mended(editor, flow, ending):
    sound = editor.texts[flow].replace("t: {", "t: {description: 𝜏 😀 é, ").replace("\n", ending)
    editor.write(flow, text := sound.replace("tank.timer", "tank.timr"))
    (found,) = editor.problems(flow)
    assert (underlined(text, found), found["severity"]) == ("tank.timr", 1)
    assert "did you mean 'tank.timer'?" in found["message"]
    editor.write(flow, sound)
    assert editor.becomes_sound(flow)


def test_what_only_the_whole_check_finds_is_shown_too(editor, flow):
    sound = editor.texts[flow]
    editor.write(flow, text := sound + "inputs: {spare: 1 m}\n")
    (found,) = editor.problems(flow)
    assert (underlined(text, found), found["severity"]) == ("spare", 2)
    editor.write(flow, text := sound + "cases:\n  other: {equations: {q: tank.V / tt}}\n")
    assert [underlined(text, each) for each in editor.problems(flow, lambda found: "'tt'" in str(found))] == ["tt"]


def test_a_reading_with_no_nominal_value_is_never_shown_as_an_error(editor, lab):
    text = "format: 1\nreadings: {t: {unit: s}}\nequations: {f: 1 / t}\nresults: {f: Hz}\n"
    editor.write(uri := (lab / "a.yaml").as_uri(), text)
    assert editor.problems(uri, until=lambda found: True) == []


@pytest.mark.parametrize("name", ["tank.yaml", "base.yaml"])
def test_an_error_in_another_file_shows_there_and_where_it_is_named(editor, lab, flow, name):
    other, sound = lab / name, (lab / name).read_text()
    editor.write(other.as_uri(), sound.replace("0 L", "0 Lx"))
    (found,) = editor.problems(flow)
    assert underlined(editor.texts[flow], found) == name
    assert found["relatedInformation"][0]["location"]["uri"] == other.as_uri()
    assert len(editor.problems(other.as_uri())) == 1
    editor.close(other.as_uri())
    assert editor.becomes_sound(flow) and editor.becomes_sound(other.as_uri())
    assert other.read_text() == sound


def test_a_change_on_disk_is_noticed(editor, lab, flow):
    assert editor.becomes_sound(flow)
    (lab / "base.yaml").write_text("format: 1\ninputs: {leak: 0 Lx}\n")
    assert "'Lx'" in editor.problems((lab / "base.yaml").as_uri())[0]["message"]
    editor.close(flow)
    assert editor.becomes_sound((lab / "base.yaml").as_uri())


@pytest.mark.parametrize(
    ("text", "wrong"),
    [
        ("format: 1\ninstruments:\n  meter: {drivr: operator}\n", "drivr"),
        ("format: 1\nmeter: venturi\nstandard: pvtt-35l\npoints: [1 slm]\n", "pvtt-35l"),
        ("format: 1\nidentify: {query: ID, reply: X}\nreadngs: {}\n", "readngs"),
        ("format: 1\ncolumns: {t: Time}\nheader_rov: 2\n", "header_rov"),
    ],
    ids=["profile", "job", "instrument", "mapping"],
)
def test_each_kind_of_file_gets_its_own_checks(editor, lab, text, wrong):
    editor.write(uri := (lab / "never saved.yaml").as_uri(), text)
    found = editor.problems(uri)
    assert wrong in [underlined(text, each) for each in found]
    assert sum("unknown key" in each["message"] for each in found) <= 1


def test_a_companion_is_checked_against_its_standard(editor, lab):
    with (lab / "flow.yaml").open("a") as file:
        file.write("published: {file: flow.published.yaml}\n")
    text = "format: 1\npublished:\n  - {id: a, source: made up, figure: u(qq), printed: 0.015 L/s}\n"
    editor.write(uri := (lab / "flow.published.yaml").as_uri(), text)
    assert [underlined(text, each) for each in editor.problems(uri)] == ["qq"]
    assert editor.at("definition", uri, "u(¦qq") is None
    editor.write(uri, text.replace("qq", "q"))
    assert editor.at("definition", uri, "u(¦q")["uri"] == (lab / "flow.yaml").as_uri()


def test_another_programs_yaml_is_left_alone(editor, lab):
    editor.write(uri := (lab / "action.yml").as_uri(), "name: build\ninputs:\n  token: {required: true}\n")
    assert editor.problems(uri, until=lambda found: True) == []
    assert editor.at("completion", uri, "  ¦token") is None


def test_a_burst_of_typing_is_not_checked_key_by_key(editor, flow):
    sound, editor.published = editor.texts[flow], []
    for length in range(1, 101):
        editor.write(flow, sound.replace("- leak", "- " + "z" * length))
    assert "z" * 100 in editor.problems(flow)[0]["message"]
    assert len(editor.published) < 50


@pytest.mark.parametrize("uri", ["file:///c%3A/Flow%20Lab/a.yaml", "file:///C:/Flow%20Lab/a.yaml", "untitled:One"])
def test_diagnostics_go_to_the_uri_as_the_editor_spelled_it(editor, uri):
    editor.write(uri, "format: 1\ninputs: {a: 1 Lx}\n")
    assert "'Lx'" in editor.problems(uri)[0]["message"]


def test_windows_drives_are_one_file_however_they_are_spelled(monkeypatch):
    monkeypatch.setattr(uris, "IS_WIN", True)
    one, other = path_of("file:///c%3A/Flow%20Lab/a.yaml"), path_of("file:///C:/Flow%20Lab/a.yaml")
    assert one == other and one.lower().endswith(r"c:\flow lab\a.yaml")


STUCK_AND_NOISY = """
import os, sys, threading
from measurand.cli import main
from measurand.lsp import checker

def never_done(*_):
    print("noise", flush=True)
    os.write(1, b"noise")
    threading.Event().wait()

checker.analyse = never_done
sys.exit(main(["lsp"]))
"""


def test_a_check_that_prints_and_never_ends_hinders_no_reply_nor_the_exit(start_editor, lab):
    editor = start_editor("-c", STUCK_AND_NOISY, capabilities={"general": {"positionEncodings": ["utf-8"]}})
    assert editor.capabilities["positionEncoding"] == "utf-8"
    editor.write(uri := (lab / "a.yaml").as_uri(), "format: 1\nequations: {b: a}\ninputs: {é: 1, a: 2}\n")
    assert "still being computed" in editor.at("hover", uri, "b: ¦a")["contents"]["value"]
    assert editor.at("definition", uri, "b: ¦a")["range"]["start"] == {"line": 2, "character": 16}
    assert editor.quit() == 0
