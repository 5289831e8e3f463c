"""The fields of an accepted certificate that the page explains, beyond those in the verdict."""

import json

import attrs

from ..outcome import Outcome


def allocation_in(certificate: bytes) -> dict[str, dict[str, int | str]]:
    return dict(json.loads(certificate)["allocation"])


@attrs.frozen
class Witnesses:
    """Agents and goods are positions in the instance. The main part is what the scarce part leaves."""

    main_agents: list[int]
    main_goods: list[int]
    scarce_agents: list[int]
    scarce_goods: list[int]
    weights: list[int] | None  # of the main agents; None if the bound is the product of the caps
    whole_items: int  # how many of them get one large item in that bound
    sharers: int  # and how many get the even level
    cases: int  # the leaves of the proof by item prices, or 0
    prices: dict[int, int]  # of the main goods, over `unit`, if there is just one case
    unit: int

    @classmethod
    def of(cls, outcome: Outcome, certificate: bytes) -> "Witnesses":
        fields = json.loads(certificate)
        scarce = fields.get("scarce", {"agents": [], "prices": {}})
        main_agents, scarce_agents = _split(outcome.agents, set(scarce["agents"]))
        main_goods, scarce_goods = _split(outcome.goods, set(scarce["prices"]))
        weights, whole_items, sharers = None, 0, 0
        if (bound := fields["bound"]) != "caps":
            weights = [int(bound["weights"][outcome.agents[i]]) for i in main_agents]
            whole_items = int(bound["h"])
            sharers = len(main_agents) - whole_items - int(bound["k"])
        leaves = [node for node in fields.get("item_prices", []) if "prices" in node]
        prices, unit = {}, 1
        if len(leaves) == 1:
            prices, unit = dict(zip(main_goods, map(int, leaves[0]["prices"]))), int(leaves[0]["unit"])
        return cls(
            main_agents,
            main_goods,
            scarce_agents,
            scarce_goods,
            weights,
            whole_items,
            sharers,
            len(leaves),
            prices,
            unit,
        )


def _split(names: list[str], scarce: set[str]) -> tuple[list[int], list[int]]:
    main = [at for at, name in enumerate(names) if name not in scarce]
    return main, [at for at, name in enumerate(names) if name in scarce]
