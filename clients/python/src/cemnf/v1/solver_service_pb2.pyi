from cemnf.v1 import flow_pb2 as _flow_pb2
from cemnf.v1 import plan_pb2 as _plan_pb2
from cemnf.v1 import report_pb2 as _report_pb2
from cemnf.v1 import run_pb2 as _run_pb2
from cemnf.v1 import scenario_pb2 as _scenario_pb2
from cemnf.v1 import upload_pb2 as _upload_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class CancelRunRequest(_message.Message):
    __slots__ = ["id"]
    ID_FIELD_NUMBER: _ClassVar[int]
    id: str
    def __init__(self, id: _Optional[str] = ...) -> None: ...

class CancelRunResponse(_message.Message):
    __slots__ = ["run"]
    RUN_FIELD_NUMBER: _ClassVar[int]
    run: _run_pb2.Run
    def __init__(self, run: _Optional[_Union[_run_pb2.Run, _Mapping]] = ...) -> None: ...

class DeleteRunRequest(_message.Message):
    __slots__ = ["id"]
    ID_FIELD_NUMBER: _ClassVar[int]
    id: str
    def __init__(self, id: _Optional[str] = ...) -> None: ...

class DeleteRunResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class GetRunInputChunksRequest(_message.Message):
    __slots__ = ["id", "with_upload"]
    ID_FIELD_NUMBER: _ClassVar[int]
    WITH_UPLOAD_FIELD_NUMBER: _ClassVar[int]
    id: str
    with_upload: bool
    def __init__(self, id: _Optional[str] = ..., with_upload: bool = ...) -> None: ...

class GetRunInputChunksResponse(_message.Message):
    __slots__ = ["chunk"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    chunk: bytes
    def __init__(self, chunk: _Optional[bytes] = ...) -> None: ...

class GetRunInputRequest(_message.Message):
    __slots__ = ["id", "with_upload"]
    ID_FIELD_NUMBER: _ClassVar[int]
    WITH_UPLOAD_FIELD_NUMBER: _ClassVar[int]
    id: str
    with_upload: bool
    def __init__(self, id: _Optional[str] = ..., with_upload: bool = ...) -> None: ...

class GetRunInputResponse(_message.Message):
    __slots__ = ["network", "scenario", "upload"]
    NETWORK_FIELD_NUMBER: _ClassVar[int]
    SCENARIO_FIELD_NUMBER: _ClassVar[int]
    UPLOAD_FIELD_NUMBER: _ClassVar[int]
    network: _flow_pb2.FlowNetwork
    scenario: _scenario_pb2.Scenario
    upload: _upload_pb2.Upload
    def __init__(self, scenario: _Optional[_Union[_scenario_pb2.Scenario, _Mapping]] = ..., network: _Optional[_Union[_flow_pb2.FlowNetwork, _Mapping]] = ..., upload: _Optional[_Union[_upload_pb2.Upload, _Mapping]] = ...) -> None: ...

class GetRunRequest(_message.Message):
    __slots__ = ["id"]
    ID_FIELD_NUMBER: _ClassVar[int]
    id: str
    def __init__(self, id: _Optional[str] = ...) -> None: ...

class GetRunResponse(_message.Message):
    __slots__ = ["run"]
    RUN_FIELD_NUMBER: _ClassVar[int]
    run: _run_pb2.Run
    def __init__(self, run: _Optional[_Union[_run_pb2.Run, _Mapping]] = ...) -> None: ...

class GetRunResultChunksRequest(_message.Message):
    __slots__ = ["id", "with_report", "with_schedule"]
    ID_FIELD_NUMBER: _ClassVar[int]
    WITH_REPORT_FIELD_NUMBER: _ClassVar[int]
    WITH_SCHEDULE_FIELD_NUMBER: _ClassVar[int]
    id: str
    with_report: bool
    with_schedule: bool
    def __init__(self, id: _Optional[str] = ..., with_schedule: bool = ..., with_report: bool = ...) -> None: ...

class GetRunResultChunksResponse(_message.Message):
    __slots__ = ["chunk"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    chunk: bytes
    def __init__(self, chunk: _Optional[bytes] = ...) -> None: ...

class GetRunResultRequest(_message.Message):
    __slots__ = ["id", "with_report", "with_schedule"]
    ID_FIELD_NUMBER: _ClassVar[int]
    WITH_REPORT_FIELD_NUMBER: _ClassVar[int]
    WITH_SCHEDULE_FIELD_NUMBER: _ClassVar[int]
    id: str
    with_report: bool
    with_schedule: bool
    def __init__(self, id: _Optional[str] = ..., with_schedule: bool = ..., with_report: bool = ...) -> None: ...

class GetRunResultResponse(_message.Message):
    __slots__ = ["plan", "solution"]
    PLAN_FIELD_NUMBER: _ClassVar[int]
    SOLUTION_FIELD_NUMBER: _ClassVar[int]
    plan: _plan_pb2.Plan
    solution: _flow_pb2.FlowSolution
    def __init__(self, plan: _Optional[_Union[_plan_pb2.Plan, _Mapping]] = ..., solution: _Optional[_Union[_flow_pb2.FlowSolution, _Mapping]] = ...) -> None: ...

class GetRunSeriesChunksRequest(_message.Message):
    __slots__ = ["request"]
    REQUEST_FIELD_NUMBER: _ClassVar[int]
    request: GetRunSeriesRequest
    def __init__(self, request: _Optional[_Union[GetRunSeriesRequest, _Mapping]] = ...) -> None: ...

class GetRunSeriesChunksResponse(_message.Message):
    __slots__ = ["chunk"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    chunk: bytes
    def __init__(self, chunk: _Optional[bytes] = ...) -> None: ...

class GetRunSeriesRequest(_message.Message):
    __slots__ = ["element", "element_id", "id"]
    ELEMENT_FIELD_NUMBER: _ClassVar[int]
    ELEMENT_ID_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    element: str
    element_id: str
    id: str
    def __init__(self, id: _Optional[str] = ..., element: _Optional[str] = ..., element_id: _Optional[str] = ...) -> None: ...

class GetRunSeriesResponse(_message.Message):
    __slots__ = ["series"]
    SERIES_FIELD_NUMBER: _ClassVar[int]
    series: _containers.RepeatedCompositeFieldContainer[_report_pb2.TimeSeries]
    def __init__(self, series: _Optional[_Iterable[_Union[_report_pb2.TimeSeries, _Mapping]]] = ...) -> None: ...

class ListRunPeriodsRequest(_message.Message):
    __slots__ = ["first_period", "id", "page_size", "page_token", "totals_only"]
    FIRST_PERIOD_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    PAGE_SIZE_FIELD_NUMBER: _ClassVar[int]
    PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    TOTALS_ONLY_FIELD_NUMBER: _ClassVar[int]
    first_period: int
    id: str
    page_size: int
    page_token: str
    totals_only: bool
    def __init__(self, id: _Optional[str] = ..., page_size: _Optional[int] = ..., page_token: _Optional[str] = ..., totals_only: bool = ..., first_period: _Optional[int] = ...) -> None: ...

class ListRunPeriodsResponse(_message.Message):
    __slots__ = ["commodities", "next_page_token", "periods"]
    COMMODITIES_FIELD_NUMBER: _ClassVar[int]
    NEXT_PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    PERIODS_FIELD_NUMBER: _ClassVar[int]
    commodities: _containers.RepeatedScalarFieldContainer[str]
    next_page_token: str
    periods: _containers.RepeatedCompositeFieldContainer[_plan_pb2.PeriodResult]
    def __init__(self, periods: _Optional[_Iterable[_Union[_plan_pb2.PeriodResult, _Mapping]]] = ..., next_page_token: _Optional[str] = ..., commodities: _Optional[_Iterable[str]] = ...) -> None: ...

class ListRunsRequest(_message.Message):
    __slots__ = ["page_size", "page_token", "scenario_id", "state"]
    PAGE_SIZE_FIELD_NUMBER: _ClassVar[int]
    PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    SCENARIO_ID_FIELD_NUMBER: _ClassVar[int]
    STATE_FIELD_NUMBER: _ClassVar[int]
    page_size: int
    page_token: str
    scenario_id: str
    state: _run_pb2.RunState
    def __init__(self, page_size: _Optional[int] = ..., page_token: _Optional[str] = ..., state: _Optional[_Union[_run_pb2.RunState, str]] = ..., scenario_id: _Optional[str] = ...) -> None: ...

class ListRunsResponse(_message.Message):
    __slots__ = ["next_page_token", "runs"]
    NEXT_PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    RUNS_FIELD_NUMBER: _ClassVar[int]
    next_page_token: str
    runs: _containers.RepeatedCompositeFieldContainer[_run_pb2.Run]
    def __init__(self, runs: _Optional[_Iterable[_Union[_run_pb2.Run, _Mapping]]] = ..., next_page_token: _Optional[str] = ...) -> None: ...

class RenameRunRequest(_message.Message):
    __slots__ = ["display_name", "id"]
    DISPLAY_NAME_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    display_name: str
    id: str
    def __init__(self, id: _Optional[str] = ..., display_name: _Optional[str] = ...) -> None: ...

class RenameRunResponse(_message.Message):
    __slots__ = ["run"]
    RUN_FIELD_NUMBER: _ClassVar[int]
    run: _run_pb2.Run
    def __init__(self, run: _Optional[_Union[_run_pb2.Run, _Mapping]] = ...) -> None: ...

class SolveRequest(_message.Message):
    __slots__ = ["network", "options", "scenario", "with_report", "with_schedule"]
    NETWORK_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    SCENARIO_FIELD_NUMBER: _ClassVar[int]
    WITH_REPORT_FIELD_NUMBER: _ClassVar[int]
    WITH_SCHEDULE_FIELD_NUMBER: _ClassVar[int]
    network: _flow_pb2.FlowNetwork
    options: _run_pb2.SolveOptions
    scenario: _scenario_pb2.Scenario
    with_report: bool
    with_schedule: bool
    def __init__(self, scenario: _Optional[_Union[_scenario_pb2.Scenario, _Mapping]] = ..., network: _Optional[_Union[_flow_pb2.FlowNetwork, _Mapping]] = ..., options: _Optional[_Union[_run_pb2.SolveOptions, _Mapping]] = ..., with_schedule: bool = ..., with_report: bool = ...) -> None: ...

class SolveResponse(_message.Message):
    __slots__ = ["plan", "solution"]
    PLAN_FIELD_NUMBER: _ClassVar[int]
    SOLUTION_FIELD_NUMBER: _ClassVar[int]
    plan: _plan_pb2.Plan
    solution: _flow_pb2.FlowSolution
    def __init__(self, plan: _Optional[_Union[_plan_pb2.Plan, _Mapping]] = ..., solution: _Optional[_Union[_flow_pb2.FlowSolution, _Mapping]] = ...) -> None: ...

class StartRunChunksRequest(_message.Message):
    __slots__ = ["chunk"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    chunk: bytes
    def __init__(self, chunk: _Optional[bytes] = ...) -> None: ...

class StartRunChunksResponse(_message.Message):
    __slots__ = ["run"]
    RUN_FIELD_NUMBER: _ClassVar[int]
    run: _run_pb2.Run
    def __init__(self, run: _Optional[_Union[_run_pb2.Run, _Mapping]] = ...) -> None: ...

class StartRunRequest(_message.Message):
    __slots__ = ["display_name", "network", "options", "request_id", "scenario", "scenario_etag", "scenario_id", "upload"]
    DISPLAY_NAME_FIELD_NUMBER: _ClassVar[int]
    NETWORK_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    REQUEST_ID_FIELD_NUMBER: _ClassVar[int]
    SCENARIO_ETAG_FIELD_NUMBER: _ClassVar[int]
    SCENARIO_FIELD_NUMBER: _ClassVar[int]
    SCENARIO_ID_FIELD_NUMBER: _ClassVar[int]
    UPLOAD_FIELD_NUMBER: _ClassVar[int]
    display_name: str
    network: _flow_pb2.FlowNetwork
    options: _run_pb2.SolveOptions
    request_id: str
    scenario: _scenario_pb2.Scenario
    scenario_etag: str
    scenario_id: str
    upload: _upload_pb2.Upload
    def __init__(self, scenario: _Optional[_Union[_scenario_pb2.Scenario, _Mapping]] = ..., network: _Optional[_Union[_flow_pb2.FlowNetwork, _Mapping]] = ..., scenario_id: _Optional[str] = ..., options: _Optional[_Union[_run_pb2.SolveOptions, _Mapping]] = ..., request_id: _Optional[str] = ..., display_name: _Optional[str] = ..., scenario_etag: _Optional[str] = ..., upload: _Optional[_Union[_upload_pb2.Upload, _Mapping]] = ...) -> None: ...

class StartRunResponse(_message.Message):
    __slots__ = ["run"]
    RUN_FIELD_NUMBER: _ClassVar[int]
    run: _run_pb2.Run
    def __init__(self, run: _Optional[_Union[_run_pb2.Run, _Mapping]] = ...) -> None: ...

class StopRunRequest(_message.Message):
    __slots__ = ["id"]
    ID_FIELD_NUMBER: _ClassVar[int]
    id: str
    def __init__(self, id: _Optional[str] = ...) -> None: ...

class StopRunResponse(_message.Message):
    __slots__ = ["run"]
    RUN_FIELD_NUMBER: _ClassVar[int]
    run: _run_pb2.Run
    def __init__(self, run: _Optional[_Union[_run_pb2.Run, _Mapping]] = ...) -> None: ...

class WatchRunRequest(_message.Message):
    __slots__ = ["id"]
    ID_FIELD_NUMBER: _ClassVar[int]
    id: str
    def __init__(self, id: _Optional[str] = ...) -> None: ...

class WatchRunResponse(_message.Message):
    __slots__ = ["run"]
    RUN_FIELD_NUMBER: _ClassVar[int]
    run: _run_pb2.Run
    def __init__(self, run: _Optional[_Union[_run_pb2.Run, _Mapping]] = ...) -> None: ...
