"""The bundled definitions against replies as the makers' manuals and published captures give them."""

import time

import pytest

from measurand.model import bundle
from measurand.model.rig import InstrumentFault

PSI = 6894.757293168361
TORR = 101325 / 760
MMHG = 133.322387415
NO_ERROR = '+0,"No error"'
ALICAT = "A +13.60 +24.38 +16.67 +15.44 +15.44 Air"
DRYCAL = "760.11,760.11,sccm, 01,10, 23.1, C, 760.6, mmHg, .00,C,1.000,1.000,12:35 PM,06/15/00,ML-500, Base, 123456"
DRYCAL_VOLUME = "842.34,842.34,ccm, 01,10, 23.1, C, 760.6, mmHg,,,,,12:35 PM,06/15/00,ML-500, Base, 123456"
DRYCAL_RAW = "842.34 ,25.4,756.4, 756.5, 756.6, .145, ML-500, Base, 123456"
AT_0_C = "standard_conditions: {temperature: 0 degC, pressure: 101.325 kPa}"
AT_20_C = "standard_conditions: {temperature: 20 degC, pressure: 101.325 kPa}"

# For each: what ends a command, what ends a reply, and the replies that every session needs.
INSTRUMENTS = {
    "paroscientific-digiquartz": ("\r\n", "\r\n", {"*0100SN": "*0001SN=123456", "*0100UN": "*0001UN=4"}),
    "keithley-2002": (
        "\n",
        "\n",
        {"*IDN?": "KEITHLEY INSTRUMENTS INC.,MODEL 2002,4461274,B02  /A02  ", ":SYST:ERR?": '0,"No error"'},
    ),
    "keithley-7001": (
        "\n",
        "\n",
        {"*IDN?": "KEITHLEY INSTRUMENTS INC.,MODEL 7001, 503327,A04  /A01", ":SYST:ERR?": NO_ERROR, "*OPC?": "1"},
    ),
    "keithley-224": ("\r\n", "\r\n", {"U0X": "2240000000", "G0X": "NDCI+1.0000E-5,V+3.0000E+0,W+5.0000E-2"}),
    "hp-53131a": (
        "\n",
        "\n",
        {"*IDN?": "HEWLETT-PACKARD,53131A,0,3944", ":SYST:ERR?": NO_ERROR, ":STAT:OPER:COND?": "+512"},
    ),
    "mettler-mt-sics": ("\r\n", "\r\n", {"I4": 'I4 A "B207696838"'}),
    "varian-multi-gauge": ("\r", "\r", {"#0001": ">1040FEFEFEFE", "#0013": ">00"}),
    "keysight-34970a": ("\n", "\r\n", {"*IDN?": "HEWLETT-PACKARD,34970A,0,13-2-2", "SYST:ERR?": NO_ERROR}),
    "alicat": ("\r", "\r", {"AVE": "A   7v22.0-R22 Jan 10 2019", "AR122": "A   122 = 37", "ALS": "?"}),
    "mesa-drycal": ("\r", "\r\n", {"$GET PI DC": "ML-500, Base, 123456, 2.00, ML-500, Cell:24, 100501, 1.05"}),
}
QUARTZ, DMM, SCANNER, SOURCE, COUNTER, BALANCE, VACUUM, LOGGER, FLOW, PROVER = INSTRUMENTS


@pytest.fixture
def start(on_socket, monkeypatch):
    monkeypatch.setattr("measurand.instruments.conversation.Conversation._pause", lambda *_: None)

    def started(driver, replies):
        hears, says, usual = INSTRUMENTS[driver]
        return on_socket(usual | replies, hears, says)

    return started


def test_every_bundled_definition_is_tried_here():
    assert set(bundle.definitions()) == set(INSTRUMENTS)


@pytest.mark.parametrize(
    ("driver", "unit", "binding", "replies", "si"),
    [
        (QUARTZ, "Pa", "measure: pressure", {"*0100P3": "*0001101.3250"}, 101325),
        (QUARTZ, "Pa", "measure: pressure", {"*0100P3": "*000114.5", "*0100UN": "*0001UN=1"}, 14.5 * PSI),
        (QUARTZ, "Pa", "measure: pressure", {"*0100P3": "*000110", "*0100UN": "*0001UN=8"}, 98066.5),
        (
            QUARTZ,
            "Pa",
            "measure: pressure",
            {"*0100SN": "*0001SN = 12345", "*0100UN": "*0001UN = 4", "*0100P3": "*0001 99.5"},
            99500,
        ),
        (QUARTZ, "K", "measure: temperature, unit: degC", {"*0100Q3": "*000122.345"}, 295.495),
        (DMM, "V", "measure: dc_voltage", {":READ?": "+10.000086E+00"}, 10.000086),
        (
            DMM,
            "V",
            "measure: dc_voltage",
            {":READ?": "+10.000086E+00NVDC,+20598.693324SECS,+69831RDNG#,00EXTCHAN"},
            10.000086,
        ),
        (DMM, "ohm", "measure: four_wire_resistance", {":READ?": "+5.0001E+03NOHM4W"}, 5000.1),
        (SOURCE, "A", "measure: current", {}, 1e-5),
        (BALANCE, "kg", "measure: weight", {"S": "S S     100.00 g"}, 0.1),
        (BALANCE, "kg", "measure: weight", {"S": "S S    -1.2500 kg"}, -1.25),
        (BALANCE, "kg", "measure: weight_now", {"SI": "S D     129.07 g"}, 0.12907),
        (VACUUM, "Pa", "measure: pressure", {"#0002T1": ">1.500E-01"}, 0.15 * TORR),
        (VACUUM, "Pa", "measure: pressure, with: {gauge: I1}", {"#0002I1": ">2.0E-06", "#0013": ">01"}, 2e-4),
        (LOGGER, "V", "measure: dc_voltage, with: {channel: 101}", {"READ?": "+2.61920000E+01"}, 26.192),
        (LOGGER, "K", "measure: thermocouple, with: {channel: 101}", {"READ?": "2.61950000E+01 C"}, 299.345),
        (FLOW, "Pa", "measure: pressure, unit: psia", {"A": ALICAT}, 13.6 * PSI),
        (FLOW, "K", "measure: temperature, unit: degC", {"A": ALICAT + " LCK"}, 297.53),
        (FLOW, "lpm", "measure: volume_flow, unit: lpm", {"A": f"\0{ALICAT}\0"}, 16.67e-3 / 60),
        (FLOW, "slm", f"measure: standard_flow, unit: slm, {AT_20_C}", {"A": ALICAT}, 15.44e-3 / 60),
        (FLOW, "slm", "measure: standard_flow, unit: slm", {"A": "A +13.60 +24.38 +16.67 +15.44 N2"}, 15.44e-3 / 60),
        (PROVER, "sccm", f"measure: standard_flow, {AT_0_C}", {"$GET DS DC": DRYCAL}, 760.11e-6 / 60 * 293.15 / 273.15),
        (PROVER, "ccm", "measure: volume_flow", {"$GET DS DC": DRYCAL_VOLUME + "\0"}, 842.34e-6 / 60),
        (PROVER, "K", "measure: temperature", {"$GET DS DC": DRYCAL}, 296.25),
        (PROVER, "Pa", "measure: pressure", {"$GET DS DC": DRYCAL.replace("760.6, mmHg", "1014, mBar")}, 101400),
        (PROVER, "ccm", "measure: uncorrected_flow", {"$GET DQ DC": DRYCAL_RAW}, 842.34e-6 / 60),
        (PROVER, "Pa", "measure: pressure_2", {"$GET DQ DC": DRYCAL_RAW}, 756.6 * MMHG),
        (PROVER, "ccm", "measure: tare", {"$GET DQ DC": DRYCAL_RAW}, 0.145e-6 / 60),
    ],
)
def test_literal_reply_is_read(start, channel_on, driver, unit, binding, replies, si):
    channel = channel_on(start(driver, replies), f"{{unit: {unit}}}", binding, driver)
    assert channel.read() == pytest.approx(si, rel=1e-12, abs=0)


@pytest.mark.parametrize(
    ("driver", "unit", "binding", "command", "refused"),
    [
        (QUARTZ, "Pa", "measure: pressure", "*0100P3", {"*0002101.3": "not of the form", "*0001": "not of the form"}),
        (
            DMM,
            "V",
            "measure: dc_voltage",
            ":READ?",
            {
                "+9.9E37": "overloaded",
                "+9.9E37OVDC,+1SECS": "overflow",
                "+1.0E+00RVDC,+1SECS": "relative",
                "+1.0E+00NOHM,+1SECS": "not of the form",
            },
        ),
        (SOURCE, "A", "measure: current", "G0X", {"ODCI+1.0000E-5,V+3.0000E+0,W+5.0000E-2": "voltage limit"}),
        (
            BALANCE,
            "g",
            "measure: weight",
            "S",
            {
                "S D     100.00 g": "not of the form",
                "S I": "busy",
                "S +": "overload",
                "S -": "underload",
                "S L": "parameter",
                "ES": "does not know",
                "ET": "parity",
                "EL": "cannot carry out",
                "S S  Error 10b": "hardware fault",
                "S S     100.00 PCS": "the unit 'PCS'",
                "S S     10\0.00 g": "not of the form",
            },
        ),
        (VACUUM, "Pa", "measure: pressure", "#0002T1", {"?FF": "does not know", ">E03": "has a fault"}),
        (
            LOGGER,
            "V",
            "measure: dc_voltage, with: {channel: 101}",
            "READ?",
            {"+9.90000000E+37": "overloaded", "-9.90000000E+37": "overloaded", "+1.0E+00,+2.0E+00": "not of the form"},
        ),
        (
            FLOW,
            "slm",
            "measure: standard_flow, unit: slm",
            "A",
            {f"{ALICAT} {flag}": "over range" for flag in ("MOV", "VOV", "POV", "HLD TOV")}
            | {f"{ALICAT} ADC": "converter", f"{ALICAT} LCK OPL": "limit", f"{ALICAT} EXH": "exhaust"}
            | {f"{ALICAT} HLD": "held"}
            | {"?": "does not know", "B" + ALICAT[1:]: "not of the form"},
        ),
        (
            PROVER,
            "sccm",
            f"measure: standard_flow, {AT_0_C}",
            "$GET DS DC",
            {
                "!NAK 12": "does not know",
                DRYCAL_VOLUME: "not of the form",
                DRYCAL.replace(" .00,C", "21.10,C"): "not of the form",
                DRYCAL.replace("C,1.000", "C,0.720"): "not of the form",
            },
        ),
        (PROVER, "ccm", "measure: volume_flow", "$GET DS DC", {DRYCAL: "the unit 'sccm'"}),
    ],
)
def test_literal_reply_is_refused(start, channel_on, driver, unit, binding, command, refused):
    channel = channel_on(start(driver, {command: list(refused)}), f"{{unit: {unit}}}", binding, driver)
    for cause in refused.values():
        with pytest.raises(InstrumentFault, match=cause):
            channel.read()


def test_digiquartz_stream_is_stopped_and_its_eeprom_is_never_written(start, channel_on):
    replies = {"*0100SN": ["1.3250\r\n*0001101.3251", "*0001101.3252\r\n*0001SN=1", "*0001SN=1"], "*0100P3": "*000199"}
    script = start(QUARTZ, replies)
    assert channel_on(script, "{unit: Pa}", "measure: pressure", QUARTZ).read() == 99000
    assert not any("EW" in command or "=" in command for command in script.heard)


def test_digiquartz_in_a_unit_of_the_users_own_is_refused(start, channel_on):
    script = start(QUARTZ, {"*0100UN": "*0001UN=0", "*0100P3": "*00011.0"})
    with pytest.raises(InstrumentFault, match="the unit '0'"):
        channel_on(script, "{unit: Pa}", "measure: pressure", QUARTZ).read()


def test_varian_gets_at_most_ten_queries_a_second(start, channel_on):

    channel = channel_on(start(VACUUM, {"#0002T1": ">1.0E+00"}), "{unit: Pa}", "measure: pressure", VACUUM)
    started = time.monotonic()
    channel.read()
    assert time.monotonic() - started >= 0.3  # Four queries, with the two that identify it.


def test_instrument_of_another_model_is_refused(start, channel_on):
    channel = channel_on(start(COUNTER, {}), "{unit: V}", "measure: dc_voltage", DMM, "timeout: 400 ms")
    with pytest.raises(InstrumentFault, match=r"is not what the driver keithley-2002 expects.*53131A"):
        channel.read()


def test_setting_that_the_meter_refuses_is_found_in_its_error_queue(start, channel_on):
    script = start(DMM, {":READ?": "1"})
    channel = channel_on(script, "{unit: V}", "measure: dc_voltage", DMM)
    channel.read()
    script.replies[":SYST:ERR?"] = ['-222,"Parameter data out of range"', NO_ERROR]
    with pytest.raises(InstrumentFault, match="-222"):
        channel.read()


@pytest.fixture
def timer(start, channel_on):
    script = start(COUNTER, {":FETC?": "+1.98400E+002"})
    more = "procedure: [trigger: x, read: {t: x}]"
    return script, channel_on(script, "{unit: s}", "measure: interval, timeout: 300 ms", COUNTER, more=more)


def test_counter_sets_its_levels_last_and_is_fetched_only_when_it_has_finished(timer):
    script, channel = timer
    with pytest.raises(InstrumentFault, match="was not triggered"):
        channel.read()
    channel.arm()
    settings = [command for command in script.heard if "?" not in command]
    assert settings[-3:] == [":EVEN1:LEV 1.0", ":EVEN2:LEV 1.0", ":INIT"]
    assert {":FUNC 'TINT'", ":INP1:COUP DC", ":INP2:COUP DC"} <= set(settings[settings.index("*RST") :])
    script.replies[":STAT:OPER:COND?"] = "+528"
    with pytest.raises(InstrumentFault, match="still measuring"):
        channel.read()
    assert ":FETC?" not in script.heard
    script.replies |= {":STAT:OPER:COND?": ["+16", "+0"]}
    assert channel.read() == 198.4


def test_counter_with_no_result_or_a_lost_timebase_gives_no_reading(timer):
    script, channel = timer
    channel.arm()
    script.replies[":SYST:ERR?"] = ['+2009,"External timebase lost"', NO_ERROR]
    with pytest.raises(InstrumentFault, match="2009"):
        channel.read()
    script.replies[":FETC?"] = "9.91E37"
    with pytest.raises(InstrumentFault, match="no result"):
        channel.read()


def test_scanner_and_source_are_set_before_the_meter_reads_and_released_on_closing(start, rig_for):
    meter, source = start(DMM, {":READ?": "+50.000E-03"}), start(SOURCE, {})
    scanner = start(SCANNER, {":CLOS:STAT?": ["(@1!3)", "(@1!3,1!4)"]})
    profile = f"""
        instruments:
          meter: {{driver: keithley-2002, resource: "{meter.resource}"}}
          scanner: {{driver: keithley-7001, resource: "{scanner.resource}"}}
          source: {{driver: keithley-224, resource: "{source.resource}", timeout: 10 s}}
        channels:
          x:
            instrument: meter
            measure: dc_voltage
            through:
              - {{instrument: scanner, with: {{channel: "1!3"}}}}
              - {{instrument: source, with: {{amperes: 1.0E-5}}}}
    """
    rig = rig_for("x: {unit: V}", profile)
    assert rig.channel("x").read() == 0.05
    assert scanner.heard[-5:-1] == [":OPEN ALL", ":CLOS (@1!3)", "*OPC?", ":CLOS:STAT?"]
    assert source.heard[-5:] == ["R0X", "V3X", "I1.0E-5X", "F1X", "G0X"]
    with pytest.raises(InstrumentFault, match="1!3,1!4"):
        rig.channel("x").read()
    assert meter.heard.count(":READ?") == 1
    rig.close()
    assert (scanner.heard[-2], source.heard[-2]) == (":OPEN ALL", "F0X")


def test_current_beyond_the_source_is_refused_and_not_sent(start, channel_on):
    script = start(SOURCE, {})
    current = channel_on(script, "{unit: mA, safe: 0 mA}", "output: current", SOURCE)
    current.write(1e-5)
    with pytest.raises(InstrumentFault, match="outside the range"):
        current.write(0.102)
    assert [command for command in script.heard if command.startswith("I")] == ["I0.00001X"]


def test_alicat_set_point_is_not_rounded_and_a_clipped_one_is_a_fault(start, channel_on):
    script = start(FLOW, {"AS15.4375": ALICAT, "AS3000": ALICAT, "A": ALICAT})
    setpoint = channel_on(script, "{unit: slm, safe: 0 slm}", f"output: setpoint, unit: slm, {AT_20_C}", FLOW)
    setpoint.write(15.4375e-3 / 60)
    with pytest.raises(InstrumentFault, match=r"was set to 3000, but shows \+15.44"):
        setpoint.write(3 / 60)
    assert script.heard[0] == "@@=A"


def test_alicat_over_range_does_not_keep_it_from_its_safe_state(start, channel_on):
    frame = "A +13.60 +24.38 +99.99 +99.99 +00.00 Air MOV"
    script = start(FLOW, {"AS0": frame, "A": frame})
    channel_on(script, "{unit: slm, safe: 0 slm}", "output: setpoint, unit: slm", FLOW).write(0.0)
    assert script.heard.count("AS0") == 1


def test_alicat_that_ramps_is_asked_where_it_will_end(start, channel_on):
    script = start(FLOW, {"AS40": ALICAT, "AS50": ALICAT, "A": ALICAT, "ALS": "A +15.44 +40.00 7 SLPM"})
    setpoint = channel_on(script, "{unit: slm, safe: 0 slm}", "output: setpoint, unit: slm", FLOW)
    setpoint.write(40e-3 / 60)
    with pytest.raises(InstrumentFault, match=r"was set to 50, but shows \+15.44"):
        setpoint.write(50e-3 / 60)


@pytest.mark.parametrize(("code", "variable"), [(34, "absolute pressure"), (36, "volume flow"), (99, "'99'")])
def test_alicat_that_controls_another_variable_is_sent_only_its_safe_state(start, channel_on, code, variable):
    frame = "A +13.60 +24.38 +00.00 +00.00 +00.00 Air"
    script = start(FLOW, {"AR122": f"A   122 = {code}", "AS0": frame, "A": frame})
    setpoint = channel_on(script, "{unit: slm, safe: 0 slm}", "output: setpoint, unit: slm", FLOW)
    with pytest.raises(InstrumentFault, match=f"{variable}, but the channel needs control of mass flow"):
        setpoint.write(40e-3 / 60)
    setpoint.write(0.0)
    assert [command for command in script.heard if command.startswith("AS")] == ["AS0"]


@pytest.mark.parametrize("answer", ["A   122 = 34", "?", None])
def test_alicat_sets_a_pressure_unless_it_says_that_it_controls_another_variable(start, channel_on, answer):
    script = start(FLOW, {"AR122": answer, "AS15.44": ALICAT, "A": ALICAT})
    binding = "output: setpoint, unit: kPa"
    setpoint = channel_on(script, "{unit: kPa, safe: 0 kPa}", binding, FLOW, "timeout: 1 s")
    setpoint.write(15440)
    setpoint.write(15440)
    assert (script.heard.count("AR122"), script.heard.count("AS15.44")) == (1, 2)


def test_alicat_hold_is_no_fault_while_the_run_itself_holds_the_valve(start, rig_for):
    held = f"{ALICAT} HLD"
    script = start(FLOW, {"AHC": held, "AC": ALICAT, "A": [held, f"{held} POV", held]})
    profile = f"""
        instruments: {{box: {{driver: alicat, resource: "{script.resource}", timeout: 10 s}}}}
        channels:
          p: {{instrument: box, measure: pressure, unit: kPa}}
          valve: {{instrument: box, output: valve}}
    """
    rig = rig_for("p: {unit: kPa}, valve: {states: [held_closed, controlling], safe: held_closed}", profile)
    rig.channel("valve").write("held_closed")
    assert rig.channel("p").read() == 13600
    with pytest.raises(InstrumentFault, match="over range"):
        rig.channel("p").read()
    rig.channel("valve").write("controlling")
    with pytest.raises(InstrumentFault, match="held"):
        rig.channel("p").read()


def test_source_whose_status_word_shows_its_state_is_still_recognised(start, channel_on):
    def status(_):
        return f"2240{int([c for c in ('F0X', *script.heard) if c[0] == 'F'][-1] == 'F1X')}0002060:"

    script = start(SOURCE, {"U0X": status})
    output = channel_on(script, "{states: [operate, standby], safe: standby}", "output: output", SOURCE)
    for state in ("operate", "standby", "operate"):
        output.write(state)
    assert [command for command in script.heard if command[0] == "F"] == ["F1X", "F0X", "F1X"]


def test_prover_is_recognised_after_its_strokes_are_counted_but_another_is_not(start, channel_on):
    def product(_):
        return f"ML-500, Base, {serial}, Base,,,,ML-500, Cell:24, 100501, 1.05, 2, 0690, {len(script.heard):011}"

    serial, script = 123456, start(PROVER, {"$GET PI DC": product, "$GET DS DC": ["garbled", DRYCAL, "garbled"]})
    channel = channel_on(script, "{unit: K}", "measure: temperature", PROVER, "timeout: 1 s")
    with pytest.raises(InstrumentFault, match="not of the form"):
        channel.read()
    assert channel.read() == pytest.approx(296.25)
    with pytest.raises(InstrumentFault, match="not of the form"):
        channel.read()
    serial = 654321
    with pytest.raises(InstrumentFault, match="did not answer"):
        channel.read()


def test_relay_that_does_not_move_is_a_fault_and_the_logger_is_never_reset(start, channel_on):
    script = start(LOGGER, {"ROUT:CLOS? (@201)": ["1", "0"]})
    binding = "output: relay, with: {channel: 201}, states: {open: on, closed: off}"
    valve = channel_on(script, "{states: [open, closed], safe: closed}", binding, LOGGER)
    valve.write("open")
    with pytest.raises(InstrumentFault, match="was set to open, but is closed"):
        valve.write("open")
    assert "ROUT:CLOS (@201)" in script.heard
    assert "*RST" not in script.heard


def test_definition_of_the_users_own(on_socket, channel_on, tmp_path):
    (tmp_path / "molbox.yaml").write_text(
        """
        format: 1
        link: {send: CRLF}
        identify: {query: VER, reply: "DH INSTRUMENTS, INC molbox{any}"}
        errors: {"ERR# {number}": it refused, "NR{any}": the flow is not ready}
        readings:
          flow: {query: FR, reply: "R {value} {unit}", units: {sccm: sccm, slm: slm}}
        """,
        encoding="utf-8",
    )
    replies = {"VER": "DH INSTRUMENTS, INC molbox RFM", "FR": ["R   0.00001 sccm", "NR  1 sccm", "R r 1 sccm"]}
    flow = channel_on(on_socket(replies, "\r\n", "\r\n"), "{unit: sccm}", "measure: flow", "molbox.yaml")
    assert flow.read() == pytest.approx(1e-11 / 60, rel=1e-12, abs=0)
    for cause in ("not ready", "not of the form"):
        with pytest.raises(InstrumentFault, match=cause):
            flow.read()
