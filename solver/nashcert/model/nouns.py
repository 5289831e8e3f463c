"""What the organiser calls the participants and the goods."""

import attrs

_COPY = dict.fromkeys(("good", "item", "asset", "product"), "item") | dict.fromkeys(("paper", "submission"), "review")


@attrs.frozen
class Nouns:
    """In lower case, such as "pupil", "pupils", "workshop" and "workshops"."""

    person: str = "participant"
    people: str = "participants"
    good: str = "good"
    goods: str = "goods"

    @property
    def copy(self) -> str:
        """What one copy of a good is called. Its plural ends in s."""
        return _COPY.get(self.good, "place")

    def of_people(self, number: int) -> str:
        return counted(number, self.person, self.people)

    def of_goods(self, number: int) -> str:
        return counted(number, self.good, self.goods)


PLAIN_NOUNS = Nouns()


def counted(number: int, one: str, many: str = "") -> str:
    """A number with its noun."""
    return f"{number:,} {one if number == 1 else many or one + 's'}"
