"""Building and running models on HiGHS, so that a run can be stopped and leaves nothing behind."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from ..model.clock import Obstacle
from ..model.market import Array
from .budget import Budget, OutOfReach
from .parameters import PARAMETERS

_BASIC = 1  # HighsBasisStatus.kBasic
_SLICE = 500  # simplex iterations between looks at the clock


@contextmanager
def released() -> Iterator[None]:
    """HiGHS keeps the thread count of its first run for the process. Free it, so that a caller can choose another."""
    try:
        yield
    finally:
        if highspy := sys.modules.get("highspy"):
            highspy.Highs.resetGlobalScheduler(True)


def create(**options: object) -> Any:
    import highspy

    highs = highspy.Highs()
    for name, value in {
        "output_flag": False,
        "large_matrix_value": 1e20,
        "small_matrix_value": 1e-12,
        **options,
    }.items():
        highs.setOptionValue(name, value)
    return highs


def add_rows(highs: Any, lo: Array, hi: Array) -> None:
    nothing = np.zeros(0, np.int32)
    _accepted(highs.addRows(len(lo), lo.astype(float), hi.astype(float), 0, nothing, nothing, np.zeros(0)))


def add_columns(highs: Any, costs: Array, lo: Array, hi: Array, entries: tuple[Array, Array, Array]) -> None:
    """The entries are (new column, row, value), in any order."""
    columns, rows, values = entries
    order = np.argsort(columns, kind="stable")
    starts = np.searchsorted(columns[order], np.arange(len(costs))).astype(np.int32)
    bounds = costs.astype(float), lo.astype(float), hi.astype(float)
    _accepted(
        highs.addCols(len(costs), *bounds, len(rows), starts, rows[order].astype(np.int32), values[order].astype(float))
    )


def _accepted(answer: Any) -> None:
    """HiGHS refuses numbers that are too large. It drops those that are too small, which only blunts the search."""
    if answer.name == "kError":
        raise OutOfReach(Obstacle.PRECISION)


def set_columns(highs: Any, columns: Array, costs: Array, lo: Array, hi: Array) -> None:
    highs.changeColsCost(len(columns), columns.astype(np.int32), costs.astype(float))
    highs.changeColsBounds(len(columns), columns.astype(np.int32), lo.astype(float), hi.astype(float))


def set_rows(highs: Any, lo: Array, hi: Array) -> None:
    model = highs.getLp()
    for row in np.flatnonzero((lo != model.row_lower_) | (hi != model.row_upper_)).tolist():
        highs.changeRowBounds(row, lo[row], hi[row])


def basis(highs: Any) -> tuple[Array, Array]:
    """Which columns are basic, and which rows' slacks."""
    found = highs.getBasis()
    columns, rows = (np.array([*map(int, each)]) == _BASIC for each in (found.col_status, found.row_status))
    return columns, rows


def status(highs: Any) -> str:
    """Such as "kOptimal"."""
    return str(highs.getModelStatus().name)


def solve_lp(highs: Any, pivot_work: float, budget: Budget) -> Any:
    """Run the simplex method in slices, and return the solution. Raises `OutOfReach` without one."""
    highs.setOptionValue("simplex_iteration_limit", _SLICE + highs.getNumRow() // 4)
    while True:
        highs.run()
        budget.charge(PARAMETERS.highs_run + highs.getNumCol() + highs.getInfo().simplex_iteration_count * pivot_work)
        if budget.spent():
            raise OutOfReach
        if status(highs) != "kIterationLimit":
            break
    solution = highs.getSolution()
    if not solution.value_valid or not solution.dual_valid:
        raise OutOfReach(Obstacle.PRECISION)
    return solution


def solve_milp(highs: Any, whole: Array, nodes: int, budget: Budget) -> Array | None:
    """The best solution within so many nodes in which these columns are whole numbers, if one is found."""
    highs.changeColsIntegrality(len(whole), whole.astype(np.int32), np.ones(len(whole), np.uint8))
    highs.setOptionValue("mip_max_nodes", nodes)

    def stop(event: Any) -> None:  # being Python, this also lets Ctrl-C through
        try:
            event.data_in.user_interrupt = budget.spent()
        except KeyboardInterrupt as error:  # HiGHS cannot pass an exception on
            aborted.append(error)
            event.data_in.user_interrupt = True

    aborted: list[BaseException] = []
    highs.cbMipInterrupt.subscribe(stop)
    highs.run()
    if aborted:
        raise aborted[0]
    info = highs.getInfo()
    budget.charge(
        PARAMETERS.milp
        + PARAMETERS.milp_column * len(whole)
        + PARAMETERS.milp_pivot * max(0, info.simplex_iteration_count)
    )
    solution = highs.getSolution()
    return np.array(solution.col_value) if solution.value_valid and info.primal_solution_status == 2 else None
