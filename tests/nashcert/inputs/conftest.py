import argparse
import shlex

import pytest

from nashcert import inputs
from nashcert.errors import InputError
from nashcert.inputs import options
from nashcert.model.instance import Instance


@pytest.fixture
def read(tmp_path):
    """Read text or bytes as a file. Its name has no suffix unless one is given, so the content must tell."""

    def run(content, suffix="", **options):
        path = tmp_path / f"input{suffix}"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return inputs.read(path, inputs.ReadOptions(**options))

    return run


@pytest.fixture
def refusal(read, tmp_path):
    """The message with which a file is refused, which must be one printable line, after the file's name."""

    def run(content, suffix="", kind=InputError, **options):
        with pytest.raises(kind) as caught:
            read(content, suffix, **options)
        name, _, message = str(caught.value).partition(": ")
        assert name == str(tmp_path / f"input{suffix}")
        assert message.isprintable()
        return message

    return run


@pytest.fixture
def estate():
    """The instance that the tests write in many forms: Ann values the piano at 1200.5, and Zoë's cap is 2000."""
    return Instance(
        agents=("Ann", "Zoë"),
        goods=("piano", "chair", "café table"),
        copies=(1, 3, 1),
        caps=(None, 20000),
        values=((12005, (90, 40, 10), 0), (25000, 60, 300)),
        scale=10,
    )


@pytest.fixture
def run(tmp_path):
    """Read text with flags as they are typed. Gives the reading, or the error."""

    def read_with(content, flags=""):
        (path := tmp_path / "input").write_text(content, "utf-8")
        options.add_arguments(parser := argparse.ArgumentParser())
        try:
            return inputs.read(path, options.from_arguments(parser.parse_args(shlex.split(flags))))
        except InputError as error:
            return error

    return read_with
