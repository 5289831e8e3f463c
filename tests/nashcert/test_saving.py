import errno
import os
import stat

import pytest

from nashcert.errors import InputError
from nashcert.saving import check_distinct, check_writable, save, save_folder


@pytest.fixture
def earlier(tmp_path):
    (path := tmp_path / "result.json").write_bytes(b"earlier")
    return path


def test_replaces_a_file_and_keeps_its_permissions(earlier):
    earlier.chmod(0o600)
    save(earlier, b"later")
    assert (earlier.read_bytes(), stat.S_IMODE(earlier.stat().st_mode)) == (b"later", 0o600)
    assert list(earlier.parent.iterdir()) == [earlier]


def test_writes_through_a_link(earlier):
    (link := earlier.with_name("link")).symlink_to(earlier)
    save(link, b"later")
    assert link.is_symlink() and earlier.read_bytes() == b"later"


def test_writes_into_a_pipe_and_does_not_replace_it(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        save(pipe, b"through")
        assert reader.read() == b"through" and pipe.is_fifo()


@pytest.mark.parametrize(
    ("failure", "raised"),
    [(OSError(errno.ENOSPC, "No space left on device"), InputError), (KeyboardInterrupt(), KeyboardInterrupt)],
)
def test_a_failure_leaves_the_earlier_file_whole_and_no_draft(earlier, monkeypatch, failure, raised):
    def fail(_):
        raise failure

    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(raised):
        save(earlier, b"later")
    assert earlier.read_bytes() == b"earlier" and list(earlier.parent.iterdir()) == [earlier]


@pytest.mark.parametrize(
    ("path", "cause"),
    [
        (".", "it is a folder"),
        ("", "it is a folder"),
        ("new/", "it is a folder"),
        ("absent/x", "its folder does not exist"),
        ("x" * 300, "too long"),
        ("loop", "symbolic links"),
    ],
)
def test_refuses_what_cannot_be_written(tmp_path, monkeypatch, path, cause):
    monkeypatch.chdir(tmp_path)
    os.symlink("loop", "loop")
    with pytest.raises(InputError, match=cause):
        check_writable(path)


@pytest.mark.parametrize("link", [os.link, os.symlink])
def test_knows_the_input_under_another_name(earlier, link):
    link(earlier, other := str(earlier.with_name("other")))
    with pytest.raises(InputError, match="it is the input file"):
        check_distinct(str(earlier), [other])


def test_knows_the_input_by_its_descriptor(earlier):
    with earlier.open() as file, pytest.raises(InputError, match="it is the input file"):
        check_distinct(file.fileno(), [str(earlier)])


def test_outputs_may_share_a_device_but_not_a_file_yet_to_be_made(earlier):
    with pytest.raises(InputError, match=r"/\./new': another output"):
        check_distinct(str(earlier), [os.devnull, os.devnull, f"{earlier.parent}/new", f"{earlier.parent}/./new"])


@pytest.mark.parametrize(
    "names", [("Out.json", "out.JSON"), ("caf\xe9", "cafe\u0301"), ("CAF\xc9", "cafe\u0301"), ("A/../x", "X")]
)
def test_outputs_are_refused_that_some_file_systems_take_for_one(earlier, names):
    check_distinct(str(earlier), [f"{earlier.parent}/{name}" for name in (names[0], "cafe")])
    with pytest.raises(InputError, match="differs only in capitals"):
        check_distinct(str(earlier), [f"{earlier.parent}/{name}" for name in names])


def test_a_folder_is_made_or_added_to(earlier):
    for folder in (earlier.parent, earlier.parent / "new"):
        save_folder(str(folder), [("a", b"1"), ("b", b"2")])
        assert [(folder / name).read_bytes() for name in "ab"] == [b"1", b"2"]
    assert earlier.read_bytes() == b"earlier"


def test_nothing_in_a_folder_is_replaced_or_written_through(earlier):
    earlier.with_name("link").symlink_to("absent")
    for name in (earlier.name, "link"):
        with pytest.raises(InputError, match="it is there already"):
            save_folder(str(earlier.parent), [("a", b"1"), (name, b"2")])
    assert sorted(os.listdir(earlier.parent)) == ["link", earlier.name] and earlier.read_bytes() == b"earlier"


@pytest.mark.parametrize("folder", [".", "new"])
def test_a_failure_leaves_a_folder_as_it_was(earlier, folder):
    def contents():
        yield "a", b"1"
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        save_folder(str(earlier.parent / folder), contents())
    assert list(earlier.parent.iterdir()) == [earlier]
