"""Signatures with a laboratory's key: PAdES B-B on a PDF, and an enveloped XML signature on a DCC.

Nothing here uses a network, so a signature has no time stamp and no proof that the key was not revoked.
"""

from __future__ import annotations

import datetime
import io
import warnings
from dataclasses import dataclass
from pathlib import Path

from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12

from measurand.diagnostics import error, shown_path
from measurand.report.output import PathName
from measurand.workflows.files import DiskFiles

_LEAST_RSA_BITS = 2048


@dataclass(frozen=True, repr=False)
class SigningKey:
    private: rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey
    certificate: x509.Certificate
    chain: tuple[x509.Certificate, ...]
    """The certificates of those who vouch for it."""

    @property
    def subject(self) -> str:
        return self.certificate.subject.rfc4514_string()

    @property
    def fingerprint(self) -> str:
        return self.certificate.fingerprint(hashes.SHA256()).hex()


def needs_password(path: PathName) -> bool:
    """Whether a PKCS #12 file does not open without one."""
    content = _read(path)
    try:
        pkcs12.load_key_and_certificates(content, None)
    except (ValueError, UnsupportedAlgorithm):
        return True
    return False


def load_key(path: PathName, password: str = "") -> SigningKey:
    """The key in a PKCS #12 file. Raises for one whose signature no reader would accept."""
    name, content = shown_path(str(path)), _read(path)
    try:
        private, certificate, chain = pkcs12.load_key_and_certificates(content, password.encode() or None)
    except (ValueError, UnsupportedAlgorithm):
        raise error(f"'{name}' does not open: the password is wrong, or it is no PKCS #12 file") from None
    if private is None or certificate is None:
        raise error(f"'{name}' does not hold both a private key and its certificate", None, "export it with both")
    is_weak_rsa = isinstance(private, rsa.RSAPrivateKey) and private.key_size < _LEAST_RSA_BITS
    if is_weak_rsa or not isinstance(private, rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey):
        raise error(f"the key in '{name}' is neither RSA of {_LEAST_RSA_BITS} bits or more, nor ECDSA")
    first, last = certificate.not_valid_before_utc, certificate.not_valid_after_utc
    if not first <= datetime.datetime.now(datetime.UTC) <= last:
        raise error(
            f"the key in '{name}' is valid only from {first.date()} to {last.date()}", None, "use a current one"
        )
    return SigningKey(private, certificate, tuple(chain))


def _read(path: PathName) -> bytes:
    try:
        return DiskFiles().read(str(Path(path)))
    except OSError as failure:
        raise error(f"the key '{shown_path(str(path))}' cannot be read: {failure.strerror}") from None


def signed_pdf(content: bytes, key: SigningKey) -> bytes:
    with warnings.catch_warnings(action="ignore"):
        # On import it touches a kind of key that `cryptography` deprecates, and that is never used here.
        import pyhanko.sign  # noqa: F401
    from asn1crypto import keys
    from asn1crypto import x509 as asn1
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.sign.fields import SigSeedSubFilter
    from pyhanko.sign.signers.functions import sign_pdf
    from pyhanko.sign.signers.pdf_cms import SimpleSigner
    from pyhanko.sign.signers.pdf_signer import PdfSignatureMetadata
    from pyhanko_certvalidator.registry import SimpleCertificateStore

    der = serialization.Encoding.DER
    own, *chain = (asn1.Certificate.load(each.public_bytes(der)) for each in (key.certificate, *key.chain))
    private = key.private.private_bytes(der, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    vouching = SimpleCertificateStore()  # type: ignore[no-untyped-call]
    vouching.register_multiple(chain)
    signer = SimpleSigner(own, keys.PrivateKeyInfo.load(private), vouching)
    about = PdfSignatureMetadata(field_name="Laboratory", subfilter=SigSeedSubFilter.PADES)
    output = io.BytesIO()
    sign_pdf(IncrementalPdfFileWriter(io.BytesIO(content)), about, signer, output=output)
    return output.getvalue()


def signed_xml(content: bytes, key: SigningKey) -> bytes:
    """The signature is the root's last child, where the DCC's schema has it."""
    from lxml import etree
    from signxml.algorithms import CanonicalizationMethod, SignatureMethod
    from signxml.signer import XMLSigner

    is_rsa = isinstance(key.private, rsa.RSAPrivateKey)
    signer = XMLSigner(
        signature_algorithm=SignatureMethod.RSA_SHA256 if is_rsa else SignatureMethod.ECDSA_SHA256,
        c14n_algorithm=CanonicalizationMethod.EXCLUSIVE_XML_CANONICALIZATION_1_0,
    )
    root = signer.sign(etree.fromstring(content), key=key.private, cert=[key.certificate, *key.chain])
    written: bytes = etree.tostring(root, encoding="utf-8", xml_declaration=True)
    return written + b"\n"
