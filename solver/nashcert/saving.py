"""Write files so that a failure or an interrupt leaves an earlier one whole."""

import os
import secrets
import shutil
from pathlib import Path

from .errors import InputError


def check_writable(path: str | os.PathLike[str]) -> None:
    """Fail before a long run, and not after it."""
    target = Path(os.path.realpath(path))
    if os.path.isdir(target) or os.fspath(path).endswith(os.sep):
        raise _failure(path, "it is a folder")
    if not os.path.isdir(target.parent):
        raise _failure(path, "its folder does not exist")
    if not _is_stream(path) and not all(os.access(at, os.W_OK) for at in (target.parent, target) if os.path.exists(at)):
        raise _failure(path, "permission denied")


def save(path: str | os.PathLike[str], content: bytes) -> None:
    """Replace the file in one step. A link is followed, and the permissions are kept."""
    check_writable(path)
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".nashcert-{secrets.token_hex(8)}.tmp")
    try:
        if _is_stream(path):
            Path(path).write_bytes(content)
            return
        try:
            with draft.open("xb") as file:
                if target.exists():
                    shutil.copymode(target, draft)
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise _failure(path, error.strerror or str(error)) from None


def _is_stream(path: str | os.PathLike[str]) -> bool:
    """A device or a pipe is written to, never replaced."""
    return os.path.exists(path) and not os.path.isfile(path)


def _failure(path: str | os.PathLike[str], cause: str) -> InputError:
    return InputError(f"cannot write {os.fspath(path)!r}: {cause}")
