"""Mistakes in a plant are found before it runs, at their place."""

import pytest

from measurand.diagnostics import MeasurandError


@pytest.mark.parametrize(
    ("section", "expected"),
    [
        ("variables: {a: m}", "3:18: 'm' comes from this run's readings"),
        ("truth: {q: q}", "'q' comes from this run's readings"),
        ("variables: {a: 'share(1[kg])'}", "'m' comes from this run's readings"),
        ("variables: {a: error(reference)}", "holds its error already"),
        ("variables: {a: error(2 * q)}", "error takes the name of one quantity"),
        ("variables: {level: 1, a: levle}", "did you mean 'level'"),
        ("variables: {a: flwo}", "did you mean 'flow'"),
        ("variables: {L: 2 m, a: 5 % * L}", "write 5[%] * L"),
        ("variables: {a: 5 % * flow}", "write 5[%] * flow"),
        ("variables: {a: mass}", "that channel is an input"),
        ("variables: {a: b, b: a}", "in a cycle"),
        ("variables: {a: 2 * valve}", "compare it, as in valve == open"),
        ("variables: {a: 'if(valve == opne, 1, 0)'}", "did you mean 'open'"),
        ("variables: {valve: 1}", "the name 'valve' is taken"),
        ("variables: {time: 1 s}", "the name 'time' is taken"),
        ("variables: {a: {solve: 1 = 2, start: 1}}", "does not hold 'a'"),
        ("variables: {a: {is: flow, unit: m}}", "cannot be given in m"),
        ("variables: {a: }", "has no 'is'"),
        ("parameters: {a: 1.0(2) kg}", "a plant's values are exact"),
        ("parameters: {a: {value: 20 degC, scatter: 1 degC}}", "a difference, not a temperature"),
        ("parameters: {a: {valeu: 1}}", "did you mean 'value'"),
        ("states: {a: {start: 0 kg, rate: 1 kg}}", "the rate of 'a' must be"),
        ("states: {a: {rate: flow}}", "has no 'start'"),
        ("states: {a: {follows: flow}}", "has no 'lag'"),
        ("states: {a: {follows: flow, lag: 0 s}}", "'lag' must be above zero"),
        ("states: {a: {start: 0, lag: 1 s}}", "'lag' does not go with 'start'"),
        ("states: {a: {ramp: flow, over: 1 s}}", "is not a condition"),
        ("states: {a: {start: 0 kg, rate: flow, precision: 1 m}}", "the precision must be"),
        ("events: {e: {when: run > 1, set: {flow: 0}}}", "can set only a state"),
        ("states: {a: 0 kg}\nevents: {e: {when: run > 1, set: {a: 1 m}}}", "the new 'a' must be"),
        ("channels: {mass: flow}", "channel 'mass' must be"),
        ("channels: {valve: open}", "is an output"),
        ("channels: {lamp: 'if(run > 1, dark, bright)'}", "'bright' is not a state"),
        ("channels: {lamp: {is: dark, noise: 1}}", "a channel that has states"),
        ("channels: {mass: {is: 0, like: reference}}", "not one of this run's readings"),
        ("channels: {x: {is: 0, like: m}}", "the reading 'm' must be"),
        ("channels: {mass: {is: 0, like: m, except: gian}}", "did you mean 'gain'"),
        ("channels: {timer: {is: time, start: run > 1}}", "has no 'stop'"),
        ("truth: {q: 1 kg}", "the truth of 'q' must be"),
        ("truth: {qq: flow}", "unknown quantity 'qq'"),
        ("faults: {f: {when: run > 1}}", "does nothing"),
        ("faults: {f: {stuck: mass}}", "not a channel that can have the fault 'stuck'"),
        ("faults: {f: {overload: valve}}", "not a channel that can have the fault 'overload'"),
        ("faults: {f: {parameters: {flow: 0}}}", "has no parameter 'flow'"),
        ("parameters: {a: 1 s}\nfaults: {f: {parameters: {a: 1 m}}}", "'a' must be"),
    ],
)
def test_one_mistake_gives_one_message(plant, section, expected):
    with pytest.raises(MeasurandError) as caught:
        plant(section)
    (diagnostic,) = caught.value.diagnostics
    assert diagnostic.location.file.endswith("profile.yaml")
    assert expected in diagnostic.summary


def test_every_mistake_is_reported_in_one_go_and_none_twice(plant):
    with pytest.raises(MeasurandError) as caught:
        plant("""
            parameters: {a: 1 furlongs_per}
            states: {b: {start: 0 kg, rate: 1 m}, c: {follows: a, lag: 1 s}}
            channels: {x: c, mass: flow}
        """)
    assert [diagnostic.location.line for diagnostic in caught.value.diagnostics] == [3, 4, 5]


def test_a_channel_that_the_procedure_reads_must_be_simulated(plant):
    standard = """
        format: 1
        hardware: {channels: {pressure: {unit: Pa}, spare: {unit: Pa}}}
        procedure: [read: {P: pressure}]
    """
    with pytest.raises(MeasurandError) as caught:
        plant("channels: {presure: 1 Pa}", standard)
    (diagnostic,) = caught.value.diagnostics
    assert "what channel 'pressure' shows; is it 'presure'?" in diagnostic.summary
