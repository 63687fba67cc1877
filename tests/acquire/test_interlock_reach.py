"""`check` warns of an interlock whose limit its channel cannot reach."""

import pytest

STANDARD = """
format: 1
settings: {{chosen: 900 kPa}}
inputs: {{rated: 150 kPa}}
sensors: {{gauge: {{range: [0 kPa, 130 kPa], correlated: {{zero: 1 Pa}}}}}}
readings: {{P: {{sensor: gauge, nominal: 100 kPa}}}}
equations: {{y: P + rated + chosen}}
results: {{y: {{unit: kPa}}}}
hardware:
  channels: {{tank: kPa, warmth: {{unit: degC, range: [10 degC, 40 degC]}}}}
  interlocks: [{{when: "{when}", reason: Danger}}]
procedure: [read: {{P: tank}}]
"""


@pytest.mark.parametrize(
    ("when", "words"),
    [
        ("tank > 140[kPa]", "above 140 kPa, and the range of its sensor 'gauge' is 0 kPa to 130 kPa"),
        ("tank > 130[kPa]", "above 130 kPa"),
        ("0.9 * rated <= tank", "above 135 kPa"),
        ("not (tank < rated)", "above 150 kPa"),
        ("tank > 120[kPa] or warmth < 5[degC]", "below 5 degC, and the channel's range is"),
        ("tank >= 130[kPa]", ""),
        ("tank < 140[kPa] and warmth > 35[degC]", ""),
        ("tank > rated / 2", ""),
        ("tank > chosen", ""),
    ],
)
def test_a_limit_beyond_the_range_is_questioned(tmp_path, call_main, when, words):
    (tmp_path / "tank.yaml").write_text(STANDARD.format(when=when), encoding="utf-8")
    status, out, err = call_main("check", str(tmp_path / "tank.yaml"))
    assert status == 0
    assert ("may never trip" in out + err) == bool(words)
    assert words in out + err
