import html
import io
import re
import time

import pytest
from werkzeug.test import Client

from nashcert.app.folder import Library
from nashcert.app.guard import Guard
from nashcert.app.site import site
from tests.nashcert.app.driving import CHROMIUM, LAPTOP, Server


class Visitor:
    """A browser without scripts, in this process."""

    def __init__(self, jobs):
        self.jobs, self.job = jobs, ""
        self.guard = Guard(site(Library(jobs)), 8123, "secret")
        self.client = Client(self.guard)

    def open(self, path, method="GET", **more):
        """A path is the job's, unless it starts with a slash."""
        path = "/secret" + (path if path.startswith("/") else f"/jobs/{self.job}/{path}")
        headers = {"Accept": "text/html", "Host": self.guard.host}
        response = self.client.open(path, method=method, headers=headers, follow_redirects=True, **more)
        if found := re.search("/jobs/([^/]+)/", response.request.path):
            self.job = found[1]
        return response

    def text(self, path):
        response = self.open(path)
        assert response.status_code == 200
        return html.unescape(response.text)

    def post(self, path, data=None):
        return self.open(path, "POST", data=data)

    def upload(self, files, path="/upload"):
        return self.post(path, {"files": [(io.BytesIO(text.encode()), name) for name, text in files.items()]})

    def solve(self):
        self.post("solve")
        while "next" not in self.open("solve/progress").json:
            time.sleep(0.02)
        return self.text("solve/ended")

    @property
    def folder(self):
        return self.jobs / self.job


@pytest.fixture
def visitor(tmp_path):
    (tmp_path / "jobs").mkdir()
    return Visitor(tmp_path / "jobs")


@pytest.fixture(scope="session")
def chromium():
    if not CHROMIUM:
        pytest.skip("chromium is not installed")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture
def start(tmp_path):
    """Start a server. None may write an error, or leave a process behind."""
    servers = []

    def start(folder="jobs", browser=False):
        servers.append(Server(tmp_path / folder, browser))
        return servers[-1]

    yield start
    assert [server.kill() for server in servers] == [""] * len(servers)


@pytest.fixture
def page(chromium, start):
    """The first page. No script may fail, and no request may go anywhere but to the app."""
    server, context, faults = start(), chromium.new_context(viewport=LAPTOP), []
    page = context.new_page()
    page.set_default_timeout(60_000)
    page.server = server
    page.on("pageerror", faults.append)
    page.on("request", lambda request: request.url.startswith(page.server.link) or faults.append(request.url))
    page.on("console", lambda message: "Content Security Policy" in message.text and faults.append(message.text))
    page.goto(server.link)
    yield page
    context.close()
    assert faults == []
