"""Takes the place of `network.optimize()`."""

import inspect
import tempfile
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol

from cemnf import _command, _options
from cemnf._client import Client, warn
from cemnf._errors import NoPlanError, status_name
from cemnf._progress import Progress
from cemnf.v1 import outcome_pb2

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Network(Protocol):
    """All that is needed of a pypsa.Network."""

    def export_to_netcdf(self, path: str, /) -> object: ...

    def import_from_netcdf(self, path: str, /) -> object: ...


def optimize(
    network: Network, *, server: str | Client | None = None, progress: Progress = True, **options: "Unpack[_options.Options]"
) -> tuple[str, str]:
    """Solves a PyPSA network in place, with the installed `cemnf` command or on a server.

    Returns ("ok", "optimal") as PyPSA does; or ("warning", "suboptimal") with the best plan of a solve that was stopped.
    If there is no plan, it raises NoPlanError with the diagnosis, and the network is as it was. So it is after Ctrl-C.
    """
    with tempfile.TemporaryDirectory(prefix="cemnf-") as folder:
        given, solved = Path(folder, "network.nc"), Path(folder, "solved.nc")
        arguments = _options.arguments(options)
        network.export_to_netcdf(str(given))
        if server is None:
            plan = _command.solve(given, solved, arguments, progress)
            warn(plan.warnings)
            if not plan.HasField("costs"):
                raise NoPlanError(status_name(plan.status), plan.diagnosis)
        else:
            client = server if isinstance(server, Client) else Client(server)
            try:
                result = client.solve(given, progress=progress, **options)
                result.save(solved)
                plan = result.plan
            finally:
                if client is not server:
                    client.close()
        before = dict(vars(network))
        try:
            _reload(network, solved)
        except BaseException:
            # PyPSA cannot import all that it exports, so the way back is not by a file.
            vars(network).clear()
            vars(network).update(before)
            raise
    return ("ok", "optimal") if plan.status == outcome_pb2.SOLVE_STATUS_OPTIMAL else ("warning", "suboptimal")


def _reload(network: Network, path: Path) -> None:
    """PyPSA's import skips the components that a network already has. So it is first emptied, by PyPSA's own constructor."""
    kind: Any = next((base for base in type(network).__mro__ if base.__module__.partition(".")[0] == "pypsa"), type(network))
    if _takes_no_arguments(kind):
        kind.__init__(network)
    network.import_from_netcdf(str(path))
    if hasattr(kind, "determine_network_topology"):
        _derive(network)


def _derive(network: Any) -> None:
    """What PyPSA's own optimize leaves besides results: carriers taken from buses, impedances from types, and sub-networks as objects."""
    network.calculate_dependent_values()
    if not (network.lines.empty and network.transformers.empty):
        network.determine_network_topology()


def _takes_no_arguments(kind: type) -> bool:
    try:
        inspect.signature(kind).bind()
    except TypeError:
        return False
    return True
