"""Checks that a run may do without: those on optional channels, those that only warn, and those for some standards."""

import pytest

import measurand

STANDARD = """
format: 1
readings: {x: {nominal: 1 V, uncertainty: {noise: 1 mV}}}
results: {x: V}
hardware:
  channels: {volts: V, guard: {unit: V, optional: true}}
procedure:
  - read: {x: volts}
  - let: {twice: 2 * x}
  - repeat: {times: 2, steps: [require: {that: "guard < 1[V]", reason: The guard is high}]}
"""


@pytest.fixture
def run(tmp_path):
    def run(channels, standard=STANDARD, **options):
        (tmp_path / "s.yaml").write_text(standard)
        (tmp_path / "p.yaml").write_text(f"format: 1\nplant: {{channels: {channels}}}")
        return measurand.run(tmp_path / "s.yaml", tmp_path / "p.yaml", seed=1, **options).runs[0]

    return run


def warnings(done):
    return [each.message for each in done.diagnostics]


def test_an_optional_channel_is_checked_where_the_rig_has_it(run):
    assert warnings(run("{volts: 2 V, guard: 0 V}")) == []
    assert "The guard is high" in run("{volts: 2 V, guard: 3 V}").reason


def test_a_rig_without_it_runs_with_a_warning_and_can_be_replayed(run, tmp_path, capsys):
    from measurand.cli.main import main

    done = run("{volts: 2 V}", store=tmp_path / "runs.sqlite")
    assert (done.status, warnings(done)) == ("complete", ["the rig has no 'guard', so 'guard < 1[V]' is not checked"])
    assert main(["runs", "replay", "1", "--store", str(tmp_path / "runs.sqlite")]) == 0
    assert "is not checked" in capsys.readouterr().err


@pytest.mark.parametrize("step", ["read: {y: guard}", "let: {y: guard}", "wait: {until: 'guard > 1[V]', timeout: 1 s}"])
def test_no_other_step_may_rest_on_it(run, step):
    with pytest.raises(measurand.MeasurandError, match="only a 'require' may read it"):
        run("{volts: 2 V, guard: 0 V}", f"{STANDARD}  - {step}\n")


def test_a_check_that_only_warns_lets_the_run_finish(run):
    step = "  - require: {that: 'x < 1[V]', reason: Too high, otherwise: warn}\n"
    done = run("{volts: 2 V, guard: 0 V}", STANDARD + step)
    assert (done.status, done.results["x"].value) == ("complete", 2)
    assert [message.partition(":")[0] for message in warnings(done)] == ["Too high"]


@pytest.mark.parametrize(("name", "status"), [("twice", "stopped"), ("thrice", "complete")])
def test_a_check_for_some_standards_is_left_out_for_the_others(run, tmp_path, name, status):
    (tmp_path / "inner.yaml").write_text(STANDARD)
    outer = f"""
format: 1
uses: {{inner: {{file: inner.yaml, live: true}}}}
results: {{inner.x: V}}
procedure:
  - run: inner
  - require: {{that: "inner.{name} < 1[V]", only_with: inner.{name}}}
"""
    assert run("{inner.volts: 2 V}", outer).status == status
