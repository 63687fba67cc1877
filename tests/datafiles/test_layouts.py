"""Headers, units and closing rows as instruments and people write them. All the numbers are made up."""

import math
import re
from datetime import UTC, datetime

import pytest

from measurand.datafiles.dates import read_dates
from measurand.diagnostics import Location, MeasurandError
from measurand.model.table import Heading


def in_si(data):
    return [data.units[0].to_si(x) for x in data.numbers[0] if not math.isnan(x)]


def advised(text):
    """The options that a message names, as keywords."""
    return {key.replace("-", "_"): int(n) for key, n in re.findall(r"--(header-row|last-row) (\d+)", text)}


TEK = "Horizontal Units,S\nRecord Length,2,2\nVertical Units,V,A\n,\nLabel,\nTIME,CH1,CH2\n0,1.5,3\n1e-3,2.5,4\n"
RIGOL = "X,CH1,CH2,Start,Increment,\nSequence,Volt,Volt,-1.0e-03,5.0e-04\n0,1.5e+00,3,\n1,2.5e+00,4,\n"
YOKOGAWA = (
    '"Model","DL850"\n"BlockNumber",1\n"TraceName","CH1","CH2"\n"BlockSize",2,2\n"VUnit","V","A"\n'
    '"SampleRate",1000,1000\n"HResolution",1.0E-03,1.0E-03\n"HUnit","s","s"\n\n ,1.5,3.0\n ,2.5,4.0\n'
)
GRAPHTEC = (
    "Vendor,GRAPHTEC\nSampling interval,1s\nData\nNumber,Date&Time,ms,CH1,CH2,Alarm1\nNO.,Time,ms,ﾟC,mV,A1234\n"
    "1,2026/01/05 09:55:00,0,+ 20.5,+1.5,LLLL\n2,2026/01/05 09:55:01,0,-  1.5,+2.5,LLLL\n"
)
LAYOUTS = {
    "Tektronix": (TEK, "CH2", [3, 4]),
    "Tektronix, time": (TEK, "TIME", [0, 1e-3]),
    "Tektronix TDS": ("Record Length,2,,0.0,1.5,\nSource,CH1,,0.1,2.5,\n,,,0.2,3.5,\n", "#5 [V]", [1.5, 2.5, 3.5]),
    "Rigol": (RIGOL, "CH1", [1.5, 2.5]),
    "Rigol, time": (RIGOL, "Time", [-1e-3, -5e-4]),
    "Siglent": (
        "Record Length,2\nVertical Units,CH1:V,,\n\nSource,CH1\nSecond,Volt\n0,1.5\n1,2.5\n",
        "CH1",
        [1.5, 2.5],
    ),
    "Keysight": ("x-axis,1,2\nsecond,Volt,Ampere\n0,+1.5E+00,3\n1E-6,+2.5E+00,4\n", "2", [3, 4]),
    "Yokogawa": (YOKOGAWA, "CH1", [1.5, 2.5]),
    "Graphtec": (GRAPHTEC, "CH1", [293.65, 271.65]),
    "Keithley": (
        "Style,Standard\nCount,2\nReading,Unit,Range\n1.5,Volt DC,10\n2.5,Volt DC,10\n",
        "Reading",
        [1.5, 2.5],
    ),
    "a meter that changes range": ("n,U,Unit\n1,950,mV DC\n2,1.05,V DC\n3,980,mV DC\n", "U", [0.95, 1.05, 0.98]),
    "the same, with a unit given": ("n,U,Unit\n1,950,mV\n2,1.05,V\n3,980,mV\n", "U [V]", [0.95, 1.05, 0.98]),
    "units after the numbers": ("n,U\n1,950 mV DC\n2,1.05 V DC\n", "U", [0.95, 1.05]),
    "a unit for each column": ("T unit,P unit,T,P\nK,bar,290,1.5\nK,kPa,291,160\n", "P", [1.5e5, 1.6e5]),
    "HOBO": ('"#","Temp, °F (LGR S/N: 1, SEN S/N: 2)"\n1,32.0\n2,212.0\n', "Temp", [273.15, 373.15]),
    "a unit within the name": ("n,P [bar] inlet\n1,1.5\n", "P inlet", [1.5e5]),
    "PicoScope": ("Time,Channel A\n(ms),(mV)\n\n0.0,1.5\n0.1,2.5\n", "Channel A", [1.5e-3, 2.5e-3]),
    "numbered channels": ("Time,101,102\n0,1.5,3\n1,2.5,4\n", "102 [V]", [3, 4]),
    "groups": ("n,Ref (bar),,Gauge (kPa),\n,Up,Down,Up,Down\n1,1.5,1.6,150,160\n", "Ref Down", [1.6e5]),
    "three lines": ("Tank,Tank\nP,T\nkPa,K\n1.5,290\n", "Tank P", [1500]),
    "a line below the units": ("P,T\nkPa,K\nAvg,Smp\n1.5,290\n2.5,291\n", "P", [1500, 2500]),
    "no header": ("1.5\t3\n2.5\t4\n", "#1 [V]", [1.5, 2.5]),
    "no header, decimal commas": ("05.01.2026;10:00;1,5\n05.01.2026;10:01;2,5\n", "#3 [V]", [1.5, 2.5]),
    "A&D balance": ("ST,+00100.25  g\nST,-00001.50  g\n", "#2", [0.10025, -0.0015]),
    "Sartorius balance": ("+   100.25 g\n-     1.50 g\n", "#1", [0.10025, -0.0015]),
    "Mettler balance": ("S S     100.25 g\nS S      -1.50 g\n", "#2", [0.10025, -0.0015]),
    "stopwatch": ("n,t [s]\n1,1:30.5\n2,0:01:31\n3,59.5\n", "t", [90.5, 91, 59.5]),
    "stopwatch in minutes": ("t [min]\n0:01:30\n1:00:00\n", "t", [90, 3600]),
    "mm:ss": ("n;t [mm:ss]\n1;1:30\n2;61:00,5\n", "t", [90, 3660.5]),
    "hh:mm, stated": ("n,t [h]\n1,1:30\n", "t [hh:mm]", [5400]),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_layouts(read, name):
    text, column, expected = LAYOUTS[name]
    data = read(text, column)
    assert in_si(data) == pytest.approx(expected, rel=1e-12)
    assert not data.faults


@pytest.mark.parametrize(
    ("text", "column"),
    [
        ("n,Reading,Unit\n1,0.25,Amp DC\n", "Reading [V]"),
        ("n,Reading\n1,0.25 A\n", "Reading [V]"),
        ("Gross,Net,n,Unit\n2.5,1.5,1,kg\n", "Net [g]"),
        ('n,"Temp, °F (LGR S/N: 1)"\n1,68.0\n', "#2 [degC]"),
        ("n,Temp °F avg\n1,68.0\n", "#2 [degC]"),
        ("n,Ref (bar),,Gauge (kPa),\n,Up,Down,Rise,Fall\n1,1.5,1.6,150,160\n", "#3 [kPa]"),
        (TEK, "CH2 [V]"),
        ("n,Q [mln/min]\n1,4.5\n", "Q [slm]"),
    ],
)
def test_a_unit_that_the_file_states_cannot_be_overruled(refusal, text, column):
    assert "contradicts" in refusal(text, column)


def test_a_title_that_names_another_unit_gets_a_warning(read):
    assert "this line names bar" in read("All pressures in bar\n\nn,P\n1,1.5\n", "P [kPa]").warnings


def test_a_row_in_a_unit_of_another_kind_is_marked(read):
    assert read("U,Unit\n1.5,V\n2.5,A\n3.5,V\n4.5,\n", "U").faults == [(3, "U", "other unit"), (5, "U", "other unit")]


@pytest.mark.parametrize(
    "text",
    [
        "m [g],t [s]\n1.5,60\n2.5,60\n\nLater\nm [g],t [s],T [K]\n3.5,60,290\n4.5,60,290\n",
        "m [g],t [s]\n1.5,60\n2.5,60\n\nt [s],m [g]\n60,3.5\n60,4.5\n",
        "m,t\ng,s\n1.5,60\n2.5,60\nm,t\nkg,s\n0.0035,60\n0.0045,60\n",
    ],
)
def test_the_advice_on_two_tables_reads_each_of_them(read, refusal, text):
    first, second = refusal(text, "m").splitlines()[-1].split(", or ")
    assert in_si(read(text, "m", **advised(first))) == pytest.approx([1.5e-3, 2.5e-3])
    assert in_si(read(text, "m", **advised(second))) == pytest.approx([3.5e-3, 4.5e-3])


def test_a_table_of_other_columns_is_neither_lost_nor_joined(read, refusal):
    assert "header on line 1 is not read" in read("P [Pa],n\n1,2\n\nm [g],a,b\n1,2,3\n4,5,6\n", "m").warnings
    assert "second header" in refusal("m [g],t [s]\n1,2\n\nTare,Room\n3,4\n", "m")


def test_a_first_line_that_may_be_a_header_is_never_settled_in_silence(read):
    assert "read as data" in read("1.5,2\n3.5,4\n", "#1 [V]").warnings
    assert "its numbers are not read" in read("1.5,2\n3.5,4\n", "#1 [V]", header_row=1).warnings
    data = read("1.5,2\n3.5,4\n", "#1 [V]", header_row=0)
    assert (data.numbers, data.warnings) == ([[1.5, 3.5]], "")


def test_commas_in_a_file_with_no_header(read, refusal):
    assert "--decimal" in refusal("1,5\n2,5\n", "#1 [V]")
    assert [read("1,5\n2,5\n", "#1 [V]", decimal=mark).numbers for mark in ",."] == [[[1.5, 2.5]], [[1, 2]]]


LABELS = "Mean value|Max|Std. Dev.|Mittelwert:|Moyenne|Écart-type|Media|Gemiddelde|Medelvärde|Średnia|Průměr|Итого|Ø"


@pytest.mark.parametrize("label", [*LABELS.split("|"), "TOTAL (g)", "Average of 2 runs"])
@pytest.mark.parametrize("row", ["{},,4,", ",{},4,", ",,4,{}"])
def test_summary_rows(read, label, row):
    data = read(f"Day,Run,m [g],Note\nMon,1,1.5,\nMon,2,2.5,ok\n{row.format(label)}\n", "m")
    assert data.faults == [(4, None, "summary row")]


@pytest.mark.parametrize(
    "text",
    [
        "Point,m [g]\nmin,1.5\nmid,2.5\nmax,3.5\n",
        "n,m [g],Mode\n1,1.5,Average\n2,2.5,Average\n",
        "n,m [g],Note\n1,1.5,total reset\n2,2.5,waited 5 min\n3,3.5,\n",
        "n,m [g],By\n1,1.5,Max\n2,2.5,Eva\n",
    ],
)
def test_such_words_in_observations_mark_nothing(read, text):
    assert not read(text, "m").faults


def test_a_closing_row_with_an_unknown_label_gets_a_warning(read):
    text = "Run,m [g]\n1,1.5\n2,2.5\nResult,2.0\n"
    assert "not numbered or dated" in read(text, "m").warnings
    assert read(text, "m", last_row=3).numbers == [[1.5, 2.5]]


@pytest.mark.parametrize("other", [("Version", "2.1", "2.2"), ("Rig", "2.1", "2.1"), ("Datum", "20.12", "21.12")])
def test_an_identifier_does_not_settle_the_decimal_mark(refusal, other):
    assert "could be 1 or 1000" in refusal("{};m [g]\n{};1.000\n{};1.001\n".format(*other), "m")


def test_two_parts_of_a_duration_are_not_guessed(read):
    assert "[mm:ss] or [hh:mm]" in read("n,t [s]\n1,1:30\n", "t").messages[0]
    assert "not as a time of day" in read("n,Time\n1,10:00:00\n", "Time [s]").warnings


def test_normal_litres(read, refusal):
    at = {"conditions": (293.15, 101325)}
    assert in_si(read("Flow mln/min\n60.0\n", "Flow", **at)) == pytest.approx([1e-6 * 293.15 / 273.15])
    text = "Q [Nm3/h]\n3.6\n"
    mapping = re.search('as in "(.*)"', refusal(text, "Q", **at))[1]
    assert in_si(read(text, mapping, **at)) == pytest.approx([1e-3 * 293.15 / 273.15])


@pytest.mark.parametrize(("name", "encoding"), [("温度", "gbk"), ("Температура", "cp1251"), ("Ciśnienie", "cp1250")])
def test_the_encoding_that_is_advised_finds_the_column(read, refusal, name, encoding):
    content = f"n,{name} [K]\n1,290.5\n".encode(encoding)
    named = re.search(r"--encoding (\S+)", refusal(content, name))[1]
    assert read(content, name, encoding=named).numbers == [[290.5]]


def test_shift_jis_is_recognised(read):
    assert in_si(read("時刻,温度[℃]\n10:00,20.5\n".encode("cp932"), "温度")) == [293.65]


def dates(*texts, header="Date", order=None):
    column = Heading(0, header, header, "", Location("a.csv", 1, 1))
    return list(read_dates(dict(enumerate(texts, 2)), column, order).values())


@pytest.mark.parametrize(
    "texts",
    [
        ("12/20/2026", "1/2/2027 2:05 PM"),
        ("20.12.2026", "02.01.2027 14:05:00"),
        ("2026/12/20 12:00 am", "2027-01-02T14:05"),
        ("20-Dec-2026", "2 January 2027 14:05"),
        ("Dec 20, 2026", "01/02/27 14:05"),
    ],
)
def test_one_date_settles_the_order_for_all(texts):
    assert dates(*texts) == [datetime(2026, 12, 20, tzinfo=UTC), datetime(2027, 1, 2, 14, 5, tzinfo=UTC)]


@pytest.mark.parametrize("texts", [("01/02/2026",), ("01.02.2026", "03.03.2026"), ("20.12.26",)])
def test_an_ambiguous_date_is_refused(texts):
    with pytest.raises(MeasurandError, match="--date-order"):
        dates(*texts)


def test_the_order_of_dates_may_be_stated_but_not_mixed():
    assert dates("01/02/2026", order="dmy")[0].month == 2
    assert dates("01/02/2026", header="Date (MM/DD/YYYY)")[0].month == 1
    with pytest.raises(MeasurandError, match="another order"):
        dates("12/20/2026", "21/12/2026")


@pytest.mark.parametrize(
    ("text", "column", "doubt"),
    [
        ("n,P [bar] gauge\n1,1.5\n", "#2 [bar]", "gauge pressure"),
        ("n,P x10 [kPa]\n1,1.5\n", "#2", "'x10' is not applied"),
        ("n,T_F\n1,68.5\n", "T_F [degC]", "names F"),
        ("n,Mass g\n1,68.5\n", "#2 [kg]", "names g"),
        ("n,PressureBar\n1,1.5\n", "#2 [kPa]", "names Bar"),
        ("n,P,Unit\n1,1.5,mmWS\n", "P [Pa]", "mmWS"),
        ("n,U [V],Unit\n1,1.5,A\n", "U", "beside it says A"),
        ("n,P\n1,1.5\n# now in bar\n3,0.1\n", "P [kPa]", "comment names a unit"),
        ("m [g]\n1.5\n2.5\n\n2.0\n", "m", "equals the mean or sum"),
        ("n,m [g]\nRun 1,1.5\nRun 2,2.5\nResult,2.0\n", "m", "not numbered"),
        ("Time,A,B\nOffset,10,10\n0,1.5,2\n1,2.5,3\n", "A [V]", "not numbered"),
        ("ST,+00100.25  g\nUS,+00101.50  g\n", "#2", "unstable"),
    ],
)
def test_what_could_be_misread_gets_a_warning(read, text, column, doubt):
    assert doubt in read(text, column).warnings


def test_a_sign_that_stands_apart_is_not_lost(refusal):
    assert "signs" in refusal("N +   100.25 g\nN -     1.50 g\nN +     1.50 g\n", "#2")


def test_a_code_for_a_missing_reading_is_marked_unless_the_readings_are_as_large(read):
    assert read("P [Pa]\n20.5\n-9999\n", "P").marked == [3]
    assert read("P [Pa]\n-9998\n-9999\n", "P").marked == []


@pytest.mark.parametrize("text", ["x [s],Point\n1.5,min\n", "x [V],Range\n1.5,mV\n", "x [kPa],DUT unit\n1.5,bar\n"])
def test_a_neighbour_about_something_else_leaves_the_unit_alone(read, text):
    data = read(text, "x")
    assert (data.numbers, data.warnings) == ([[1.5]], "")
