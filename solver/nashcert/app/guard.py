"""Serve only those who hold the link.

The secret is the first part of every path. A cookie would also go to each other server on this machine, whatever its
port. The Host header must be ours, so that no site can reach the app by pointing its own name at this address.
"""

import hmac
from collections.abc import Iterable
from urllib.parse import quote
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

import attrs

ADDRESS = "127.0.0.1"
_REFUSAL = b"Open the link that `nashcert app` printed. It is a new one at each start.\n"
_HTTP_PORT = 80  # which a browser leaves out of Host and Origin


@attrs.frozen
class Guard:
    inner: WSGIApplication
    port: int
    secret: str = attrs.field(repr=False)

    @property
    def host(self) -> str:
        return ADDRESS if self.port == _HTTP_PORT else f"{ADDRESS}:{self.port}"

    def link(self, path: str = "") -> str:
        return f"http://{self.host}/{self.secret}/{quote(path)}"

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        given, slash, rest = environ.get("PATH_INFO", "").removeprefix("/").partition("/")
        origin = f"http://{self.host}"
        if (
            not hmac.compare_digest(given.encode(), self.secret.encode())
            or environ.get("HTTP_HOST") != self.host
            or environ.get("HTTP_ORIGIN", origin) != origin
        ):
            start_response("403 Forbidden", [("Content-Type", "text/plain; charset=utf-8")])
            return [_REFUSAL]
        return self.inner(environ | {"SCRIPT_NAME": f"/{self.secret}", "PATH_INFO": slash + rest}, start_response)
