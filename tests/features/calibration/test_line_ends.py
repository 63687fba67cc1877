"""A model has one hash whatever its line ends, and records whose hash counted them keep working."""

import hashlib
import json
from pathlib import Path

import pytest

from measurand.model.file_copies import FileCopies


def end_lines(ending):
    for path in Path().glob("*.yaml"):
        path.write_bytes(path.read_text(encoding="utf-8").replace("\n", ending).encode())


def hash_of(content):
    return FileCopies({"file": content}).digest([])


def test_a_standard_has_the_hash_of_its_text_with_line_feeds(lab):
    end_lines("\n")
    expected = hashlib.sha256(b"[]" + hashlib.sha256(Path("bench.yaml").read_bytes()).digest()).hexdigest()
    for ending in ("\n", "\r\n", "\r"):
        end_lines(ending)
        assert json.loads(lab.run("budget", "bench.yaml", "--format", "json").out)["model"] == expected


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16"])
def test_a_text_file_of_data_has_one_hash(encoding):
    hashes = {hash_of(f"T [°C]{end}20{end}".encode(encoding)) for end in ("\n", "\r\n", "\r")}
    assert len(hashes) == 1
    assert hash_of("T [°C]\n21\n".encode(encoding)) not in hashes


def test_every_byte_of_a_binary_file_counts():
    assert len({hash_of(b"TDSm\x0e\0\0\0" + sample) for sample in (b"\r\n", b"\n", b"\r")}) == 3


def test_a_record_whose_hash_counted_crlf_verifies_replays_and_certifies(lab, monkeypatch):
    end_lines("\r\n")
    with monkeypatch.context() as released:
        released.setenv("MEASURAND_CACHE", "cache")
        released.setattr(FileCopies, "digest", FileCopies.bytewise_digest)
        recorded = lab.calibrate("--seed", 1)["model"]
    replayed = lab.run("runs", "replay", 1, "--format", "json")
    assert (replayed.status, json.loads(replayed.out)["agrees"]) == (0, True)
    assert lab.run("runs", "verify").status == 0
    for name in ("job.yaml", "8"):
        issued = lab.run("certificate", name, "-o", f"{name}.xml")
        assert (issued.status, "other files" in issued.err) == (0, False)
        certificate = Path(f"{name}.xml").read_text(encoding="utf-8")
        assert recorded in certificate
        assert "hash, as evaluated" not in certificate
    assert lab.calibrate("--seed", 1)["model"] != recorded
