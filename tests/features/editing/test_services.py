"""What editors are built on: unsaved text, estimates by line, opened rows, and saving."""

import codecs
import math
import os
import random
from pathlib import Path

import pytest

from measurand.diagnostics import MeasurandError
from measurand.features.editing.analysis import analyse
from measurand.features.editing.estimates import declaration_of, estimates_by_line
from measurand.features.editing.text_file import ChangedElsewhere, TextFile
from measurand.uncertainty.budget import rows_opened
from measurand.workflows.workspace import Workspace

PLATE = """format: 1
inputs:
  a: {value: 3 m, uncertainty: {rule: 0.03 m}}
  b: {value: 4 m, uncertainty: {tape: 0.04 m}}
equations:
  half: a * b / 2
  area: half + a * b / 2
results:
  area: {unit: m^2}
"""


@pytest.fixture
def plate(tmp_path):
    (path := tmp_path.resolve() / "plate.yaml").write_text(PLATE)
    return str(path)


def test_unsaved_text_is_compiled_and_leaves_the_disk_and_its_cache_alone(plate):
    workspace = Workspace()
    assert analyse(workspace, plate).budgets.results["area"].value == 12
    cached = set(Path(os.environ["MEASURAND_CACHE"]).rglob("*"))
    for a in (5, 6, 7):
        unsaved = workspace.with_unsaved({plate: PLATE.replace("3 m,", f"{a} m,").encode()})
        area = analyse(unsaved, plate).budgets.results["area"]
        assert (area.value, area.u) == pytest.approx((4 * a, math.hypot(4 * 0.03, a * 0.04)))
    assert set(Path(os.environ["MEASURAND_CACHE"]).rglob("*")) == cached
    assert analyse(workspace, plate).budgets.results["area"].value == 12


def test_an_error_has_its_place(plate):
    found = analyse(Workspace().with_unsaved({plate: PLATE.replace("half +", "halff +").encode()}), plate)
    assert [(each.location.line, each.suggestion) for each in found.errors] == [(7, "did you mean 'half'?")]


def test_a_quantity_stands_by_its_line_in_every_file_that_has_one(plate):
    (wider := Path(plate).with_name("wider.yaml")).write_text("format: 1\nextends: plate.yaml\ninputs:\n  b: 8 m\n")
    point = analyse(workspace := Workspace(), str(wider)).point
    assert [str(each) for each in estimates_by_line(workspace, point, str(wider))[4]] == ["8.000 m, u = 0.040 m"]
    lines = estimates_by_line(workspace, point, plate)
    assert sorted(lines) == [3, 4, 6, 7, 9]
    assert lines[7][0][1:3] == pytest.approx((24, math.hypot(8 * 0.03, 3 * 0.04)))
    assert declaration_of(point.model, "a.rule")[:2] == (plate, 3)


def test_a_chosen_row_opens_though_its_quantity_is_open_elsewhere(plate):
    point = analyse(Workspace(), plate).point
    rows = {r.name: r for r in rows_opened(point, point.model.results[0], {("half",), ("half", "a"), ("a",)})}
    within = {row.name: row for row in rows["half"].inputs}
    for row in (rows["a"], within["a"]):
        assert [(each.name, each.contribution) for each in row.inputs] == [("a.rule", pytest.approx(2 * 0.03))]
    assert rows["b"].inputs == within["b"].inputs == ()


@pytest.mark.parametrize(
    ("mark", "encoding"),
    [(b"", "utf-8"), (codecs.BOM_UTF8, "utf-8"), (codecs.BOM_UTF16_BE, "utf-16-be"), (b"", "cp1252")],
)
def test_saving_keeps_the_bytes_that_were_not_edited(tmp_path, mark, encoding):
    (path := tmp_path / "a.yaml").write_bytes(mark + "a: 1 °C \r\nb: 2\nc: 3\r\nd: 4\x1a".encode(encoding))
    file = TextFile.read(str(path))
    file.save(file.text.replace("2", "2 µm").replace("d:", "new: 0\nd:"))
    assert path.read_bytes() == mark + "a: 1 °C \r\nb: 2 µm\nc: 3\r\nnew: 0\r\nd: 4\x1a".encode(encoding)


def test_whatever_is_saved_reads_back(tmp_path):
    chance, path = random.Random(1), tmp_path / "a.yaml"
    for _ in range(300):
        path.write_bytes(b"".join(chance.choices([b"a", b"b", b"\r", b"\n", b"\r\n"], k=chance.randrange(9))))
        text = "".join(chance.choices("ab\n\n", k=chance.randrange(9)))
        path.write_bytes(TextFile.read(str(path)).encoded(text))
        assert TextFile.read(str(path)).text == text


def test_a_character_that_the_encoding_lacks_is_refused(tmp_path):
    (path := tmp_path / "a.yaml").write_bytes(b"# \xb0\x81\na: 1\n")
    file = TextFile.read(str(path))
    assert file.encoded(file.text.replace("1", "2")) == b"# \xb0\x81\na: 2\n"
    with pytest.raises(MeasurandError, match=r"2:6: error: U\+03A9"):
        file.save(file.text.replace("1", "1 Ω"))


def test_a_change_made_elsewhere_is_never_overwritten(plate):
    file = TextFile.read(plate)
    Path(plate).write_text("theirs")
    with pytest.raises(ChangedElsewhere):
        file.save("mine")
    assert [path.read_text() for path in Path(plate).parent.iterdir()] == ["theirs"]
