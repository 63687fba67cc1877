import os
import re
from pathlib import Path

import pytest

from measurand.cli import main

_INSTALLED_IN_CI = re.compile("browser|chrom|libreoffice|soffice|pdfsig|xmlsec1", re.IGNORECASE)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """In CI, a test that would be skipped for want of a browser, a spreadsheet or a verifier of signatures fails."""
    report = yield
    if os.environ.get("MEASURAND_CI") and report.skipped and isinstance(report.longrepr, tuple):
        reason = report.longrepr[-1]
        if _INSTALLED_IN_CI.search(reason):
            report.outcome, report.longrepr = "failed", f"CI may not skip this test. {reason}"
    return report


@pytest.fixture(scope="session", autouse=True)
def _private_cache(tmp_path_factory):
    """Keep the tests out of the user's cache, and the user's cache out of the tests."""
    os.environ["MEASURAND_CACHE"] = str(tmp_path_factory.mktemp("cache"))


@pytest.fixture(scope="session")
def shared():
    """The folder of papers and other people's files, which is not part of the project."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not folder.is_dir():
        pytest.skip("needs the reference material in ../shared")
    return folder


@pytest.fixture
def call_main(capsys):
    """Runs a command in this process, and gives its exit status, standard output and standard error."""

    def call(*words):
        try:
            status = main(list(map(str, words)))
        except SystemExit as exit_:
            status = exit_.code
        return (status, *capsys.readouterr())

    return call
