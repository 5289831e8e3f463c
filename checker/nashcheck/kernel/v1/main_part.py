"""Section 5: the agents and goods that are not scarce, with clipped values. Sections 6 to 8 see nothing else."""

from ..instance import Bundle, Cell, Instance, first_copies
from ..parsing import canonical_cell
from ..reading import array, lookup, positions, record
from .certificate import Certificate, Scarce, Split


def main_positions(whole: Instance, scarce: Scarce | None) -> tuple[list[int], list[int]]:
    """The main agents and the main goods."""
    A = set(scarce.agents if scarce else ())
    G = set(scarce.rho if scarce else ())
    return [i for i in range(len(whole.agents)) if i not in A], [j for j in range(len(whole.goods)) if j not in G]


def names_fit(certificate: Certificate, main: Instance) -> None:
    """The file is malformed unless sections 6 to 8 speak of the main part, and of all of it."""
    agents = positions(main.agents)
    goods = positions(main.goods)
    if certificate.prices is not None:
        record(certificate.prices.p, "prices.goods", goods)
        record(certificate.prices.alpha, "prices.agents", agents)
    if certificate.auxiliary is not None:
        record(certificate.auxiliary.w, "bound.weights", agents)
    for at, node in enumerate(certificate.tree or []):
        if isinstance(node, Split):
            for name in node.agents:
                lookup(name, f"item_prices[{at}]", agents)
            lookup(node.good, f"item_prices[{at}]", goods)
        else:
            array(node.prices, f"item_prices[{at}].prices", len(goods))


def main_part(whole: Instance, agents: list[int], goods: list[int]) -> Instance:
    values: list[list[Cell]] = []
    first: list[list[int]] = []
    for i in agents:
        row = whole.clipped(i)
        if len(goods) < len(row):
            row = [row[j] for j in goods]
        values.append(row)
        first.append(whole.first[i] if row is whole.values[i] else first_copies(row))
    return whole._replace(
        agents=[whole.agents[i] for i in agents],
        goods=[whole.goods[j] for j in goods],
        copies=[whole.copies[j] for j in goods],
        caps=[whole.caps[i] for i in agents],
        weights=[1] * len(agents),
        base=[0] * len(agents),
        values=values,
        first=first,
        tops=[whole.tops[i] for i in agents],
    )


def spelled_one_way(main: Instance, i: int) -> list[Cell]:
    """An agent's row in canonical form. Clipping can leave an array that says no more than a number."""
    return [cell if isinstance(cell, int) else canonical_cell(cell, k) for cell, k in zip(main.values[i], main.copies)]


def main_bundles(x: list[Bundle], agents: list[int], goods: list[int]) -> list[Bundle]:
    """By `scarce.filled`, no main agent holds a scarce good."""
    position = {j: at for at, j in enumerate(goods)}
    return [{position[j]: count for j, count in x[i].items()} for i in agents]
