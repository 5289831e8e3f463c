import os
import re
import signal
import socket
import subprocess
import sys
import urllib.request
from pathlib import Path

import pytest

import nashcert.app
from nashcert.app import site
from nashcert.app.server import _listen
from tests.nashcert.app.driving import NASHCERT

VALUES = "Name,piano,car\nAnn,30,10\nBen,15,40\n"


@pytest.mark.parametrize("path", ["", "static/app.css", "secre/", "secrets/", "x/secret/", "s%C3%A9cret/", "?secret"])
def test_nothing_is_served_without_the_secret(visitor, path):
    assert visitor.client.get("/secret/", headers={"Host": "127.0.0.1:8123"}).status_code == 200
    response = visitor.client.get(f"/{path}", headers={"Host": "127.0.0.1:8123"})
    assert response.status_code == 403 and "secret" not in response.text


@pytest.mark.parametrize(
    ("host", "origin", "status"),
    [
        ("127.0.0.1:8123", "http://127.0.0.1:8123", 303),
        ("127.0.0.1:8123", "http://127.0.0.1:8124", 403),
        ("127.0.0.1:8123", "http://other.example", 403),
        ("127.0.0.1:8123", "null", 403),
        ("other.example:8123", "http://127.0.0.1:8123", 403),
        ("127.0.0.1:8124", "http://127.0.0.1:8123", 403),
    ],
)
def test_only_the_apps_own_host_and_origin_can_start_a_job(visitor, host, origin, status):
    response = visitor.client.post("/secret/paste", headers={"Host": host, "Origin": origin})
    assert (response.status_code, len(os.listdir(visitor.jobs))) == (status, status == 303)


@pytest.mark.parametrize("name", ["../../up.csv", "/root.csv", "..\\..\\up.csv", "..", ".hidden", "a" * 999, "-o"])
def test_an_uploads_name_stays_inside_the_jobs_folder(visitor, name):
    assert visitor.upload({name: VALUES}).status_code == 200
    visitor.upload({name: "rule,at most\nload,1\n"}, "files/add")
    assert os.listdir(visitor.jobs.parent) == ["jobs"] and os.listdir(visitor.jobs) == [visitor.job]
    kept = list((visitor.folder / "inputs").iterdir())
    assert len(kept) == 2 and VALUES in [path.read_text() for path in kept]


def test_no_other_name_leads_out_of_the_jobs(visitor):
    visitor.upload({"values.csv": VALUES})
    (visitor.jobs.parent / "app.json").write_bytes((visitor.folder / "app.json").read_bytes())
    (outside := visitor.jobs.parent / "outside.csv").write_text(VALUES.replace("Ann", "Outsider"))

    visitor.post("files/arrange", {"remove": "../../../outside.csv"})
    visitor.post("files/arrange", {"main": "../../../outside.csv"})
    assert "cannot name a file" in visitor.post("reading/flags", {"flags": f"--limits {outside}"}).text
    visitor.post("rules", {"keep.0.keep": "../../.."})
    assert "is not a whole number" in visitor.text("rules")
    assert outside.exists() and "Outsider" not in visitor.text("reading")

    assert "Outsider" not in visitor.upload({"job.toml": f'version = 1\nfile = "{outside}"\n'}).text
    assert visitor.open("/jobs/%2E%2E/files").status_code == 404


def test_an_upload_past_the_stated_limit_is_refused_and_nothing_is_kept(visitor):
    assert f"Up to {site.UPLOAD_LIMIT // 10**6} MB" in visitor.text("/")
    too_long = {"CONTENT_LENGTH": str(2 * site.UPLOAD_LIMIT), "CONTENT_TYPE": "multipart/form-data; boundary=x"}
    response = visitor.open("/upload", "POST", environ_overrides=too_long)
    assert response.status_code == 413 and "more than 100 MB" in response.text
    assert os.listdir(visitor.jobs) == []


def test_no_page_or_asset_names_another_place(visitor):
    assert "default-src 'self'" in visitor.open("/").headers["Content-Security-Policy"]
    package = Path(nashcert.app.__file__).parent
    files = [*package.glob("templates/*"), *package.glob("static/*")]
    found = {link for path in files for link in re.findall(r"\w+://[^\s\"']+", path.read_text("utf-8"))}
    assert found == {"http://www.w3.org/2000/svg"}  # a namespace, which is never fetched


def test_only_the_server_imports_the_framework():
    code = "import sys, nashcert.cli.commands, nashcert.app.worker; print({'flask', 'waitress'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "set()\n"


def test_the_server_listens_on_this_machine_alone():
    with _listen(0) as listener:
        assert listener.getsockname()[0] == "127.0.0.1"


@pytest.mark.campaign
def test_the_command_opens_the_browser_at_the_job_that_is_named_and_ends_at_ctrl_c(
    start, visitor, tmp_path, monkeypatch
):
    visitor.upload({"values.csv": VALUES})
    os.mkfifo(opened := tmp_path / "opened")
    (browser := tmp_path / "browser").write_text(f'#!/bin/sh\nprintf %s "$1" > {opened}\n')
    browser.chmod(0o700)
    monkeypatch.setenv("BROWSER", str(browser))
    server = start(visitor.folder, browser=True)
    assert re.fullmatch(r"http://127\.0\.0\.1:\d+/[\w-]{32}/jobs/values/", server.link)
    assert subprocess.run(["cat", opened], capture_output=True, text=True, timeout=60).stdout == server.link
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(server.link) as response:
        assert b"piano" in response.read()
    server.process.send_signal(signal.SIGINT)
    assert server.process.wait(30) == 0


@pytest.mark.campaign
def test_a_port_that_is_taken_is_one_line_of_error(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        command = [NASHCERT, "app", tmp_path / "jobs", "--no-browser", "--port", str(taken.getsockname()[1])]
        run = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert run.returncode == 2 and run.stderr.count("\n") == 1 and "--port" in run.stderr
    assert os.listdir(tmp_path) == []
