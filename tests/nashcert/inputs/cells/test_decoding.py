import pytest


def table(names):
    return "agent,house\n" + "".join(f"{name},1\n" for name in names)


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_unicode_is_read_with_or_without_its_mark(read, encoding, mark):
    reading = read((mark + table(["Zoë", "李雷 🎻"])).encode(encoding))
    assert (reading.instance.agents, reading.notes) == (("Zoë", "李雷 🎻"), ())


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", ("Zoë", "José", "Müller")),
        ("cp1251", ("Анна Петрова", "Борис Иванов", "Светлана Кузнецова")),
        ("cp932", ("山田さくら", "たなか太郎", "スズキ花子")),
    ],
)
def test_a_code_page_is_detected_and_the_user_is_told(read, encoding, names):
    reading = read(table(names).encode(encoding))
    assert reading.instance.agents == names
    assert f"is read as {encoding}" in reading.notes[0]


def test_a_named_encoding_is_used_without_a_note(read):
    reading = read(table(["Łukasz"]).encode("cp1250"), encoding="cp1250")
    assert (reading.instance.agents, reading.notes) == (("Łukasz",), ())


def test_a_stray_byte_in_utf8_is_located_and_garbles_no_other_name(refusal):
    data = table(["Zoë", "José", "Müller"]).encode() + b"Ren\xe9,1\n"
    assert refusal(data).startswith("line 5: the text is not valid in 'utf-8'")


@pytest.mark.parametrize("encoding", ["klingon", "hex"])
def test_an_unknown_encoding_is_refused(refusal, encoding):
    assert refusal(table(["Ann"]), encoding=encoding).startswith("--encoding")
