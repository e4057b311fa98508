from cemnf.v1 import flow_pb2 as _flow_pb2
from cemnf.v1 import outcome_pb2 as _outcome_pb2
from cemnf.v1 import user_pb2 as _user_pb2
from google.protobuf import timestamp_pb2 as _timestamp_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor
ENGINE_CLUSTER: Engine
ENGINE_LOCAL: Engine
ENGINE_UNSPECIFIED: Engine
METHOD_AUTO: Method
METHOD_BARRIER: Method
METHOD_SIMPLEX: Method
METHOD_UNSPECIFIED: Method
RUN_STATE_CANCELLED: RunState
RUN_STATE_FAILED: RunState
RUN_STATE_FINISHED: RunState
RUN_STATE_QUEUED: RunState
RUN_STATE_RUNNING: RunState
RUN_STATE_UNSPECIFIED: RunState

class Progress(_message.Message):
    __slots__ = ["cost", "epsilon", "explaining", "imbalance", "lower_bound", "phase", "silos", "surplus", "upper_bound"]
    COST_FIELD_NUMBER: _ClassVar[int]
    EPSILON_FIELD_NUMBER: _ClassVar[int]
    EXPLAINING_FIELD_NUMBER: _ClassVar[int]
    IMBALANCE_FIELD_NUMBER: _ClassVar[int]
    LOWER_BOUND_FIELD_NUMBER: _ClassVar[int]
    PHASE_FIELD_NUMBER: _ClassVar[int]
    SILOS_FIELD_NUMBER: _ClassVar[int]
    SURPLUS_FIELD_NUMBER: _ClassVar[int]
    UPPER_BOUND_FIELD_NUMBER: _ClassVar[int]
    cost: float
    epsilon: float
    explaining: bool
    imbalance: float
    lower_bound: float
    phase: int
    silos: _containers.RepeatedScalarFieldContainer[str]
    surplus: float
    upper_bound: float
    def __init__(self, phase: _Optional[int] = ..., epsilon: _Optional[float] = ..., surplus: _Optional[float] = ..., silos: _Optional[_Iterable[str]] = ..., lower_bound: _Optional[float] = ..., upper_bound: _Optional[float] = ..., cost: _Optional[float] = ..., imbalance: _Optional[float] = ..., explaining: bool = ...) -> None: ...

class Run(_message.Message):
    __slots__ = ["attempts", "create_time", "display_name", "end_time", "error", "error_code", "history", "id", "input_warnings", "memory_bytes", "method", "options", "owner", "progress", "request_id", "scenario_etag", "scenario_id", "seconds_spent", "state", "stats", "status", "total_cost", "trace_parent"]
    ATTEMPTS_FIELD_NUMBER: _ClassVar[int]
    CREATE_TIME_FIELD_NUMBER: _ClassVar[int]
    DISPLAY_NAME_FIELD_NUMBER: _ClassVar[int]
    END_TIME_FIELD_NUMBER: _ClassVar[int]
    ERROR_CODE_FIELD_NUMBER: _ClassVar[int]
    ERROR_FIELD_NUMBER: _ClassVar[int]
    HISTORY_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    INPUT_WARNINGS_FIELD_NUMBER: _ClassVar[int]
    MEMORY_BYTES_FIELD_NUMBER: _ClassVar[int]
    METHOD_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    OWNER_FIELD_NUMBER: _ClassVar[int]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    REQUEST_ID_FIELD_NUMBER: _ClassVar[int]
    SCENARIO_ETAG_FIELD_NUMBER: _ClassVar[int]
    SCENARIO_ID_FIELD_NUMBER: _ClassVar[int]
    SECONDS_SPENT_FIELD_NUMBER: _ClassVar[int]
    STATE_FIELD_NUMBER: _ClassVar[int]
    STATS_FIELD_NUMBER: _ClassVar[int]
    STATUS_FIELD_NUMBER: _ClassVar[int]
    TOTAL_COST_FIELD_NUMBER: _ClassVar[int]
    TRACE_PARENT_FIELD_NUMBER: _ClassVar[int]
    attempts: int
    create_time: _timestamp_pb2.Timestamp
    display_name: str
    end_time: _timestamp_pb2.Timestamp
    error: str
    error_code: int
    history: _containers.RepeatedCompositeFieldContainer[Progress]
    id: str
    input_warnings: _containers.RepeatedScalarFieldContainer[str]
    memory_bytes: int
    method: str
    options: SolveOptions
    owner: _user_pb2.User
    progress: Progress
    request_id: str
    scenario_etag: str
    scenario_id: str
    seconds_spent: float
    state: RunState
    stats: _outcome_pb2.Stats
    status: _outcome_pb2.SolveStatus
    total_cost: float
    trace_parent: str
    def __init__(self, id: _Optional[str] = ..., display_name: _Optional[str] = ..., scenario_id: _Optional[str] = ..., request_id: _Optional[str] = ..., options: _Optional[_Union[SolveOptions, _Mapping]] = ..., state: _Optional[_Union[RunState, str]] = ..., attempts: _Optional[int] = ..., progress: _Optional[_Union[Progress, _Mapping]] = ..., status: _Optional[_Union[_outcome_pb2.SolveStatus, str]] = ..., total_cost: _Optional[float] = ..., stats: _Optional[_Union[_outcome_pb2.Stats, _Mapping]] = ..., error: _Optional[str] = ..., error_code: _Optional[int] = ..., create_time: _Optional[_Union[_timestamp_pb2.Timestamp, _Mapping]] = ..., end_time: _Optional[_Union[_timestamp_pb2.Timestamp, _Mapping]] = ..., history: _Optional[_Iterable[_Union[Progress, _Mapping]]] = ..., trace_parent: _Optional[str] = ..., memory_bytes: _Optional[int] = ..., seconds_spent: _Optional[float] = ..., method: _Optional[str] = ..., scenario_etag: _Optional[str] = ..., input_warnings: _Optional[_Iterable[str]] = ..., owner: _Optional[_Union[_user_pb2.User, _Mapping]] = ...) -> None: ...

class SolveOptions(_message.Message):
    __slots__ = ["engine", "form", "gap", "method", "subnodes_per_grain", "threads", "time_limit_seconds"]
    ENGINE_FIELD_NUMBER: _ClassVar[int]
    FORM_FIELD_NUMBER: _ClassVar[int]
    GAP_FIELD_NUMBER: _ClassVar[int]
    METHOD_FIELD_NUMBER: _ClassVar[int]
    SUBNODES_PER_GRAIN_FIELD_NUMBER: _ClassVar[int]
    THREADS_FIELD_NUMBER: _ClassVar[int]
    TIME_LIMIT_SECONDS_FIELD_NUMBER: _ClassVar[int]
    engine: Engine
    form: _flow_pb2.Form
    gap: float
    method: Method
    subnodes_per_grain: int
    threads: int
    time_limit_seconds: float
    def __init__(self, form: _Optional[_Union[_flow_pb2.Form, str]] = ..., engine: _Optional[_Union[Engine, str]] = ..., threads: _Optional[int] = ..., time_limit_seconds: _Optional[float] = ..., subnodes_per_grain: _Optional[int] = ..., gap: _Optional[float] = ..., method: _Optional[_Union[Method, str]] = ...) -> None: ...

class Engine(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class Method(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class RunState(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
