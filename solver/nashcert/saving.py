"""Write files so that a failure or an interrupt leaves an earlier one whole."""

import os
import shutil
import stat
from collections.abc import Iterable
from pathlib import Path

from .errors import InputError


def check_writable(path: str | os.PathLike[str]) -> None:
    """Fail before a long run, and not after it."""
    try:
        os.stat(path)
    except FileNotFoundError:
        pass
    except OSError as error:  # such as a name that is too long, or a loop of links
        raise _failure(path, error.strerror or str(error)) from None
    target = Path(os.path.realpath(path))
    if os.path.isdir(target) or os.fspath(path).endswith(os.sep):
        raise _failure(path, "it is a folder")
    if not os.path.isdir(target.parent):
        raise _failure(path, "its folder does not exist")
    if not _is_stream(path) and not all(os.access(at, os.W_OK) for at in (target.parent, target) if os.path.exists(at)):
        raise _failure(path, "permission denied")


def check_distinct(source: str | int, paths: Iterable[str]) -> None:
    """Refuse an output that is the input (a path or a descriptor) or another output, under whatever name."""
    taken = {_identity(source): "it is the input file"}
    for path in paths:
        if (identity := _identity(path)) is not None and identity in taken:
            raise _failure(path, f"{taken[identity]}; choose another name")
        taken[identity] = "another output goes there too"


def save(path: str | os.PathLike[str], content: bytes) -> None:
    """Replace the file in one step. A link is followed, and the permissions are kept."""
    check_writable(path)
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".nashcert-{os.urandom(8).hex()}.tmp")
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


def _identity(file: str | int) -> object:
    """Equal for two names of one file. None for a device or a pipe, where a write destroys nothing."""
    try:
        status = os.stat(file)
    except OSError:
        return os.path.normcase(os.path.realpath(file)) if isinstance(file, str) else None
    return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else None


def _is_stream(path: str | os.PathLike[str]) -> bool:
    """A device or a pipe is written to, never replaced."""
    return os.path.exists(path) and not os.path.isfile(path)


def _failure(path: str | os.PathLike[str], cause: str) -> InputError:
    return InputError(f"cannot write {os.fspath(path)!r}: {cause}")
