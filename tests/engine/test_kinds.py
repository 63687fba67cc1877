"""A file's kind is told by its keys, however its YAML is laid out."""

import pytest

from measurand.cache import DiskMemo
from measurand.declare.kinds import Kind, outline_of
from measurand.declare.profiles import is_profile
from measurand.model.file_copies import FileCopies


def holding(**texts):
    return FileCopies({f"{name}.yaml": text.encode() for name, text in texts.items()})


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("format: 1\nequations: {y: x}", Kind.STANDARD),
        ("format: 1\nequations: {y: x}\nchannels: {}", Kind.STANDARD),
        ('format: 1\ntitle: "two\ncolumns: of text"\ninputs: {}', Kind.STANDARD),
        ("format: 1\nmeter: venturi\ninputs: {}", Kind.JOB),
        ('{"format": 1, "instruments": {}}', Kind.PROFILE),
        ("format: 1\nchannels: {never closed", Kind.PROFILE),
        ("  format: 1\n  columns: {P: p}", Kind.COLUMN_MAPPING),
        ("format: 1\n'identify': {}", Kind.INSTRUMENT_DEFINITION),
        ("format: 1\nextends: other.yaml", None),
        ("- {what: u(y), printed: 1 V}", Kind.COMPANION),
        ("", None),
    ],
)
def test_the_keys_tell_the_kind(text, kind):
    assert outline_of("a.yaml", holding(a=text), DiskMemo()).kind is kind


def test_a_file_with_no_telling_key_is_what_its_first_base_is():
    files = holding(a="extends: [b.yaml, c.yaml]", b="plant: {}", c="inputs: {}", d="extends: d.yaml")
    assert [is_profile(f"{name}.yaml", files, DiskMemo()) for name in "abcd"] == [True, True, False, False]
