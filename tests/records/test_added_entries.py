import getpass
import json
import shutil
import sqlite3
from contextlib import closing

import pytest

import measurand
from measurand.workflows.runs.records import RecordDamaged, Records


@pytest.fixture(scope="module")
def recorded(tmp_path_factory):
    path = tmp_path_factory.mktemp("recorded") / "lab.sqlite"
    measurand.run("pvtt-34l", repeat=6, seed=1, store=path, operator="A. Operator")
    return path


@pytest.fixture
def store(recorded, tmp_path):
    return shutil.copy(recorded, tmp_path / "lab.sqlite")


def edit(store, statement):
    with closing(sqlite3.connect(store)) as connection:
        connection.executescript(f"DROP TRIGGER entries_no_update; DROP TRIGGER entries_no_delete; {statement}")


def test_an_entry_of_no_run_is_kept_with_its_files_and_takes_no_number(store):
    with Records(store) as records:
        seal = records.add("memo", {"text": "one"}, {"a.txt": b"A"})
        (entry,) = records.of_no_run("memo")
        assert (entry.body["text"], entry.hash, records.contents(entry)) == ("one", seal, {"a.txt": b"A"})
        assert records.verify()[1] == seal
        assert records.numbers() == [1, 2, 3, 4, 5, 6]
    assert measurand.run("pvtt-34l", store=store).runs[0].id == 7


def test_a_changed_entry_of_no_run_is_found(store):
    with Records(store) as records:
        records.add("memo", {"text": "one"})
    edit(store, "UPDATE entries SET body = '{}' WHERE kind = 'memo'")
    with Records(store) as records:
        for read in (records.verify, lambda: records.of_no_run("memo")):
            with pytest.raises(RecordDamaged, match="the store: entry"):
                read()


def test_a_guard_that_raises_leaves_nothing(store):
    with Records(store) as records:
        before = records.verify()
        with pytest.raises(ZeroDivisionError):
            records.add("memo", {}, {"a.txt": b"A"}, guard=lambda: 1 / 0)
        assert records.verify() == before


def test_the_operator_is_the_login_name_unless_one_is_given(store, call_main):
    call_main("run", "pvtt-34l", "--store", store)
    call_main("run", "pvtt-34l", "--store", store, "--operator", "B")
    runs = json.loads(call_main("runs", "list", "--store", store, "--format", "json")[1])["runs"]
    assert [run["operator"] for run in runs[5:]] == ["A. Operator", getpass.getuser(), "B"]
    assert call_main("run", "pvtt-34l", "--store", store, "--operator", " ")[0] == 2


def test_a_rejected_run_stays_and_is_left_out(store, call_main):
    reject = "runs", "reject", 2, "--reason", "door open", "--by", "Q", "--store", store
    assert call_main(*reject)[0] == 0
    runs = json.loads(call_main("runs", "list", "--store", store, "--format", "json")[1])["runs"]
    assert [run["rejected"] for run in runs] == [False, True, False, False, False, False]
    assert "REJECTED by Q" in call_main("runs", "show", 2, "--store", store)[1]
    assert call_main("runs", "verify", "--store", store)[0] == 0
    status, out, err = call_main("chart", store, "--format", "json")
    assert status == 0
    assert "run 2" not in out.replace("run 2 of", "")
    assert "left out, since Q rejected it: door open" in out + err
    row = call_main("runs", "export", "--store", store)[1].splitlines()[2].split(",")
    assert row[1] == "rejected"
    assert not any(row[5:])
    status, _, err = call_main(*reject)
    assert status == 2
    assert "rejected already" in err


def test_a_rejection_cannot_be_removed_unseen(store, call_main):
    call_main("runs", "reject", 2, "--reason", "door open", "--by", "Q", "--store", store)
    edit(store, "DELETE FROM entries WHERE kind = 'rejection'")
    assert call_main("runs", "verify", "--store", store)[0] == 1
