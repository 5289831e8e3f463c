import argparse
import gzip
import io
import subprocess
import sys

import pytest

from nashcert import inputs
from nashcert.errors import InputError
from nashcert.inputs import options

TABLE = "agent,a\nAnn,1\n"


@pytest.mark.parametrize("content", [TABLE, '{"Ann": {"a": 1}}'])
def test_standard_input(monkeypatch, content):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(content.encode("utf-16"))))
    instance = inputs.read("-").instance
    assert (instance.agents, instance.goods, instance.values) == (("Ann",), ("a",), ((1,),))


@pytest.mark.parametrize(("content", "suffix"), [(TABLE, ".xlsx"), ("[[1]]", ".csv"), ("```json\n[[1]]\n```\n", "")])
def test_the_content_tells_the_format(read, content, suffix):
    assert read(content, suffix).instance.values == ((1,),)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "the file is empty"),
        ("\ufeff \r\n", "the file is empty"),
        (",,\n,,\n", "every cell is empty"),
        (gzip.compress(b"x", mtime=0), "gzip archive"),
        (b"%PDF-1.7", "PDF document"),
        (b"\xd0\xcf\x11\xe0\xa1", "old .xls file"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\1", "neither text nor"),
        ("<html><table>", "HTML or XML"),
    ],
)
def test_what_is_no_instance_is_called_by_its_name(refusal, content, cause):
    assert cause in refusal(content)


@pytest.mark.parametrize("name", ["missing.csv", ".", "red\x1b[31m\n.csv", "nul\0"])
def test_a_path_that_cannot_be_read(tmp_path, name):
    with pytest.raises(InputError, match="cannot be read") as caught:
        inputs.read(tmp_path / name)
    assert str(caught.value).isprintable()


@pytest.mark.parametrize(
    ("content", "flags", "start"),
    [
        (TABLE, {"sheet": "1"}, "--sheet does not apply to a csv file"),
        ("[[1]]", {"decimal": "comma"}, "--decimal does not apply to a json file"),
        (TABLE + "copies,2\n", {"copies": 3}, "--copies: the file states its own copies"),
        (TABLE, {"copies": 0}, "--copies: the number of copies must be"),
        (TABLE, {"header_row": 9}, "--header-row: row 9 holds no headings"),
        (TABLE, {"format": "json"}, "line 1, column 1: invalid JSON"),
    ],
)
def test_a_flag_that_does_not_fit_is_not_ignored(refusal, content, flags, start):
    assert refusal(content, **flags).startswith(start)


def test_flags_become_options():
    options.add_arguments(parser := argparse.ArgumentParser())
    assert options.from_arguments(parser.parse_args([])) == options.ReadOptions()
    parsed = parser.parse_args(["--one-each", "--header-row", "0", "--decimal", "comma"])
    assert options.from_arguments(parsed) == options.ReadOptions(one_each=True, header_row=0, decimal="comma")
    with pytest.raises(InputError, match="--layout: 'tall' is not one of wide, long"):
        options.ReadOptions(layout="tall")


def test_reading_a_small_table_imports_no_heavy_library():
    heavy = {"numpy", "sympy", "pandas", "python_calamine", "charset_normalizer"}
    code = "import sys; from nashcert import inputs; inputs.read('-'); print(*sys.modules)"
    run = subprocess.run([sys.executable, "-c", code], input=TABLE, capture_output=True, text=True, check=True)
    assert not heavy & set(run.stdout.split())
