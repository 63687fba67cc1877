"""Who may reach the workbench, and which files it may reach."""

import http.client
import os
import sys

import pytest
from playwright.sync_api import expect

from measurand.diagnostics import MeasurandError
from measurand.workbench.guard import UPLOAD_BYTES
from measurand.workbench.lab import Lab

SOCKET = "/_nicegui_ws/socket.io/?EIO=4&transport=websocket"
UPGRADE = {
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "AAAAAAAAAAAAAAAAAAAAAA==",
}


def ask(bench, path, headers=None, method="GET"):
    connection = http.client.HTTPConnection(bench.origin.removeprefix("http://"), timeout=60)
    connection.request(method, path, headers=headers or {})
    response = connection.getresponse()
    connection.close()
    return response


@pytest.fixture(scope="module")
def cookie(bench):
    response = ask(bench, f"/?token={bench.token}")
    assert response.status == 200
    assert "HttpOnly" in response.headers["set-cookie"]
    return {"Cookie": response.headers["set-cookie"].partition(";")[0]}


def test_it_listens_on_loopback(bench):
    assert bench.origin.startswith("http://127.0.0.1:")


@pytest.mark.parametrize(
    ("path", "headers", "admitted"),
    [
        ("/", {}, 200),
        ("/favicon.ico", {}, 200),
        (SOCKET.replace("websocket", "polling"), {}, 200),
        (SOCKET, UPGRADE, 101),
    ],
)
def test_every_route_needs_the_token_and_its_own_host_and_origin(bench, cookie, path, headers, admitted):
    assert ask(bench, path, headers | cookie | {"Origin": bench.origin}).status == admitted
    for wrong in (
        {},
        {"Cookie": cookie["Cookie"][:-1]},
        {"Authorization": "token é"},
        cookie | {"Host": "other.invalid"},
        cookie | {"Origin": "http://other.invalid"},
        cookie | {"Origin": "http://127.0.0.1:1"},
        cookie | {"Origin": "null"},
        cookie | {"Sec-Fetch-Site": "same-site", "Sec-Fetch-Dest": "script"},
    ):
        assert ask(bench, path, headers | wrong).status == 403, wrong


def test_an_upload_has_a_limit(bench, cookie):
    assert ask(bench, "/", cookie | {"Content-Length": str(UPLOAD_BYTES + 1)}, "POST").status == 413
    assert ask(bench, "/", cookie | {"Transfer-Encoding": "chunked"}, "POST").status == 411


def test_a_visit_hides_the_token_keeps_the_theme_and_leaves_no_files(bench, visit):
    page = visit()
    assert page.url == f"{bench.origin}/"
    page.get_by_label("Light or dark").click()
    page.reload()
    expect(page.locator("body.body--dark")).to_be_visible()
    assert list(bench.folder.iterdir()) == []


def test_a_port_in_use_and_a_missing_folder_are_explained(bench, call_main, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    status, _, said = call_main("serve", "--no-browser", "--port", bench.origin.rpartition(":")[2])
    assert (status, "--port 0" in said) == (2, True)
    status, _, said = call_main("serve", "nowhere")
    assert (status, "not a folder" in said) == (2, True)


@pytest.mark.skipif(os.name == "nt", reason="links need a privilege")
@pytest.mark.parametrize("name", ["../out.yaml", "a/../../out.yaml", "door/out.yaml", "link.yaml", ".git/x", "", "a\0"])
def test_nothing_is_written_outside_the_folder(tmp_path, name):
    (folder := tmp_path / "lab").mkdir()
    (folder / "door").symlink_to(tmp_path)
    (folder / "link.yaml").symlink_to(tmp_path / "out.yaml")
    with pytest.raises(MeasurandError):
        Lab(folder).create(name, b"x")
    assert [path.name for path in tmp_path.iterdir()] == ["lab"]
    assert list(Lab(folder).files(".yaml")) == []


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such names")
def test_odd_names_spoil_no_list(tmp_path):
    (tmp_path / "measurand:a.yaml").touch()
    (tmp_path / "dangling.yaml").symlink_to("nothing")
    (latin := tmp_path / os.fsdecode(b"ma\xdf.yaml")).touch()
    lab = Lab(tmp_path)
    assert [lab.locate(lab.name_of(path)) for path in lab.files(".yaml")] == [str(tmp_path / "measurand:a.yaml")]
    assert lab.misnamed() == [latin]


def test_only_the_folders_files_and_bundled_ones_are_opened(tmp_path):
    (folder := tmp_path / "lab").mkdir()
    (other := tmp_path / "other.yaml").touch()
    lab = Lab(folder)
    assert lab.name_of(lab.locate("measurand:pvtt-677l")) == "measurand:pvtt/pvtt-677l.yaml"
    for name in (str(other), "../other.yaml", f"measurand:{other}", "measurand:../pyproject.toml"):
        with pytest.raises(MeasurandError):
            lab.locate(name)
