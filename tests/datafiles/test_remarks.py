"""What a file says of its numbers outside the chosen columns is not passed over."""

import pytest


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("x [V],Function\n1.0,DCV\n0.007,DCI\n", "says DCI, but column 'x [V]' is read in V"),
        ("x [V],Function\n0.007,CURR:DC\n0.008,CURR:DC\n", "says CURR:DC"),
        ("x [V],Mode\n1.0,DC Volts\n0.7,AC Volts\n", "says AC Volts here and something else above"),
        ("x [V],Status\n1.0,OK\n0.0,ERROR\n", "says 'ERROR'"),
        ("x [V],Quality\n1.0,Good\n0.0,Bad (comm failure)\n", "says 'Bad"),
        ("x [V],Valid\n1.0,TRUE\n0.0,FALSE\n", "says 'FALSE'"),
        ("x [V],Comment\n1.0,\n1100,now in mV\n", "this note names mV"),
        ("x [V],n\n1.0,1\n1.1,2\n1.2,3\n# range changed, now in mV\n1100,4\n", "this comment names a unit"),
        ("x [degC],n\n20.0,1\n# from here on in K\n293.2,2\n", "this comment names a unit"),
        ("# all values in mV\nx [V],n\n1.0,1\n1.1,2\n", "this line names mV"),
        ("Scale factor,0.001\nx [V],n\n1000,1\n1100,2\n", "scale factor on this line is not applied"),
        ("n,x [V],note\n1,1,25\n2,1,31\n", "'1,25' is read as two cells"),
        ("n,x [V],note\n1,1.25,ok\n2,1,31\n3,1.28,\n", "'1,31' is read as two cells"),
        ("x [V]\n1.02\n1.21\n1.73\n1.31\n1.3175\n", "the mean of those above"),
        ("x [V]\n1.02\n1.21\n1.73\n1.31\n\n1.32\n0.30\n", "set apart"),
    ],
)
def test_a_remark_on_the_numbers_gets_a_warning(read, content, said):
    found = read(content, "x")
    assert said in found.warnings


@pytest.mark.parametrize(
    "content",
    [
        "x [V],Function\n1.0,DCV\n1.1,VOLT:DC\n",
        "x [kPa],Mode\n1.0,DCV\n1.1,DCI\n",
        "x [V],Valve state,Result\n1.0,open,pass\n1.1,closed,fail\n",
        "x [V],Comment\n1.0,range 100 mV\n1.1,warmed up in 1 h\n",
        "# all values in V\nScale factor,1.0\nx [V],n\n1.0,1\n1.1,2\n",
        "n;x [V];note\n1;1;25\n2;1;31\n",
        "n,x [V],count\n1,1,25\n2,1,31\n",
        "x [V]\n1\n2\n3\n2\n",
        "status,x [V]\ncomplete,1.0\nrejected,\ncomplete,1.1\n",
    ],
)
def test_an_ordinary_file_gets_none(read, content):
    assert read(content, "x").warnings == ""


@pytest.mark.parametrize(
    "content", ["x,Unit\n1.0,VDC\n1100,mVDC\n0.7,VAC\n1.2,VDC\n", "x\n1.0 VDC\n1100 mV\n0.7 Vrms\n1.2 VDC\n"]
)
def test_an_alternating_row_among_direct_ones_is_marked(read, content):
    found = read(content, "x")
    assert found.marked == [4]
    assert found.numbers[0][:2] == pytest.approx([1.0, 1.1])


@pytest.mark.parametrize("heading", ["x*1000 [V]", "x/100 [V]", "x (g) [bar]", "Gauge pressure [bar]"])
def test_a_factor_or_a_gauge_mark_in_the_name_gets_a_warning(read, heading):
    assert read(f"{heading},n\n1.5,1\n2.5,2\n", "#1").warnings


def test_a_unit_in_the_name_must_agree_with_that_in_the_bracket(refusal):
    assert "names the unit degF" in refusal("T_degF [degC],n\n68,1\n", "#1")


def lvm(second_start):
    return (
        "LabVIEW Measurement\t\nSeparator\tTab\nX_Columns\tOne\n***End_of_Header***\n\nChannels\t2\t\n"
        f"Date\t2026/03/02\t2026/03/02\nTime\t10:00:00.0\t{second_start}\nY_Unit_Label\tV\tV\n"
        "X0\t0\t0\nDelta_X\t1.0\t1.0\n***End_of_Header***\nX_Value\ta\tb\tComment\n0\t1.0\t3.0\n1\t2.0\t4.0\n"
    )


def test_lvm_channels_that_start_apart_share_no_rows(read, refusal):
    assert "sampled at different times" in refusal(lvm("10:00:02.0"), "a", "b")
    assert read(lvm("10:00:02.0"), "b").numbers == [[3, 4]]
    assert read(lvm("10:00:00.02"), "a", "b").numbers == [[1, 2], [3, 4]]
