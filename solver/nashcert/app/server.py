"""Listen on this machine alone, print the link, and serve until Ctrl-C."""

import logging
import secrets
import socket
import threading
import webbrowser
from contextlib import suppress
from pathlib import Path

from waitress.server import create_server

from ..errors import InputError
from .folder import Folder, Library
from .guard import ADDRESS, Guard
from .site import UPLOAD_LIMIT, site

DEFAULT_FOLDER = "~/nashcert-jobs"


def run(folder: str | None, port: int, browser: bool) -> int:
    place = Path(folder or DEFAULT_FOLDER).expanduser().resolve()
    opened = Folder(place) if Folder(place).exists else None
    library = Library(place.parent if opened else place)
    with _listen(port) as listener:
        library.prepare()
        guard = Guard(site(library), listener.getsockname()[1], secrets.token_urlsafe(24))
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a browser's parallel requests are no news
        server = create_server(guard, sockets=[listener], max_request_body_size=2 * UPLOAD_LIMIT)
        link = guard.link(f"jobs/{opened.path.name}/" if opened else "")
        print(f"Open this link in a browser, and keep it to yourself:\n\n  {link}\n", flush=True)
        print(f"Jobs are saved in {library.path}\nLeave this window open. Ctrl-C ends the app.", flush=True)
        if browser:  # a text browser would block until it is closed
            threading.Thread(target=webbrowser.open, args=[link], daemon=True).start()
        with suppress(KeyboardInterrupt):
            server.run()
    return 0


def _listen(port: int) -> socket.socket:
    try:
        return socket.create_server((ADDRESS, port))
    except OSError as error:
        cause = (error.strerror or str(error)).partition(" (while")[0]
        raise InputError(f"--port {port}: {cause}; leave the flag out to get a free port") from None
