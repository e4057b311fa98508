from cemnf.v1 import outcome_pb2 as _outcome_pb2
from cemnf.v1 import run_pb2 as _run_pb2
from cemnf.v1 import scenario_pb2 as _scenario_pb2
from cemnf.v1 import user_pb2 as _user_pb2
from google.protobuf import timestamp_pb2 as _timestamp_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor
LEVER_KIND_ALL_COSTS: LeverKind
LEVER_KIND_BUILDING_COST: LeverKind
LEVER_KIND_DEMAND: LeverKind
LEVER_KIND_LIMIT: LeverKind
LEVER_KIND_LINE_CAPACITY: LeverKind
LEVER_KIND_RUNNING_COST: LeverKind
LEVER_KIND_UNSPECIFIED: LeverKind

class Built(_message.Message):
    __slots__ = ["amount", "commodity", "cost", "element"]
    AMOUNT_FIELD_NUMBER: _ClassVar[int]
    COMMODITY_FIELD_NUMBER: _ClassVar[int]
    COST_FIELD_NUMBER: _ClassVar[int]
    ELEMENT_FIELD_NUMBER: _ClassVar[int]
    amount: float
    commodity: str
    cost: float
    element: str
    def __init__(self, element: _Optional[str] = ..., commodity: _Optional[str] = ..., amount: _Optional[float] = ..., cost: _Optional[float] = ...) -> None: ...

class DeleteSweepRequest(_message.Message):
    __slots__ = ["id"]
    ID_FIELD_NUMBER: _ClassVar[int]
    id: str
    def __init__(self, id: _Optional[str] = ...) -> None: ...

class DeleteSweepResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class GetSweepRequest(_message.Message):
    __slots__ = ["id"]
    ID_FIELD_NUMBER: _ClassVar[int]
    id: str
    def __init__(self, id: _Optional[str] = ...) -> None: ...

class GetSweepResponse(_message.Message):
    __slots__ = ["sweep"]
    SWEEP_FIELD_NUMBER: _ClassVar[int]
    sweep: Sweep
    def __init__(self, sweep: _Optional[_Union[Sweep, _Mapping]] = ...) -> None: ...

class Lever(_message.Message):
    __slots__ = ["kind", "target"]
    KIND_FIELD_NUMBER: _ClassVar[int]
    TARGET_FIELD_NUMBER: _ClassVar[int]
    kind: LeverKind
    target: str
    def __init__(self, kind: _Optional[_Union[LeverKind, str]] = ..., target: _Optional[str] = ...) -> None: ...

class ListSweepsRequest(_message.Message):
    __slots__ = ["page_size", "page_token"]
    PAGE_SIZE_FIELD_NUMBER: _ClassVar[int]
    PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    page_size: int
    page_token: str
    def __init__(self, page_size: _Optional[int] = ..., page_token: _Optional[str] = ...) -> None: ...

class ListSweepsResponse(_message.Message):
    __slots__ = ["next_page_token", "sweeps"]
    NEXT_PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    SWEEPS_FIELD_NUMBER: _ClassVar[int]
    next_page_token: str
    sweeps: _containers.RepeatedCompositeFieldContainer[Sweep]
    def __init__(self, sweeps: _Optional[_Iterable[_Union[Sweep, _Mapping]]] = ..., next_page_token: _Optional[str] = ...) -> None: ...

class StartSweepRequest(_message.Message):
    __slots__ = ["lever", "options", "scenario_id", "values"]
    LEVER_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    SCENARIO_ID_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    lever: Lever
    options: _run_pb2.SolveOptions
    scenario_id: str
    values: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, scenario_id: _Optional[str] = ..., lever: _Optional[_Union[Lever, _Mapping]] = ..., values: _Optional[_Iterable[float]] = ..., options: _Optional[_Union[_run_pb2.SolveOptions, _Mapping]] = ...) -> None: ...

class StartSweepResponse(_message.Message):
    __slots__ = ["sweep"]
    SWEEP_FIELD_NUMBER: _ClassVar[int]
    sweep: Sweep
    def __init__(self, sweep: _Optional[_Union[Sweep, _Mapping]] = ...) -> None: ...

class Sweep(_message.Message):
    __slots__ = ["create_time", "display_name", "id", "lever", "owner", "points", "scenario_id", "units"]
    CREATE_TIME_FIELD_NUMBER: _ClassVar[int]
    DISPLAY_NAME_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    LEVER_FIELD_NUMBER: _ClassVar[int]
    OWNER_FIELD_NUMBER: _ClassVar[int]
    POINTS_FIELD_NUMBER: _ClassVar[int]
    SCENARIO_ID_FIELD_NUMBER: _ClassVar[int]
    UNITS_FIELD_NUMBER: _ClassVar[int]
    create_time: _timestamp_pb2.Timestamp
    display_name: str
    id: str
    lever: Lever
    owner: _user_pb2.User
    points: _containers.RepeatedCompositeFieldContainer[SweepPoint]
    scenario_id: str
    units: _scenario_pb2.UnitNames
    def __init__(self, id: _Optional[str] = ..., display_name: _Optional[str] = ..., scenario_id: _Optional[str] = ..., lever: _Optional[_Union[Lever, _Mapping]] = ..., points: _Optional[_Iterable[_Union[SweepPoint, _Mapping]]] = ..., units: _Optional[_Union[_scenario_pb2.UnitNames, _Mapping]] = ..., create_time: _Optional[_Union[_timestamp_pb2.Timestamp, _Mapping]] = ..., owner: _Optional[_Union[_user_pb2.User, _Mapping]] = ...) -> None: ...

class SweepFigures(_message.Message):
    __slots__ = ["building_cost", "built", "emissions", "limit_price", "shortfall", "total_cost"]
    BUILDING_COST_FIELD_NUMBER: _ClassVar[int]
    BUILT_FIELD_NUMBER: _ClassVar[int]
    EMISSIONS_FIELD_NUMBER: _ClassVar[int]
    LIMIT_PRICE_FIELD_NUMBER: _ClassVar[int]
    SHORTFALL_FIELD_NUMBER: _ClassVar[int]
    TOTAL_COST_FIELD_NUMBER: _ClassVar[int]
    building_cost: float
    built: _containers.RepeatedCompositeFieldContainer[Built]
    emissions: float
    limit_price: float
    shortfall: float
    total_cost: float
    def __init__(self, total_cost: _Optional[float] = ..., building_cost: _Optional[float] = ..., emissions: _Optional[float] = ..., shortfall: _Optional[float] = ..., limit_price: _Optional[float] = ..., built: _Optional[_Iterable[_Union[Built, _Mapping]]] = ...) -> None: ...

class SweepPoint(_message.Message):
    __slots__ = ["figures", "run_id", "state", "status", "value"]
    FIGURES_FIELD_NUMBER: _ClassVar[int]
    RUN_ID_FIELD_NUMBER: _ClassVar[int]
    STATE_FIELD_NUMBER: _ClassVar[int]
    STATUS_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    figures: SweepFigures
    run_id: str
    state: _run_pb2.RunState
    status: _outcome_pb2.SolveStatus
    value: float
    def __init__(self, value: _Optional[float] = ..., run_id: _Optional[str] = ..., state: _Optional[_Union[_run_pb2.RunState, str]] = ..., status: _Optional[_Union[_outcome_pb2.SolveStatus, str]] = ..., figures: _Optional[_Union[SweepFigures, _Mapping]] = ...) -> None: ...

class LeverKind(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
