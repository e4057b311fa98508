"""The options of a solve, for the command and for a server alike."""

from collections.abc import Mapping
from typing import Any, Literal, TypedDict

from cemnf._errors import InputError
from cemnf.v1 import run_pb2, upload_pb2


class Options(TypedDict, total=False):
    """Those of `cemnf solve`, by the same names."""

    gap: float
    time_limit: float
    threads: int
    method: Literal["auto", "barrier", "simplex"]
    engine: Literal["local", "cluster"]
    transport: bool
    voltage_law: bool
    ignore_unsupported: bool
    scale_demand: float
    shortfall_cost: float
    encoding: str
    decimal: Literal["point", "comma"]


def given(options: Mapping[str, Any]) -> dict[str, Any]:
    """The options that are set. An unknown one is refused, since it might have changed the answer."""
    if unknown := sorted(options.keys() - Options.__annotations__.keys()):
        raise TypeError(f"unknown options: {', '.join(unknown)}. Expected {', '.join(Options.__annotations__)}.")
    return {name: value for name, value in options.items() if value is not None and value is not False}


def arguments(options: Mapping[str, Any]) -> list[str]:
    """For the command line."""
    return [f"--{name.replace('_', '-')}" + ("" if value is True else f"={value}") for name, value in given(options).items()]


def messages(options: Mapping[str, Any]) -> tuple[run_pb2.SolveOptions, upload_pb2.ReadSettings]:
    """For a server."""
    solving = given(options)
    reading = {name: solving.pop(name) for name in list(solving) if name in upload_pb2.ReadSettings.DESCRIPTOR.fields_by_name}
    solving["time_limit_seconds"] = solving.pop("time_limit", 0)
    for choice in solving.keys() & {"method", "engine"}:
        solving[choice] = f"{choice}_{solving[choice]}".upper()
    try:
        return run_pb2.SolveOptions(**solving), upload_pb2.ReadSettings(**reading)
    except ValueError as refusal:
        raise InputError([str(refusal)]) from None
