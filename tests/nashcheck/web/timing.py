"""Time the page beside the command: `python -m tests.nashcheck.web.timing CERT...`.

The page is timed from the choice of the file to the verdict, and the command as a whole process. Each is the best of 9.
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.nashcert.show.browser import Browser
from tests.nashcheck.web.node import program
from tests.nashcheck.web.test_page import PAGE

STOPWATCH = """window.seconds = new Promise((done) => {
    addEventListener("change", ({ timeStamp }) => {
        const stop = () => document.getElementById("verdict").hidden || done((performance.now() - timeStamp) / 1000);
        new MutationObserver(stop).observe(document.body, { attributes: true, subtree: true });
    }, true);
}); 0"""


def on_the_page(browser, file):
    browser.open(PAGE)
    browser.evaluate(STOPWATCH)
    field = browser.call("Runtime.evaluate", expression="document.getElementById('certificate')")["result"]
    browser.call("DOM.setFileInputFiles", files=[str(file.resolve())], objectId=field["objectId"])
    seconds = browser.call("Runtime.evaluate", expression="seconds", awaitPromise=True)["result"]["value"]
    assert browser.texts("#headline") == ["The certificate is valid"]
    return seconds


def by_the_command(file):
    start = time.perf_counter()
    subprocess.run([sys.executable, "-m", "nashcheck", file], check=True, capture_output=True)
    return time.perf_counter() - start


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as profile:
        browser = Browser(program("chromium", "chromium-browser"), profile)
        try:
            for file in map(Path, sys.argv[1:]):
                page, command = map(min, zip(*((on_the_page(browser, file), by_the_command(file)) for _ in range(9))))
                print(f"{file}: page {page:.2f} s, command {command:.2f} s, {page / command:.2f} times")
        finally:
            browser.close()
