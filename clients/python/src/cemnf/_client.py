"""A server's API, without its chunks and pages."""

import os
import time
import uuid
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar, cast

import grpc
from google.protobuf import json_format

from cemnf import _options
from cemnf._channel import Channel
from cemnf._errors import CemnfError, CemnfWarning, InputError, NoPlanError, ServerError, status_name
from cemnf._progress import Progress, ProgressLine, describe
from cemnf._result import Result
from cemnf.v1 import file_service_pb2 as files
from cemnf.v1 import outcome_pb2, plan_pb2, run_pb2, scenario_pb2, upload_pb2
from cemnf.v1 import scenario_service_pb2 as stored
from cemnf.v1 import solver_service_pb2 as solver

if TYPE_CHECKING:
    from typing_extensions import Unpack

Source = str | os.PathLike[str] | scenario_pb2.Scenario | Mapping[str, Any]
"""A file or folder of any format that `cemnf solve` reads, a Scenario, or one as a dictionary in its JSON form."""

# How long a server that has answered may be away, as when it restarts.
PATIENCE_SECONDS = 120

# The files of a folder that are sent.
TABLES = (".csv", ".tsv", ".txt", ".gz", ".json")

Message = TypeVar("Message")


class Client:
    """Talks to the gRPC port of `cemnf serve`. The defaults are CEMNF_SERVER and CEMNF_API_KEY. `token` is that key or a bearer token."""

    def __init__(self, server: str | None = None, token: str | None = None) -> None:
        address = server or os.environ.get("CEMNF_SERVER") or "http://127.0.0.1:5081"
        self._channel = Channel(address, token or os.environ.get("CEMNF_API_KEY"))

    def __enter__(self) -> "Client":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._channel.close()

    def solve(self, source: Source, *, name: str = "", progress: Progress = True, **options: "Unpack[_options.Options]") -> Result:
        """Starts a run and waits for its plan. Ctrl-C cancels it. Raises NoPlanError if it has none."""
        run = self.start(source, name=name, **options)
        try:
            return self.result(run.id, progress=progress)
        except KeyboardInterrupt:
            with suppress(CemnfError):
                self.cancel(run.id)
            raise

    def start(
        self, source: Source | None = None, *, scenario_id: str = "", name: str = "", **options: "Unpack[_options.Options]"
    ) -> run_pb2.Run:
        """Queues a run of an input or of a stored scenario, and returns at once."""
        solving, reading = _options.messages(options)
        if source is None and reading.ListFields():
            raise InputError(["a stored scenario is not read again, so options for reading do not apply to it."])
        request = solver.StartRunRequest(options=solving, request_id=uuid.uuid4().hex, display_name=name)
        if source is None:
            request.scenario_id = scenario_id
        else:
            request.upload.CopyFrom(_upload(source, reading))
        return _parsed(solver.StartRunResponse, self._channel.send("SolverService/StartRun", request)).run

    def watch(self, run_id: str) -> Iterator[run_pb2.Run]:
        """The run now and at each change until it ends, through any restart of the server."""
        away_since = None
        has_answered = False
        while True:
            try:
                for reply in self._channel.follow("SolverService/WatchRun", solver.WatchRunRequest(id=run_id)):
                    run = _parsed(solver.WatchRunResponse, reply).run
                    has_answered = True
                    away_since = None
                    yield run
                    if run.HasField("end_time"):
                        return
            except ServerError as failure:
                away_since = away_since or time.monotonic()
                if failure.code != "UNAVAILABLE" or not has_answered or time.monotonic() - away_since > PATIENCE_SECONDS:
                    raise
            time.sleep(0.5)

    def result(self, run_id: str, *, progress: Progress = False) -> Result:
        """Waits for a run's plan. One that was stopped gives its best so far, if it had one."""
        with ProgressLine(progress) as line:
            for run in self.watch(run_id):
                line.show(describe(run))
        if run.state == run_pb2.RUN_STATE_CANCELLED:
            raise NoPlanError("stopped", outcome_pb2.Diagnosis(summary="the run was cancelled"))
        if run.state == run_pb2.RUN_STATE_FAILED:
            code = next(each.name for each in grpc.StatusCode if each.value[0] == run.error_code)
            raise InputError(run.error.splitlines()) if code == "INVALID_ARGUMENT" else ServerError(code, run.error)
        reply = self._channel.fetch("SolverService/GetRunResult", solver.GetRunResultChunksRequest(id=run_id, with_report=True))
        result = _parsed(solver.GetRunResultResponse, reply)
        if not result.HasField("plan"):
            raise InputError(["that run solved a flow network, which has no plan. Client.save writes its solution."])
        warn(result.plan.warnings)
        if not result.plan.HasField("costs"):
            raise NoPlanError(status_name(result.plan.status), result.plan.diagnosis)
        return Result(self, run_id, result.plan)

    def periods(self, run_id: str) -> Iterator[plan_pb2.PeriodResult]:
        for page in self._pages("SolverService/ListRunPeriods", solver.ListRunPeriodsRequest(id=run_id), solver.ListRunPeriodsResponse):
            yield from page.periods

    def runs(self, scenario_id: str = "") -> Iterator[run_pb2.Run]:
        """The newest first."""
        for page in self._pages("SolverService/ListRuns", solver.ListRunsRequest(scenario_id=scenario_id), solver.ListRunsResponse):
            yield from page.runs

    def run(self, run_id: str) -> run_pb2.Run:
        return self._about_run("GetRun", run_id)

    def stop(self, run_id: str) -> run_pb2.Run:
        """Ends a run with its best plan so far."""
        return self._about_run("StopRun", run_id)

    def cancel(self, run_id: str) -> run_pb2.Run:
        return self._about_run("CancelRun", run_id)

    def delete_run(self, run_id: str) -> None:
        self._channel.call("SolverService/DeleteRun", solver.DeleteRunRequest(id=run_id))

    def create_scenario(self, source: Source, **options: "Unpack[_options.Options]") -> stored.ScenarioInfo:
        request = stored.CreateScenarioRequest(upload=_upload(source, _options.messages(options)[1]))
        created = _parsed(stored.CreateScenarioResponse, self._channel.send("ScenarioService/CreateScenario", request))
        warn(created.warnings)
        return created.info

    def scenario(self, scenario_id: str) -> tuple[scenario_pb2.Scenario, stored.ScenarioInfo]:
        reply = self._channel.fetch("ScenarioService/GetScenario", stored.GetScenarioChunksRequest(id=scenario_id))
        found = _parsed(stored.GetScenarioResponse, reply)
        return found.scenario, found.info

    def update_scenario(self, scenario: scenario_pb2.Scenario, info: stored.ScenarioInfo) -> stored.ScenarioInfo:
        """Fails as ABORTED if it has changed since `info` was read."""
        request = stored.UpdateScenarioRequest(id=info.id, etag=info.etag, scenario=scenario)
        return _parsed(stored.UpdateScenarioResponse, self._channel.send("ScenarioService/UpdateScenario", request)).info

    def scenarios(self, query: str = "") -> Iterator[stored.ScenarioInfo]:
        for page in self._pages("ScenarioService/ListScenarios", stored.ListScenariosRequest(query=query), stored.ListScenariosResponse):
            yield from page.scenarios

    def delete_scenario(self, scenario_id: str) -> None:
        self._channel.call("ScenarioService/DeleteScenario", stored.DeleteScenarioRequest(id=scenario_id))

    def save(self, run_id: str, path: str | os.PathLike[str]) -> None:
        """Writes a finished run's result, in the format that the extension names."""
        self._export(files.ExportRequest(run_id=run_id, with_report=True), Path(path))

    def convert(self, source: Source, path: str | os.PathLike[str], **options: "Unpack[_options.Options]") -> None:
        """Writes an input in another format."""
        self._export(files.ExportRequest(upload=_upload(source, _options.messages(options)[1])), Path(path))

    def _export(self, request: files.ExportRequest, path: Path) -> None:
        request.format = path.suffix.lstrip(".").lower()
        file = _parsed(files.ExportResponse, self._channel.exchange("FileService/Export", request))
        warn(file.warnings)
        path.write_bytes(file.content)

    def _about_run(self, method: str, run_id: str) -> run_pb2.Run:
        """These calls' messages are alike."""
        return _parsed(solver.GetRunResponse, self._channel.call(f"SolverService/{method}", solver.GetRunRequest(id=run_id))).run

    def _pages(self, method: str, request: Any, kind: Any) -> Iterator[Any]:
        while True:
            page = kind.FromString(self._channel.call(method, request))
            yield page
            request.page_token = page.next_page_token
            if not request.page_token:
                return


def warn(texts: Iterable[str]) -> None:
    for text in texts:
        warnings.warn(text, CemnfWarning, stacklevel=3)


def _parsed(kind: type[Message], content: bytes) -> Message:
    message: Any = kind()
    message.ParseFromString(content)
    return cast(Message, message)


def _upload(source: Source, settings: upload_pb2.ReadSettings) -> upload_pb2.Upload:
    if isinstance(source, Mapping):
        try:
            source = json_format.ParseDict(dict(source), scenario_pb2.Scenario())
        except json_format.ParseError as refusal:
            raise InputError([str(refusal)]) from None
    if isinstance(source, scenario_pb2.Scenario):
        contents = {"scenario.binpb": source.SerializeToString()}
    else:
        path = Path(cast(str, source))
        paths = [each for each in sorted(path.iterdir()) if each.suffix.lower() in TABLES] if path.is_dir() else [path]
        contents = {each.name: each.read_bytes() for each in paths}
    return upload_pb2.Upload(files=[upload_pb2.UploadedFile(name=name, content=each) for name, each in contents.items()], settings=settings)
