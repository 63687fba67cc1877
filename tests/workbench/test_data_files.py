"""A data file in the browser: dropped in, read, matched and reduced."""

import io
import json

import openpyxl
import pytest
from playwright.sync_api import expect

from measurand.workbench.lab import Lab
from measurand.workbench.reducing.files import keep

BUCKET = """format: 1
readings:
  m: {nominal: 1 kg, uncertainty: {scale: 0.2 g}, description: <b>Collected</b> mass}
  t: {nominal: 60 s, uncertainty: {gate: 10 ms}}
equations: {q: m / t}
results: {q: {unit: g/s}}
"""
ROWS = b"Run;Net mass;t [s]\n<i>1</i>;1200,0;60,0\n2;1320,0;60,0\n3;;60,0\n"
CARRYING = """text => {
    const carried = new DataTransfer();
    carried.items.add(new File([text], "runs.csv"));
    return carried;
}"""


@pytest.fixture
def folder(bench, monkeypatch):
    monkeypatch.chdir(bench.folder)
    (bench.folder / "bucket.yaml").write_text(BUCKET)
    return bench.folder


def choose(page, within, label, option):
    within.locator(".q-select", has_text=label).click()
    page.get_by_role("option", name=option).click()


def download(page, name):
    with page.expect_download() as started:
        page.get_by_role("button", name=name).click()
    return started.value.path().read_bytes()


def test_a_dropped_file_is_matched_and_gives_what_the_command_gives(folder, visit, call_main):
    page = visit("/data")
    carried = page.evaluate_handle(CARRYING, ROWS.decode())
    page.locator(".drop").dispatch_event("dragover", {"dataTransfer": carried})
    page.locator(".q-uploader__dnd").dispatch_event("drop", {"dataTransfer": carried})
    expect(page.locator(".first-rows")).to_contain_text("<i>1</i>")
    assert (folder / "data/runs.csv").read_bytes() == ROWS

    choose(page, page, "Standard", "bucket.yaml")
    expect(page.get_by_role("alert")).to_contain_text("there is no column for the reading 'm'")
    mass = page.get_by_role("group", name="m", exact=True)
    expect(mass).to_contain_text("<b>Collected</b> mass")
    choose(page, mass, "Column", "Net mass")
    expect(page.get_by_role("alert")).to_contain_text("unit")
    mass.get_by_label("Its unit").fill("g")
    # 1200 g and 1320 g in a minute each are 20 g/s and 22 g/s.
    expect(page.locator(".means")).to_contain_text("Mean of 2 rows: q = (21.000")
    expect(page.get_by_text("the decimal mark is a comma")).to_be_visible()
    expect(page.get_by_text("1 of 3 rows is marked")).to_be_visible()

    book = openpyxl.load_workbook(io.BytesIO(download(page, "Download the workbook")))
    assert book["Mean"]["C2"].value == pytest.approx(21)
    page.get_by_role("button", name="Save the columns").dblclick()
    expect(page.get_by_text("Saved as runs-columns.yaml")).to_be_visible()
    assert len(list(folder.glob("runs-columns*"))) == 1
    command = ("reduce", "bucket.yaml", "data/runs.csv", "--mapping", "runs-columns.yaml", "--format")
    assert download(page, "Download the rows as CSV").decode() == call_main(*command, "csv")[1]
    assert book["Mean"]["H2"].value == pytest.approx(json.loads(call_main(*command, "json")[1])["mean"]["q"]["U"])

    page = visit("/data?file=data/runs.csv&standard=bucket.yaml")
    choose(page, page, "Start from saved choices", "runs-columns.yaml")
    expect(page.locator(".means")).to_contain_text("q = (21.000")
    page.get_by_label("Results").fill("m")
    page.get_by_role("option", name="m", exact=True).click()
    expect(page.locator(".means")).to_contain_text("m = (1.260")


def test_a_doubtful_decimal_mark_is_refused_until_it_is_stated(folder, visit):
    (folder / "doubtful.csv").write_text("m [kg];t [s]\n1,200;60\n1,320;60\n9,999;60\n")
    page = visit("/data?file=doubtful.csv&standard=bucket.yaml")
    expect(page.get_by_role("alert")).to_contain_text("could be 1.2 or 1200")
    choose(page, page, "Decimal mark", "Comma")
    page.get_by_label("Last row").fill("3")
    expect(page.locator(".means")).to_contain_text("Mean of 2 rows: q = (21.000")
    page.get_by_label("Header row").fill("first")
    expect(page.get_by_role("alert").first).to_contain_text("not the number of a row")
    expect(page.locator(".means")).to_have_count(0)


def test_a_file_outside_the_folder_is_not_read_and_a_large_one_not_taken(folder, visit, tmp_path):
    (outside := tmp_path / "outside.csv").write_bytes(ROWS)
    expect(visit(f"/data?file={outside}").get_by_role("alert")).to_contain_text("outside the lab's folder")
    with (large := tmp_path / "large.csv").open("wb") as file:
        file.truncate(201 * 2**20)
    page = visit("/data")
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Choose a file").first.press("Enter")
    chooser.value.set_files(large)
    expect(page.get_by_role("alert")).to_contain_text("up to 200 MB")
    assert not (folder / "data/large.csv").exists()


@pytest.mark.parametrize(
    ("given", "kept"),
    [
        ("runs.csv", "runs-2.csv"),
        ("Messung ä.XLSX", "Messung ä.XLSX"),
        ("../../up.csv", "up.csv"),
        (".hidden.csv", "hidden.csv"),
        ("job.yaml", "job.yaml.dat"),
        ("NUL.txt", "file-NUL.txt"),
        ("a<b>:\n.csv", "a-b.csv"),
    ],
)
def test_a_dropped_file_gets_a_safe_name_and_overwrites_nothing(tmp_path, given, kept):
    lab = Lab(tmp_path)
    first = keep(lab, "runs.csv", b"first")
    assert keep(lab, given, b"other") == keep(lab, given, b"other") == lab.folder / "data" / kept
    assert first.read_bytes() == b"first"
