"""Every budget of the search, and what each kind of work costs.

Work is counted, not timed, so that a run is reproducible. A unit takes about a microsecond.
"""

import attrs


@attrs.frozen(slots=False)
class Parameters:
    # What a default run aims for under rules, each with the most work for it.
    aim: float = 1.009_5  # any run goes on to this ratio,
    aim_work: float = 40e6
    patience: float = 2e6  # unless it works so long without closing a tenth of its gap,
    patience_in_roots: float = 10  # and also so many times as long as on the root's compact LP
    close: float = 1.000_000_8  # the next aim, on a small instance or where the compact LP is as tight as the master
    close_work: float = 4e6
    cheap_root: float = 1.3e6  # the most work on that LP
    exact_work: float = 2e6  # and from there the optimum,
    exact_agents: int = 300  # for which it branches on up to so many agents and goods
    exact_goods: int = 1_000
    chained_agents: int = 25  # or on so many, where the product is too long and each needs a split of its own
    assured_work: float = 600_000  # is done under any time limit, so that a small instance gets an answer
    small_runs: int = 2_500  # an instance is small with so many runs of copies,
    small_agents: int = 60  # or under rules with so many agents
    unseen: float = 2e-7  # a gap that the six decimals of a ratio hardly show

    # The paper's problem, in which a small instance has so many values, and also tries the paper's own start.
    paper_work: float = 1.5e6  # of a default run on a proof, if it is small
    climb_work: float = 2e6  # of one local search, in its own units of about a hundredth of ours

    # The checker's limits.
    provable_values: int = 1_000_000  # with more, no proof by item prices fits
    steps: float = 11e6  # format 1 allows 12 million; the rest is for the other claims, and for errors in our count
    most_bits: int = 12_000  # of the numbers in a search: a certificate's integers have at most 4,000 digits

    # The compact LP.
    listed_bundles: int = 8_200  # an agent with no more subsets within its load has them all listed,
    all_listed_bundles: float = 50e6  # unless all agents would have more than this
    core_bundles: int = 600  # of an agent whose core is listed
    warm_agents: int = 150  # with more listed agents, the first prices are guessed by a first-order method
    generated: float = 0.9  # the share of the agents whose bundles may come from pricing within the compact LP
    dear_cases: int = 40  # ways to place the goods that outweigh a share, which are tried before column generation
    patterns: int = 4_000  # of one agent
    runs_at_once: int = 25_000  # of more, the promising ones are priced in
    large_rows: int = 20_000  # with more, a round with chords starts afresh, and so rounds are dear
    tied_columns: int = 200  # for each agent, that exact duals consider
    worth_rounding: float = 1e-5  # a gap so small that wider roundings are tried before a tighter formulation
    roundings: tuple[tuple[int, int], ...] = (200, 20), (1000, 20), (3000, 200)  # columns that may change, and nodes

    # The most nodes of one agent's inner tree.
    opening_nodes: int = 300  # at the first prices
    pricing_nodes: int = 3_000  # in a round of column generation

    # The work of one ...
    highs_run: float = 500  # run of the simplex method on HiGHS, besides its columns and iterations
    milp: float = 20_000  # MILP, besides these:
    milp_column: float = 50
    milp_pivot: float = 100
    master_pivot: float = 20  # iteration of the master, besides its size
    fine_column: float = 9  # column of the master, in gmpy2's numbers
    table: float = 100  # knapsack's table,
    table_row: float = 2  # a row of it,
    table_cell: float = 0.001  # and a cell
    compact_start: float = 2_000  # compact LP, besides its size
    compact_pivot: float = 40  # of its simplex iterations
    listed_bundle: float = 0.12  # bundle, to list it
    priced_bundle: float = 0.02  # and to price it
    exact_entry: float = 1.5  # entry of the matrix, in gmpy2's numbers
    patterned: float = 30  # agent with patterns, to price it
    smoothed_entry: float = 0.0125  # entry of the matrix, in one step of the first-order method
    single: float = 25  # agent who holds one copy at most, to price it
    inner_pivot: float = 70  # pivot of one agent's simplex, besides its size
    fine_pivot: float = 200  # and what exact fractions add to that
    lift: float = 150  # piece, to give it more digits
    inner_node: float = 400  # node of an inner tree


PARAMETERS = Parameters()
