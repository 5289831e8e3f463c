"""Start `nashcert app` as a user does, and work it in Chromium."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

NASHCERT = Path(os.environ.get("NASHCERT") or Path(sys.executable).with_name("nashcert")).absolute()
NASHCHECK = NASHCERT.with_name("nashcheck")
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
EXAMPLES = Path(__file__).parents[3] / "examples"
LAPTOP, TABLET = {"width": 1280, "height": 800}, {"width": 768, "height": 1024}


class Server:
    def __init__(self, folder, browser=False):
        self.process = subprocess.Popen(
            [NASHCERT, "app", folder, *["--no-browser"] * (not browser)],
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            cwd=Path(folder).parent,
        )
        links = (found[0] for line in self.process.stdout if (found := re.search(r"http://\S+", line)))
        self.link = next(links, None)
        assert self.link, self.process.stderr.read()

    def kill(self):
        """Give the standard error, which closes only when each process that the server started has ended too."""
        self.process.kill()
        return self.process.communicate(timeout=30)[1]


def press(page, name, role="button"):
    """Click what leads to another page."""
    with page.expect_navigation():
        page.get_by_role(role, name=name).first.click()


def step(page, name):
    with page.expect_navigation():
        page.get_by_role("navigation").get_by_role("link", name=name).click()


def type_in(page, text):
    """Type where the focus is. A tab is the key."""
    first, *others = text.split("\t")
    page.keyboard.type(first)
    for other in others:
        page.keyboard.press("Tab")
        page.keyboard.type(other)


def upload(page, *files):
    with page.expect_navigation():
        page.locator("[type=file]").last.set_input_files(files)


def answer(page, *wanted):
    """Settle each question by the first of the wanted answers that it offers, or else as assumed."""
    for _ in range(10):
        if not (question := page.locator(".question").first).count():
            return
        offered = [question.locator(".option", has_text=re.compile(label)) for label in (*wanted, "")]
        with page.expect_navigation():
            next(option for option in offered if option.count()).first.click()
    raise AssertionError(f"a question comes back: {question.inner_text()}")


def section(page, key):
    found = page.locator(f"details#{key}")
    if found.get_attribute("open") is None:
        found.locator("summary").click()
    return found


def solve(page):
    """Give the heading of the page on which the search ends."""
    step(page, "Solve")
    press(page, "Solve")
    return ending(page)


def ending(page):
    heading = page.locator("h1", has_not_text="Solving")
    heading.wait_for(state="attached")
    page.wait_for_load_state()
    return heading.text_content()


def download(page, kind):
    with page.expect_download() as started:
        page.locator(f"#download-{kind}").click()
    return started.value.path()


def result(page, *required):
    """Have the installed checker accept the certificate, and give the result's JSON."""
    flags = [word for claim in required for word in ("--require", claim)]
    checked = subprocess.run([NASHCHECK, download(page, "certificate"), *flags], capture_output=True, text=True)
    assert checked.returncode == 0, checked.stdout + checked.stderr
    return json.loads(download(page, "json").read_bytes())
