"""A plan on a server, as pandas tables."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from os import PathLike
from typing import TYPE_CHECKING, Any

from cemnf._errors import status_name
from cemnf.v1 import plan_pb2

if TYPE_CHECKING:
    from pandas import DataFrame

    from cemnf._client import Client

# Each figure that there is for every period: its field in a PeriodResult, and the plan's list of what its columns are.
SERIES = {
    "output": ("outputs", "generators"),
    "flow": ("flows", "lines"),
    "line_price": ("line_prices", "lines"),
    "price": ("prices", "nodes"),
    "shortfall": ("shortfalls", "nodes"),
    "input": ("converter_inputs", "converters"),
    "charge": ("charges", "stores"),
    "discharge": ("discharges", "stores"),
    "spill": ("spills", "stores"),
    "level": ("levels", "stores"),
    "store_price": ("store_prices", "stores"),
}


class Result:
    """A run's plan. `plan` is the message itself, with its report, and needs no pandas. Energy and money are sums over the periods."""

    def __init__(self, client: Client, run_id: str, plan: plan_pb2.Plan) -> None:
        self._client = client
        self.run_id = run_id
        self.plan = plan
        self.status = status_name(plan.status)
        self.total_cost = plan.total_cost

    def __repr__(self) -> str:
        return f"<cemnf.Result {self.status}, total cost {self.total_cost:,.2f}>"

    @cached_property
    def generators(self) -> DataFrame:
        return self._elements("generators")

    @cached_property
    def lines(self) -> DataFrame:
        return self._elements("lines")

    @cached_property
    def converters(self) -> DataFrame:
        return self._elements("converters")

    @cached_property
    def stores(self) -> DataFrame:
        return self._elements("stores")

    @cached_property
    def nodes(self) -> DataFrame:
        return self._elements("nodes")

    @cached_property
    def limits(self) -> DataFrame:
        return _table(map(_row, self.plan.limits), ["id"])

    @cached_property
    def requirements(self) -> DataFrame:
        return _table(map(_row, self.plan.requirements), ["id"])

    @cached_property
    def commodities(self) -> DataFrame:
        """The report's figures for each kind of element and commodity."""
        return _table(map(_row, self.plan.report.commodities), ["element", "commodity"]).drop(columns="id", errors="ignore")

    def by_period(self, figure: str) -> DataFrame:
        """A row for each period and a column for each element, of "output", "flow", "price", "level" and so on. These are rates."""
        if figure not in SERIES:
            raise ValueError(f"{figure!r} is no figure; expected one of {', '.join(SERIES)}.")
        field, elements = SERIES[figure]
        rows = {period.id: list(getattr(period, field)) for period in self._client.periods(self.run_id)}
        columns = [each.id for each in getattr(self.plan, elements)]
        return _pandas().DataFrame(list(rows.values()), index=list(rows), columns=columns).rename_axis("period")

    def save(self, path: str | PathLike[str]) -> None:
        """Writes it in the format that the extension names, such as .xlsx, .zip, .nc or .json."""
        self._client.save(self.run_id, path)

    def _elements(self, kind: str) -> DataFrame:
        pairs = zip(getattr(self.plan, kind), getattr(self.plan.report, kind), strict=True)
        return _table((_row(planned) | _row(reported) for planned, reported in pairs), ["id"]).drop(columns="element", errors="ignore")


def _pandas() -> Any:
    try:
        import pandas
    except ImportError:
        raise ImportError("tables need pandas. Install cemnf[pandas], or read Result.plan.") from None
    return pandas


def _row(message: Any) -> dict[str, Any]:
    """Its fields, but for optional ones that are absent."""
    present = (field.name for field in message.DESCRIPTOR.fields if field.containing_oneof is None or message.HasField(field.name))
    return {name: getattr(message, name) for name in present}


def _table(rows: Iterable[dict[str, Any]], index: list[str]) -> DataFrame:
    listed = list(rows)
    return _pandas().DataFrame(listed, columns=None if listed else index).set_index(index)
