"""Signatures, judged by programs that did not make them: Poppler's pdfsig, and xmlsec1."""

import datetime
import os
import shutil
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from lxml import etree

SIGN = ("certificate", "job.yaml", "--issue", "--by", "Ann", "--sign", "key.p12", "-o", "c.pdf", "-o", "c.xml")


def write_key(key, days=1):
    name, now = x509.Name.from_rfc4514_string("CN=Example Laboratory"), datetime.datetime.now(datetime.UTC)
    span = now - datetime.timedelta(2), now + datetime.timedelta(days)
    certificate = x509.CertificateBuilder(name, name, key.public_key(), 1, *span).sign(key, hashes.SHA256())
    locked = serialization.BestAvailableEncryption(b"secret")
    Path("key.p12").write_bytes(pkcs12.serialize_key_and_certificates(b"lab", key, certificate, None, locked))
    Path("key.pem").write_bytes(certificate.public_bytes(serialization.Encoding.PEM))


def sign(lab, monkeypatch, key):
    write_key(key)
    monkeypatch.setenv("MEASURAND_KEY_PASSWORD", "secret")
    lab.calibrate("--seed", 1)
    outcome = lab.run(*SIGN)
    assert outcome.status == 0, outcome.err


def change(name, old, new):
    content = Path(name).read_bytes()
    assert old in content
    Path(name).write_bytes(content.replace(old, new, 1))


@pytest.mark.skipif(not (shutil.which("pdfsig") and shutil.which("xmlsec1")), reason="needs pdfsig and xmlsec1")
@pytest.mark.parametrize("kind", ["RSA", "ECDSA"])
def test_other_programs_accept_the_signatures_until_a_byte_changes(lab, monkeypatch, kind):
    sign(
        lab,
        monkeypatch,
        rsa.generate_private_key(65537, 2048) if kind == "RSA" else ec.generate_private_key(ec.SECP256R1()),
    )

    def verdicts():
        pdf = subprocess.run(["pdfsig", "-nocert", "c.pdf"], capture_output=True, text=True)
        xml = subprocess.run(["xmlsec1", "--verify", "--trusted-pem", "key.pem", "c.xml"], capture_output=True)
        return pdf.stdout, xml.returncode

    said, status = verdicts()
    assert status == 0
    for words in ("Signature is Valid", "Total document signed", "ETSI.CAdES.detached", "Example Laboratory"):
        assert words in said
    change("c.pdf", b"certificate C-1", b"certificate C-2")
    change("c.xml", b">C-1<", b">C-2<")
    said, status = verdicts()
    assert "Digest Mismatch" in said
    assert status != 0


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
@pytest.mark.parametrize(("typed", "status"), [(b"secret\n", 0), (b"wrong\n", 2), (b"\x04", 2)])
def test_the_password_is_asked_for_at_a_terminal_and_not_shown(lab, monkeypatch, typed, status):
    write_key(ec.generate_private_key(ec.SECP256R1()))
    monkeypatch.delenv("MEASURAND_KEY_PASSWORD", raising=False)
    lab.calibrate("--seed", 1)
    keyboard, terminal = os.openpty()
    command = [sys.executable, "-m", "measurand", *SIGN]
    with subprocess.Popen(command, stdin=terminal, stderr=terminal, start_new_session=True) as process:
        os.close(terminal)
        screen = b""
        with suppress(OSError):  # On Linux, reading fails once the command has ended.
            while part := os.read(keyboard, 1000):
                screen += part
                if screen.endswith(b"Password of key.p12: "):
                    os.write(keyboard, typed)
    os.close(keyboard)
    assert (process.returncode, Path("c.pdf").exists(), b"secret" in screen) == (status, not status, False), screen


def test_a_signed_dcc_passes_ptbs_schema(lab, monkeypatch, shared):
    sign(lab, monkeypatch, ec.generate_private_key(ec.SECP256R1()))
    etree.XMLSchema(etree.parse(str(shared / "dcc" / "v3.3.0" / "dcc.xsd"))).assertValid(etree.parse("c.xml"))
    assert b"secret" not in Path("measurand-runs.sqlite").read_bytes()


def test_a_key_that_cannot_sign_is_refused_before_anything_is_issued(lab, monkeypatch):
    write_key(ec.generate_private_key(ec.SECP256R1()), days=-1)
    monkeypatch.delenv("MEASURAND_KEY_PASSWORD", raising=False)
    assert "MEASURAND_KEY_PASSWORD" in lab.refusal(*SIGN)
    for password, words in (("wrong", "password is wrong"), ("secret", "valid only from")):
        monkeypatch.setenv("MEASURAND_KEY_PASSWORD", password)
        assert words in lab.refusal(*SIGN)
