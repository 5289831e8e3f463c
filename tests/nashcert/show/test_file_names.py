import re
import unicodedata

from hypothesis import example, given
from hypothesis import strategies as st

from nashcert.show.file_names import page_names


@given(st.lists(st.text(min_size=1, max_size=300), min_size=1, max_size=12))
@example(["Ann", "ann", "Zoë", "Zoe\u0308", "CON", "nul.txt", "../x", "a\\b:c", ".", "x. ", "\u202egpj", "𠀀" * 999])
@example(["\u212a", "K", "ﷺ" * 99, "각" * 99, "／", "℀"])
def test_names_are_safe_and_distinct_on_every_system(agents):
    names = page_names(agents)
    assert len({unicodedata.normalize("NFKD", name).casefold() for name in names}) == len(agents)
    for name in names:
        assert re.fullmatch(r'[0-9][^\s<>:"/\\|?*.]*\.html', name) and name.isprintable()
        assert len(name.encode()) <= 255
