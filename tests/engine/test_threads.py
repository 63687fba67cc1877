"""Threads that share one workspace get the answers that each would get alone."""

import math
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI

from measurand.workflows.files import DiskFiles
from measurand.workflows.standard import Standard
from measurand.workflows.workspace import Workspace


@pytest.fixture
def write(tmp_path, monkeypatch):
    monkeypatch.setenv("MEASURAND_CACHE", str(tmp_path / "cache"))

    def written(name, text):
        path = tmp_path.resolve() / f"{name}.yaml"
        path.write_text(f"format: 1\n{text}\n")
        return str(path)

    return written


@pytest.fixture
def eager_switching():
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    yield
    sys.setswitchinterval(usual)


def doubling(volts):
    return f"inputs: {{x: {{value: {volts} V, uncertainty: {{a: 1 mV}}}}}}\nequations: {{y: 2 * x}}\nresults: {{y: V}}"


class HeldFiles(DiskFiles):
    """Holds the reader of each file until it is let go, so that a test decides how two compilations overlap."""

    def __init__(self, *paths):
        self.reached = {path: threading.Event() for path in paths}
        self.let_go = {path: threading.Event() for path in paths}

    def read(self, path):
        self.reached[path].set()
        assert self.let_go[path].wait(60)
        return super().read(path)


def test_overlapping_compilations_keep_their_own_hashes_and_edits_are_still_seen(write):
    paths = [write("first", doubling(1)), write("second", doubling(2))]
    files = HeldFiles(*paths)
    workspace, futures = Workspace(files), []
    with ThreadPoolExecutor(2) as pool:
        for path in paths:
            futures.append(pool.submit(workspace.compile, path))
            assert files.reached[path].wait(60)
        for path, future in zip(paths, futures, strict=True):
            files.let_go[path].set()
            assert list(future.result().files.contents) == [path]
    write("second", doubling(5))
    assert Standard(workspace, workspace.compile(paths[1])).budget()["y"].value == 10
    assert workspace.compile(paths[0]).digest == futures[0].result().digest


def test_what_an_attachment_reads_is_kept_but_not_hashed(write):
    path, other, workspace = write("standard", doubling(1)), write("other", "title: one"), Workspace()

    def compiled():
        return workspace.compile(path, attach=lambda root, given: given.files.read(other), attach_key="other")

    assert list(compiled().files.contents) == [path, other]
    assert compiled().digest == workspace.compile(path).digest
    write("other", "title: two")
    assert compiled().attached == Path(other).read_bytes()


def test_threads_share_units_slopes_and_fluids_from_a_cold_cache(write, eager_switching):
    pascals = {"kPa": 1e3, "bar": 1e5, "hPa": 1e2, "MPa": 1e6, "mbar": 1e2, "daPa": 10.0}
    workspace = Workspace()

    def densities(number, unit):
        pressure = 1e5 * (number + 1)
        text = f"""
fluids: {{gas: Nitrogen}}
inputs:
  P: {{value: {pressure / pascals[unit]} {unit}, uncertainty: {{gauge: 10 Pa}}}}
  T: 300 K
equations: {{rho: "gas.density(P, T)"}}
results: {{rho: kg/m^3}}"""
        standard = Standard(workspace, workspace.compile(write(unit, text)))
        temperatures = np.linspace(280, 320, 50)
        found = [standard.budget({"T": f"{T} K"})["rho"].value for T in temperatures[:10]]
        return pressure, temperatures, found, standard.evaluator({"T": "K"})(temperatures)["rho"].value

    with ThreadPoolExecutor(len(pascals)) as pool:
        outcomes = list(pool.map(densities, range(len(pascals)), pascals))
    for pressure, temperatures, by_budget, by_evaluator in outcomes:
        expected = PropsSI("D", "P", pressure, "T", temperatures, "Nitrogen")
        assert by_budget == pytest.approx(expected[:10], rel=1e-10)
        assert by_evaluator == pytest.approx(expected, rel=1e-10)


def test_threads_share_one_standard_and_its_evaluator(write, eager_switching):
    workspace = Workspace()
    text = "inputs: {x: {value: 1, uncertainty: {a: 0.01}}}\nequations: {y: exp(x)}\nresults: {y: '1'}"
    standard = Standard(workspace, workspace.compile(write("growth", text)))
    evaluate = standard.evaluator({"x": "1"})
    xs = [n / 100 for n in range(200)]
    with ThreadPoolExecutor(6) as pool:
        found = list(pool.map(lambda x: (standard.budget({"x": x})["y"].u, evaluate(x)["y"].u), xs))
    assert np.array(found) == pytest.approx(np.array([[0.01 * math.exp(x)] * 2 for x in xs]))
