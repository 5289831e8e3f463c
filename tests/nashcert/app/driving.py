"""Start `nashcert app` as a user does, and work it in Chromium."""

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
    def __init__(self, folder, *flags):
        self.process = subprocess.Popen(
            [NASHCERT, "app", folder, "--no-browser", *flags],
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
