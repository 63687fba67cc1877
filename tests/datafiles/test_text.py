"""Text files as people save them."""

import csv
import io
import math
import random
import subprocess
import sys

import pytest

from measurand.datafiles import open_data
from measurand.diagnostics import Findings, MeasurandError
from measurand.units import Units

PLAIN = "P [kPa],T [°C],Note\n99.8,23.5,a\n101.325,-3,b\n"
NUMBERS = [[99.8, 101.325], [23.5, -3.0]]
GERMAN = PLAIN.replace(",", ";").replace(".", ",")

VARIANTS = {
    "tabs": PLAIN.replace(",", "\t"),
    "bars": PLAIN.replace(",", "|"),
    "blanks": PLAIN.replace(",", " "),
    "aligned": "P [kPa]  T [°C]  Taken at\n-------  ------  ----\n  99.8  23.5  1 May\n101.325  -3  2 May\n",
    "decimal comma": GERMAN,
    "sep=": "sep=;\n" + GERMAN,
    "Windows-1252": GERMAN.encode("cp1252"),
    "UTF-8 with a mark": PLAIN.encode("utf-8-sig"),
    "UTF-16": PLAIN.encode("utf-16"),
    "UTF-16 with no mark": PLAIN.encode("utf-16-be"),
    "CR LF": PLAIN.replace("\n", "\r\n"),
    "CR": PLAIN.replace("\n", "\r"),
    "no last line end": PLAIN.rstrip(),
    "titles": "Tank 3, second fill\nOperator,JS,\nSerial,1234,\n,,\n" + PLAIN,
    "empty rows": PLAIN.replace("\n", "\n\n,,\n"),
    "stray blanks": PLAIN.replace(",", " , "),
    "closing separators": PLAIN.replace("\n", ",,\n"),
    "quoted decimal commas": 'P [kPa],T [°C]\n"99,8","23,5"\n"101,325",-3\n',
    "comments": "# by hand\n# P [kPa],T [°C]\n99.8,23.5\n# refilled\n101.325,-3\n",
    "capitals": PLAIN.upper(),
    "small letters": PLAIN.lower(),
    "round brackets": PLAIN.replace("[", "(").replace("]", ")"),
    "solidus": PLAIN.replace("[", "/ ").replace("]", ""),
    "units as words": PLAIN.replace("[kPa]", "k Pa").replace("[°C]", "Deg C"),
    "row of units": "P,T\nkPa,Deg C\n99.8,23.5\n101.325,-3\n",
    "bracketed row of units": "Title\nP;T\n[kPa];(°C)\n99,8;23,5\n101,325;−3\n",
    "units in the cells": "P [kPa],T [°C]\n99.8 kPa,23.5 °C\n101.325 kPa,-3 °C\n",
    "unnamed index": ",P [kPa],T [°C]\n0,99.8,23.5\n1,101.325,-3\n",
    "line breaks in cells": '"P\n[kPa]","T\n[°C]",Note\n99.8,23.5,"a\nb"\n101.325,-3,c\n',
    "notes left out": "P [kPa],T [°C],Note\n99.8,23.5\n101.325,-3,b\n",
}


@pytest.mark.parametrize("name", VARIANTS)
def test_every_ordinary_variant_reads_alike(read, name):
    data = read(VARIANTS[name], "P", "T")
    assert data.numbers == NUMBERS
    assert [unit.to_si(1) for unit in data.units] == [1000, 274.15]
    assert not data.faults
    assert not data.warnings


def test_other_columns_pass_through_as_written(read):
    data = read('Serial,P [kPa],Note\n02142,1.5," =1+1, ""x"""\n1e3,2,\n', "P")
    assert data.texts == {"Serial": ["02142", "1e3"], "Note": [' =1+1, "x"', ""]}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("P [Pa]\n101.325\n", [101.325]),
        ("P [Pa],n\n101.325,1\n", [101.325]),
        ("P [Pa]\n101,325\n99,8\n", [101.325, 99.8]),
        ("P [Pa];T\n101,325;0,500\n", [101.325]),
        ("P [Pa];T\n101.325;23,5\n", [101325]),
        ("P [Pa];T\n1.234,5;1\n1.235;1\n", [1234.5, 1235]),
        ("P [Pa];T\n101 325,5;1\n", [101325.5]),
        ("P [Pa];Firmware\n101,325;1.2\n99,8;1.2\n", [101.325, 99.8]),
        ("P [Pa],Host\n101.325,192.168.100.200\n", [101.325]),
    ],
)
def test_decimal_mark(read, text, expected):
    assert read(text, "P").numbers == [expected]


def test_the_last_of_many_rows_settles_the_decimal_mark(read):
    assert set(read("P [Pa];n\n" + "101,325;1\n" * 60_000 + "99,8;1\n", "P").numbers[0]) == {101.325, 99.8}


@pytest.mark.parametrize("text", ["P [Pa]\n101,325\n", "P [Pa];Day\n101.325;01.02.2026\n", 'P [Pa],n\n"101,325",1\n'])
def test_numbers_that_read_two_ways_are_refused(read, refusal, text):
    assert "data.csv:2:1: error" in refusal(text, "P")
    assert "could be 101.325 or 101325" in refusal(text, "P")
    assert {read(text, "P", decimal=mark).numbers[0][0] for mark in ".,"} == {101.325, 101325}


def test_thousands_are_read_with_a_warning_and_a_slip_is_not_taken_for_them(read, refusal):
    assert "'101.325' is read as 101325" in read("P [Pa];T\n101.325;23,5\n", "P").warnings
    assert read("P [Pa]\tn\n99.8\t1\n101,325\t2\n", "P").faults == [(3, "P", "not a number")]
    assert "has a decimal point" in refusal("P [Pa];n\n1.5;1\n2,5;2\n", "P")


@pytest.mark.parametrize("line", [2, 3, 4])
@pytest.mark.parametrize(
    ("cell", "kind"),
    [("", "empty"), (" ", "empty")]
    + [(cell, "overload") for cell in ("9.9E37", "-9.90000000E+37", "9.91e37", "NAN", "-inf", "1e999")]
    + [(cell, "not a number") for cell in ("n/a", "N/A", "#DIV/0!", "1_0", "1.2.3", "<0.1", "5 bar", "x")],
)
def test_a_bad_cell_marks_its_row(read, line, cell, kind):
    rows = ["P [kPa],T [K]", "1,1", "1,1", "1,1"]
    rows[line - 1] = f"1,{cell}"
    data = read("\n".join(rows) + "\n", "P", "T")
    assert (data.faults, data.marked, data.lines) == ([(line, "T", kind)], [line], [2, 3, 4])
    assert data.numbers[0] == [1, 1, 1]
    assert math.isnan(data.numbers[1][line - 2])


def test_rows_of_the_wrong_shape_are_marked_whole(read):
    data = read('P [Pa],T [K],n\n1.5,2,3\n1,3\n1,5,2,3\n\n1,2,"3\n4,5,6\n7,8,9\nMean,2,3\n1,2', "T")
    kinds = {3: "short row", 4: "long row", 6: "cut off", 9: "summary row", 10: "cut off"}
    assert data.faults == [(line, None, kind) for line, kind in kinds.items()]
    assert [x for x in data.numbers[0] if not math.isnan(x)] == [2, 5, 8]


def test_a_last_number_that_may_be_cut_off_gets_a_warning(read):
    assert "cut off" in read("n,P [Pa]\n1,99.812\n2,99.814\n3,9", "P").warnings


@pytest.mark.parametrize("header", ["P [bar],T [K]", "T [K],P [kPa]", "bar,K"])
def test_a_second_table_is_not_read_under_the_first_header(refusal, header):
    assert "data.csv:3:1: error: a second header" in refusal(f"P [kPa],T [K]\n1,2\n{header}\n3,4\n5,6\n", "P")


def test_a_repeated_header_loses_no_rows(read):
    data = read("P [kPa],T [K]\n1,2\nP [kPa],T [K]\n3,4\n5,6\n", "P")
    assert (data.lines, data.marked) == ([2, 3, 4, 5], [3])


def test_rows_that_are_passed_over_get_a_warning(read):
    assert "data.csv:3:1: rows that start like" in read("n,P [Pa]\n1,2\n# 2,3\n", "P").warnings
    assert "data.csv:1:1: rows of numbers above" in read("1,2\n3,4\nn,P [Pa]\n5,6\n", "P").warnings


def test_header_row_option(read, refusal):
    text = "P [Pa],T\n1,2\n\nP [kPa],T\n3,4\n"
    assert read(text, "P", header_row=4).numbers == [[3]]
    assert read("101,102\n1.5,2\n", "101 [V]", header_row=1).numbers == [[1.5]]
    assert "line 9 holds no header" in refusal(text, "P", header_row=9)


@pytest.mark.parametrize(
    "content",
    [
        "root:x:0:0:hunter2:/root:/bin/bash\n",
        "password hunter2\nport 22\n",
        "TOKEN=hunter2\n12345\n",
        '{"key": "hunter2",\n "n": 1, "m": 2}\n',
        b"\x7fELF\0\0\0\1hunter2",
        b"PK\x03\x04hunter2",
        b"TDSmhunter2" * 9,
    ],
)
@pytest.mark.parametrize("wanted", ["P", "#1 [K]"])
def test_a_file_that_is_no_table_is_not_echoed(refusal, content, wanted):
    assert "hunter2" not in refusal(content, wanted)


def test_files_that_cannot_be_read(refusal, tmp_path):
    assert "cannot read" in refusal(tmp_path / "missing.csv", "P")
    assert "not an ordinary file" in refusal(tmp_path, "P")
    assert "empty" in refusal("", "P")
    assert "no data table" in refusal("P [Pa],T [K]\n", "P")


def test_a_large_file_streams_in_blocks_with_progress(tmp_path):
    """Cells that span lines fall on the edges of blocks, and Windows-1252 shows only at the end."""
    path, count = tmp_path / "large.csv", 60_000
    rows = "".join(f'{i}.5,"one\ntwo\n{i}"\n' for i in range(count))
    path.write_bytes(f"P [Pa],Note\n{rows}0,é\n".encode("cp1252"))
    table = open_data(str(path)).choose({"P": "P"}, Units(), Findings())
    told = []
    blocks = list(table.blocks(lambda done, total: told.append((done, total))))
    assert len(blocks) > 2
    assert [x for b in blocks for x in b.numbers["P"]] == [i + 0.5 for i in range(count)] + [0]
    assert [n for b in blocks for n in b.lines] == list(range(2, 3 * count + 3, 3))
    assert blocks[-1].texts[0][-1] == "é"
    assert told == sorted(told)
    assert told[-1] == (path.stat().st_size,) * 2


def test_read_columns_for_a_fit():
    content = b"Bath T,b [mK],n\n21.5,-171,1\n22,-169,2\n"
    wanted = {"t": "Bath T [degC]", "b": "b", "n": "n"}
    columns = open_data("p.csv", content).choose(wanted, Units(), Findings(), dimensionless={"n"}).whole_columns()
    assert {name: (unit.text, numbers) for name, (unit, numbers) in columns.items()} == {
        "t": ("degC", [21.5, 22]),
        "b": ("mK", [-171, -169]),
        "n": ("1", [1, 2]),
    }
    assert [heading.name for heading in open_data("p.csv", content).headings] == ["Bath T", "b", "n"]
    with pytest.raises(MeasurandError, match=r"p\.csv:4:4: error: column 'b \[mK\]' is empty"):
        open_data("p.csv", content + b"23,,3\n").choose({"b": "b"}, Units(), Findings()).whole_columns()


def test_damage_gives_a_message_or_marked_rows(read):
    generator = random.Random(1)
    samples = [v if isinstance(v, bytes) else v.encode() for v in VARIANTS.values()]
    for _ in range(600):
        content = bytearray(generator.choice(samples))
        for _ in range(3):
            at = generator.randrange(len(content))
            content[at : at + generator.randrange(3)] = generator.choices(b'",;\t\n .#[]()\0\xff1e-', k=2)
        try:
            data = read(bytes(content), "P", "T")
        except MeasurandError:
            continue
        rows = zip(data.lines, *data.numbers, strict=True)
        assert [line for line, *row in rows if not all(map(math.isfinite, row))] == data.marked


def test_quoted_cells_come_back_as_the_csv_module_wrote_them(read):
    generator = random.Random(2)
    for _ in range(300):
        notes = ["".join(generator.choices('ab",\n', [9, 9, 2, 2, 1], k=generator.randrange(4))) for _ in "123"]
        text = io.StringIO()
        writer = csv.writer(text, quoting=generator.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]))
        writer.writerows([("P [Pa]", "Note"), *enumerate(notes)])
        data = read(text.getvalue(), "P")
        assert (data.numbers, data.texts["Note"]) == ([[0, 1, 2]], notes)


def test_heavy_libraries_wait_for_their_format():
    code = (
        "import sys; from measurand.datafiles import open_data; open_data('a', b'P [Pa]\\n1\\n');"
        "sys.exit(bool({'openpyxl', 'nptdms', 'pint'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_a_row_of_dashes_below_the_header_is_no_observation(read):
    data = read("Note,P [kPa],T [K]\n,-,-\na,1.5,2\nb,-,-\n", "P")
    assert (data.lines, data.marked) == ([3, 4], [4])


def test_a_benchlink_channel_keeps_its_names_in_an_edited_file(read):
    assert read("101 <Tank> (VDC),Time,Scan\n1.5,12:03,1\n", "Tank").numbers == [[1.5]]


@pytest.mark.parametrize("first", ["open,short", "x,y", "no signal,no signal"])
def test_a_first_row_of_words_is_marked_and_not_taken_for_the_header(read, first):
    found = read(f"P [kPa],T [K]\n{first}\n100,293\n101,294\n", "P", "T")
    assert (found.lines, found.marked) == ([2, 3, 4], [2])


@pytest.mark.parametrize("names", ["Serial,Revision", "Barometer [kPa],Room [degC]"])
def test_particulars_above_the_table_are_not_taken_for_it(read, names):
    assert read(f"{names}\n99,21\n\nP [kPa],T [K]\n100,293\n", "P", "T").numbers == [[100], [293]]


def test_decimal_commas_between_commas_are_named_as_the_cause(refusal):
    message = refusal("P [kPa],T [K]\n100,5,293,1\n100,6,293,2\n", "P", "T")
    assert "4 cells, but the header on line 1 has 2" in message
    assert "decimal comma" in message


@pytest.mark.parametrize(
    "cell",
    ["0.30000000000000004", "9007199254740993", "1" + "0" * 30, "2.2250738585072011e-308", "+1", ".5", "007", "5."],
)
def test_a_number_is_read_to_the_nearest_float_however_it_is_written(read, cell):
    assert read(f"P [kPa],T [K]\n{cell},1\n0.5,2\n", "P", "T").numbers[0] == [float(cell), 0.5]
