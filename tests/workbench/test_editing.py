"""The lab's page and the editor, through a browser. Figures are closed forms, or what the command prints."""

import codecs
import datetime
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from measurand.model import bundle
from measurand.workbench.editing.bundled import way_to_change
from measurand.workbench.lab import Lab

# area = 3 m × 4 m, with u = hypot(4 × 0.03, 3 × 0.04) m² = 0.17 m².
PLATE = """format: 1
title: <b>Plate</b>
extends: rule.yaml
settings:
  n: {value: 1, range: [1, 3]}
inputs:
  a: {value: 3 m, uncertainty: {rule: 0.03 m}}
equations:
  area: n * a * b
results:
  area: {unit: m^2}
cases:
  long: {inputs: {a: 6 m}}
"""
RULE = "format: 1\ninputs:\n  b: {value: 4 m, uncertainty: {tape: 0.04 m}}\n"


def write_plate(folder):
    folder.mkdir(exist_ok=True)
    (folder / "plate.yaml").write_bytes(codecs.BOM_UTF8 + PLATE.replace("\n", "\r\n").encode())
    (folder / "rule.yaml").write_bytes(RULE.encode())
    return folder / "plate.yaml"


@pytest.fixture
def plate(bench, request):
    return write_plate(bench.folder / request.node.name[-30:])


@pytest.fixture
def page(visit, plate):
    page = visit(f"/edit?file={plate.parent.name}/plate.yaml")
    expect(stated(page)).to_have_text("area = (12.00 ± 0.34) m^2, k = 2")
    return page


def stated(page):
    return page.locator(".budget .stated").first


def retype(page, line, column, old, new):
    """Select what stands at a place in the editor that is in view, and type over it."""
    page.locator(".cm-content:visible").focus()
    page.keyboard.press("ControlOrMeta+Alt+g")
    page.locator(".cm-panel input").fill(f"{line}:{column - 1}")
    page.keyboard.press("Enter")
    for _ in old:
        page.keyboard.press("Shift+ArrowRight")
    page.keyboard.insert_text(new)


def test_an_empty_folder_leads_to_a_standard_an_example_and_an_import(bench, visit):
    page = visit()
    expect(page.get_by_text("This folder has no standard yet")).to_be_visible()
    expect(page.get_by_role("link", name="pvtt-677l").first).to_be_visible()
    page.get_by_role("button", name="Import a budget").click()
    sheet = "Source of uncertainty,Value ±,Unit,Probability distribution,Divisor,ci\n"
    sheet += "Rule,3,mm,normal,1,1\nTape,4,mm,normal,1,1\n"
    page.locator("input[type=file]").set_input_files(
        {"name": "old.csv", "mimeType": "text/csv", "buffer": sheet.encode()}
    )
    page.get_by_role("button", name="Open it").click()
    expect(stated(page)).to_contain_text("± 10")
    page.get_by_role("link", name="Lab").click()
    page.get_by_role("button", name="New standard").click()
    for name, refusal in (("../out", "outside the lab's folder"), ("old", "exists already")):
        page.get_by_label("Name").fill(name)
        page.get_by_role("button", name="Create").click()
        expect(page.get_by_role("alert")).to_contain_text(refusal)
    page.get_by_label("Name").fill("mine")
    page.keyboard.press("Enter")
    expect(stated(page)).to_contain_text("L/min")
    assert sorted(path.name for path in bench.folder.iterdir()) == ["mine.yaml", "old.yaml"]


def test_the_budget_follows_unsaved_text_and_saving_keeps_the_other_bytes(page, plate):
    before = plate.read_bytes()
    retype(page, 7, 14, "3", "6")
    expect(stated(page)).to_have_text("area = (24.00 ± 0.54) m^2, k = 2")
    expect(page.locator(".cm-line", has_text="area: n").locator(".line-note")).to_have_text("24.00 m^2, u = 0.27 m^2")
    page.get_by_role("tab", name="Changes").click()
    expect(page.locator(".report:visible")).to_contain_text("was 3 m now 6 m")
    assert plate.read_bytes() == before
    page.keyboard.press("Control+s")
    expect(page.get_by_text("Nothing has been edited since the last save")).to_be_visible()
    assert plate.read_bytes() == before.replace(b"value: 3 m", b"value: 6 m")


def test_an_error_is_underlined_while_the_old_budget_stays(page):
    retype(page, 9, 13, "a", "bb")
    expect(page.locator(".underlined.error")).to_have_text("bb")
    expect(page.locator(".line-advice")).to_have_text("did you mean 'b'?")
    expect(page.get_by_text("This budget is old")).to_be_visible()
    expect(stated(page)).to_contain_text("12.00")
    page.keyboard.press("ControlOrMeta+z")
    expect(page.get_by_text("No problems")).to_be_visible()
    expect(page.locator(".underlined, .is-old:visible")).to_have_count(0)
    # Only the thorough check looks at a case that is not chosen.
    retype(page, 13, 24, "m", "mq")
    expect(page.locator(".underlined.error")).to_contain_text("mq")


def test_the_editor_completes_explains_and_leads_to_a_declaration(page):
    retype(page, 9, 18, "", " * ")
    page.keyboard.type("ta")
    expect(page.locator(".cm-completionLabel")).to_have_text(["tan", "tanh"])
    retype(page, 9, 18, " * ta", " * 1")
    expect(page.get_by_text("No problems")).to_be_visible()
    retype(page, 9, 17, "", "")
    cursor = page.locator(".cm-cursor").bounding_box()
    page.mouse.move(cursor["x"] + 4, cursor["y"] + 6)
    expect(page.locator(".explanation")).to_contain_text("b = 4.000 m, u = 0.040 m")
    page.keyboard.press("F12")
    expect(page.locator(".cm-activeLine:visible")).to_contain_text("tape: 0.04 m")


def test_a_long_file_has_values_beside_whichever_lines_are_in_view(bench, visit):
    inputs = "".join(f"  x{n}: {n} m\n" for n in range(700))
    (bench.folder / "long.yaml").write_text(f"format: 1\ninputs:\n{inputs}")
    page = visit("/edit?file=long.yaml&line=700")
    expect(page.locator(".cm-activeLine .line-note")).to_have_text("697 m, exact")


def test_unsaved_text_outlasts_a_reload_and_never_undoes_another_change(page, plate):
    page.on("dialog", lambda question: question.accept())
    retype(page, 7, 14, "3", "6")
    page.reload()
    page.get_by_role("button", name="Bring them back").click()
    expect(stated(page)).to_contain_text("24.00")
    plate.write_bytes(theirs := PLATE.replace("value: 3", "value: 7").encode())
    page.reload()
    page.get_by_role("button", name="Save mine as a copy").click()
    expect(page.get_by_text("Yours is in")).to_be_visible()
    assert plate.read_bytes() == theirs
    assert b"a: {value: 6 m" in plate.with_name("plate-copy.yaml").read_bytes()


def test_unsaved_text_of_a_second_file_is_offered_at_once_after_a_reload(page):
    page.on("dialog", lambda question: question.accept())
    page.get_by_role("button", name="b", exact=True).click()
    expect(page.get_by_label("rule.yaml")).to_be_focused()
    retype(page, 3, 14, "4", "8")
    page.reload()
    expect(page.get_by_text("unsaved edits to rule.yaml")).to_be_visible()
    expect(page.get_by_label("plate.yaml").last).to_be_visible()
    page.get_by_role("button", name="Bring them back").click()
    expect(stated(page)).to_contain_text("24.00")
    expect(page.locator(".cm-content:visible")).to_contain_text("value: 8 m")


def test_a_bundled_file_says_how_this_standard_can_change_it(tmp_path):
    lab = Lab(tmp_path)
    (own := lab.folder / "own-gas.yaml").write_text("format: 1\nextends: measurand:pvtt/pvtt-677l.yaml\n")
    parts = lab.workspace.compile(str(own)).model.files

    def way(name, standard=str(own)):
        return way_to_change(lab, lab.locate(name), standard, parts)

    assert way("own-gas.yaml") is None
    inherited = way("measurand:pvtt/rig.yaml")
    assert inherited.advice.endswith("in own-gas.yaml.") and not inherited.base
    assert way("measurand:pvtt/water-bath.yaml").base == "measurand:pvtt/water-bath.yaml"
    bundled = lab.locate("measurand:pvtt-677l")
    assert way("measurand:pvtt/rig.yaml", bundled).base == "measurand:pvtt/pvtt-677l.yaml"


def test_a_row_opens_and_leads_to_its_line_in_another_file(page, plate):
    page.get_by_label("Open b", exact=True).press("Enter")
    page.get_by_role("button", name="b.tape").click()
    expect(page.get_by_label("rule.yaml")).to_be_focused()
    expect(page.locator(".cm-activeLine:visible")).to_contain_text("tape: 0.04 m")
    retype(page, 3, 14, "4", "8")
    expect(stated(page)).to_contain_text("(24.00 ± 0.54)")
    page.get_by_role("button", name="Save").click()
    expect(page.locator(".q-tab.edited")).to_have_count(0)
    assert plate.with_name("rule.yaml").read_text() == RULE.replace("value: 4", "value: 8")


def test_a_change_made_elsewhere_is_followed_and_never_overwritten(page, plate):
    plate.with_name("rule.yaml").write_text(RULE.replace("value: 4", "value: 5"))
    expect(stated(page)).to_contain_text("15.00")
    retype(page, 7, 14, "3", "6")
    expect(stated(page)).to_contain_text("30.00")
    plate.write_bytes(theirs := PLATE.replace("value: 3", "value: 7").encode())
    expect(page.get_by_text("changed or removed elsewhere")).to_be_visible()
    page.get_by_role("button", name="Save").click()
    page.get_by_role("button", name="Save mine as a copy").click()
    expect(page.get_by_text("Yours is in")).to_be_visible()
    page.get_by_role("button", name="Load the file").click()
    expect(stated(page)).to_contain_text("35.00")
    expect(page.locator(".cm-content")).to_contain_text("value: 7 m")
    assert plate.read_bytes() == theirs
    assert b"a: {value: 6 m" in plate.with_name("plate-copy.yaml").read_bytes()


def test_cases_settings_and_studies_give_what_the_commands_give(page, plate, call_main):
    page.get_by_label("Cases").click()
    page.get_by_role("option", name="long").click()
    page.keyboard.press("Escape")
    page.get_by_label("n", exact=True).fill("2")
    expect(stated(page)).to_have_text("area = (48.0 ± 1.1) m^2, k = 2")
    expect(page.locator(".report:visible svg.wide")).to_contain_text("b.tape")
    page.locator("svg.wide a", has_text="a.rule").click()
    expect(page.locator(".cm-activeLine")).to_contain_text("rule: 0.03 m")
    page.get_by_role("tab", name="Sweep").click()
    expect(page.locator(".report:visible")).to_contain_text("area across n")
    page.get_by_label("Limit of U").fill("1 %")
    expect(page.locator(".report:visible p").first).to_contain_text("above 1 % over the whole range")

    page.get_by_role("tab", name="Monte Carlo").click()
    page.get_by_role("button", name="Run").click()
    printed = call_main("budget", plate, "--case", "long", "--set", "n=2", "--mc", "1e6", "--seed", "1")[1]
    expect(page.locator(".report:visible")).to_contain_text(re.search(r"symmetric +(\[.*\])", printed)[1])
    page.get_by_label("n", exact=True).fill("3")
    expect(page.locator(".is-old:visible")).to_be_visible()
    page.get_by_label("Trials").first.click()
    page.get_by_role("option", name="10 000 000").click()
    # Both in one go, since a fast machine could finish the trials between two clicks.
    page.get_by_role("button", name="Run").evaluate("run => { run.click(); run.nextElementSibling.click() }")
    expect(page.locator(".is-old:visible")).to_be_visible()
    expect(page.locator(".report:visible")).to_contain_text("1000000 trials")

    page.get_by_role("tab", name="Audit").click()
    expect(page.locator(".report:visible")).to_contain_text("b.tape")
    page.get_by_role("tab", name="Dossier").click()
    with page.expect_download() as download:
        page.get_by_role("button", name="Download").click()
    assert download.value.suggested_filename == "plate.pdf"
    assert Path(download.value.path()).read_bytes().startswith(b"%PDF")
    assert sorted(path.name for path in plate.parent.iterdir()) == ["plate.yaml", "rule.yaml"]


def test_a_bundled_standard_is_extended_and_not_edited(bench, visit, call_main):
    before = bundle.standards()["gum-h1-end-gauge"].read_bytes()
    page = visit("/edit?file=measurand:gum-h1-end-gauge")
    retype(page, 1, 1, "", "typed")
    expect(page.locator(".cm-content")).not_to_contain_text("typed")
    page.get_by_role("tab", name="Validation").click()
    expect(page.locator(".report:visible")).to_contain_text("gum-h1-end-gauge")
    expect(page.locator(".report:visible")).not_to_contain_text("--")
    page.get_by_role("button", name="Extend").evaluate("button => { button.click(); button.click() }")
    expect(page.get_by_label("Name")).to_have_value("our-gum-h1-end-gauge")
    expect(page.get_by_label("Name")).to_be_focused()
    page.keyboard.type("gauge")
    page.get_by_role("button", name="Create").click()
    page.wait_for_url("**/edit?file=gauge.yaml")
    assert stated(page).inner_text() in call_main("budget", bench.folder / "gauge.yaml")[1]
    assert bundle.standards()["gum-h1-end-gauge"].read_bytes() == before


def test_the_lab_lists_files_due_sensors_and_runs(bench, visit, plate, call_main):
    due = datetime.date.today() - datetime.timedelta(days=3)
    sensor = f"sensors:\n  gauge: {{serial: G-7, due: {due}}}\nreadings:\n  c: {{sensor: gauge, nominal: 1 m}}\n"
    plate.with_name("rule.yaml").write_text(RULE + sensor)
    (bench.folder / "job.yaml").write_text(f"format: 1\nextends: measurand:{next(iter(bundle.jobs()))}\n")
    assert call_main("run", "piston-small", "--seed", "1", "--store", bench.folder / "measurand-runs.sqlite")[0] == 0
    page = visit()
    expect(page.locator(".entry", has_text=f"{plate.parent.name}/plate.yaml")).to_contain_text("<b>Plate</b>")
    expect(page.locator("h2:text('Jobs') + div")).to_contain_text("job.yaml")
    expect(page.locator(".entry", has_text="Run 1")).to_contain_text("SIMULATED")
    expect(page.locator(".entry", has_text="G-7")).to_contain_text("3 days overdue")
    page.get_by_role("link", name="G-7").click()
    expect(page.locator(".cm-activeLine")).to_contain_text("gauge:")


def test_a_file_outside_the_folder_is_not_opened(bench, visit, tmp_path):
    page = visit(f"/edit?file={write_plate(tmp_path)}")
    expect(page.get_by_role("alert")).to_contain_text("outside the lab's folder")
