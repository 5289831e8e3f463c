"""Write files so that a failure or an interrupt leaves an earlier one whole."""

import os
import stat
import unicodedata
from collections.abc import Iterable
from contextlib import suppress

from .errors import InputError


def check_writable(path: str | os.PathLike[str]) -> None:
    """Fail before a long run, and not after it."""
    try:
        os.stat(path)
    except FileNotFoundError:
        pass
    except OSError as error:  # such as a name that is too long, or a loop of links
        raise _failure(path, error.strerror or str(error)) from None
    target = os.path.realpath(path)
    parent = os.path.dirname(target)
    if os.path.isdir(target) or os.fspath(path).endswith(os.sep):
        raise _failure(path, "it is a folder")
    if not os.path.isdir(parent):
        raise _failure(path, "its folder does not exist")
    if not _is_stream(path) and not all(os.access(at, os.W_OK) for at in (parent, target) if os.path.exists(at)):
        raise _failure(path, "permission denied")


def check_distinct(source: str | int, paths: Iterable[str]) -> None:
    """Refuse an output that is the input (a path or a descriptor) or another output, under whatever name."""
    taken = {_identity(source): "it is the input file"}
    for path in paths:
        if (identity := _identity(path)) is not None and identity in taken:
            raise _failure(path, f"{taken[identity]}; choose another name")
        taken[identity] = (
            "another output goes there too, or to a name that differs only in capitals or in how accents are stored"
        )


def save(path: str | os.PathLike[str], content: bytes) -> None:
    """Replace the file in one step. A link is followed, and the permissions are kept."""
    check_writable(path)
    target = os.path.realpath(path)
    draft = os.path.join(os.path.dirname(target), f".nashcert-{os.urandom(8).hex()}.tmp")
    try:
        if _is_stream(path):
            with open(path, "wb") as stream:
                stream.write(content)
            return
        try:
            with open(draft, "xb") as file:
                if os.path.exists(target):
                    os.chmod(draft, stat.S_IMODE(os.stat(target).st_mode))
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            os.replace(draft, target)
        finally:
            with suppress(FileNotFoundError):
                os.unlink(draft)
    except OSError as error:
        raise _failure(path, error.strerror or str(error)) from None


def check_folder(folder: str, names: Iterable[str] = ()) -> None:
    """The folder must be there or be easy to make, and hold none of these names."""
    if not os.path.isdir(folder):
        if os.path.lexists(folder.rstrip(os.sep)):
            raise _failure(folder, "it is not a folder")
        check_writable(folder.rstrip(os.sep))
    elif not os.access(folder, os.W_OK | os.X_OK):
        raise _failure(folder, "permission denied")
    for name in names:
        if os.path.lexists(path := os.path.join(folder, name)):
            raise _failure(path, "it is there already, and nothing in a folder is replaced; name a new folder")


def save_folder(folder: str, files: Iterable[tuple[str, bytes]]) -> None:
    """Add all of these files to a folder, or after a failure none. Nothing that is there is replaced."""
    check_folder(folder)
    is_new, made = not os.path.isdir(folder), []
    try:
        os.makedirs(folder, exist_ok=True)
        for name, content in files:
            check_folder(folder, [name])
            with open(path := os.path.join(folder, name), "xb") as file:
                made.append(path)
                file.write(content)
    except BaseException as error:
        with suppress(OSError):
            for path in made:
                os.unlink(path)
            if is_new:
                os.rmdir(folder)
        if isinstance(error, OSError):
            raise _failure(folder, error.strerror or str(error)) from None
        raise


def _identity(file: str | int) -> object:
    """Equal for two names of one file. None for a device or a pipe, where a write destroys nothing.

    A file that is not there yet cannot show whether its file system tells capitals or forms of an accent apart.
    Those of macOS and Windows do not, and any system can mount one of theirs, so such names always count as one.
    """
    try:
        status = os.stat(file)
    except OSError:
        return _folded(os.path.realpath(file)) if isinstance(file, str) else None
    return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else None


def _folded(path: str) -> str:
    return unicodedata.normalize("NFD", unicodedata.normalize("NFD", os.path.normcase(path)).casefold())


def _is_stream(path: str | os.PathLike[str]) -> bool:
    """A device or a pipe is written to, never replaced."""
    return os.path.exists(path) and not os.path.isfile(path)


def _failure(path: str | os.PathLike[str], cause: str) -> InputError:
    return InputError(f"cannot write {os.fspath(path)!r}: {cause}")
