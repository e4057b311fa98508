from cemnf.v1 import schedule_pb2 as _schedule_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor
FINDING_KIND_CONFLICT: FindingKind
FINDING_KIND_LIMIT: FindingKind
FINDING_KIND_NEGATIVE_CYCLE: FindingKind
FINDING_KIND_PROFIT: FindingKind
FINDING_KIND_SHORTAGE: FindingKind
FINDING_KIND_SURPLUS: FindingKind
FINDING_KIND_UNBALANCED: FindingKind
FINDING_KIND_UNSPECIFIED: FindingKind
SOLVE_STATUS_INFEASIBLE: SolveStatus
SOLVE_STATUS_OPTIMAL: SolveStatus
SOLVE_STATUS_STOPPED: SolveStatus
SOLVE_STATUS_UNBOUNDED: SolveStatus
SOLVE_STATUS_UNSPECIFIED: SolveStatus

class Diagnosis(_message.Message):
    __slots__ = ["findings", "periods", "ray", "summary"]
    FINDINGS_FIELD_NUMBER: _ClassVar[int]
    PERIODS_FIELD_NUMBER: _ClassVar[int]
    RAY_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    findings: _containers.RepeatedCompositeFieldContainer[Finding]
    periods: _containers.RepeatedScalarFieldContainer[str]
    ray: _schedule_pb2.PackedSchedule
    summary: str
    def __init__(self, summary: _Optional[str] = ..., findings: _Optional[_Iterable[_Union[Finding, _Mapping]]] = ..., periods: _Optional[_Iterable[str]] = ..., ray: _Optional[_Union[_schedule_pb2.PackedSchedule, _Mapping]] = ...) -> None: ...

class Finding(_message.Message):
    __slots__ = ["amount", "arcs", "converters", "generators", "kind", "limits", "lines", "message", "nodes", "periods", "requirements", "stores"]
    AMOUNT_FIELD_NUMBER: _ClassVar[int]
    ARCS_FIELD_NUMBER: _ClassVar[int]
    CONVERTERS_FIELD_NUMBER: _ClassVar[int]
    GENERATORS_FIELD_NUMBER: _ClassVar[int]
    KIND_FIELD_NUMBER: _ClassVar[int]
    LIMITS_FIELD_NUMBER: _ClassVar[int]
    LINES_FIELD_NUMBER: _ClassVar[int]
    MESSAGE_FIELD_NUMBER: _ClassVar[int]
    NODES_FIELD_NUMBER: _ClassVar[int]
    PERIODS_FIELD_NUMBER: _ClassVar[int]
    REQUIREMENTS_FIELD_NUMBER: _ClassVar[int]
    STORES_FIELD_NUMBER: _ClassVar[int]
    amount: float
    arcs: _containers.RepeatedScalarFieldContainer[int]
    converters: _containers.RepeatedScalarFieldContainer[str]
    generators: _containers.RepeatedScalarFieldContainer[str]
    kind: FindingKind
    limits: _containers.RepeatedScalarFieldContainer[str]
    lines: _containers.RepeatedScalarFieldContainer[str]
    message: str
    nodes: _containers.RepeatedScalarFieldContainer[str]
    periods: _containers.RepeatedScalarFieldContainer[str]
    requirements: _containers.RepeatedScalarFieldContainer[str]
    stores: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, kind: _Optional[_Union[FindingKind, str]] = ..., message: _Optional[str] = ..., amount: _Optional[float] = ..., nodes: _Optional[_Iterable[str]] = ..., lines: _Optional[_Iterable[str]] = ..., generators: _Optional[_Iterable[str]] = ..., requirements: _Optional[_Iterable[str]] = ..., arcs: _Optional[_Iterable[int]] = ..., periods: _Optional[_Iterable[str]] = ..., converters: _Optional[_Iterable[str]] = ..., stores: _Optional[_Iterable[str]] = ..., limits: _Optional[_Iterable[str]] = ...) -> None: ...

class Stats(_message.Message):
    __slots__ = ["bytes_sent", "finish_pushes", "grains", "iterations", "method", "phases", "pivots", "price_rises", "pushes", "rounds", "silos", "solve_seconds", "threads"]
    BYTES_SENT_FIELD_NUMBER: _ClassVar[int]
    FINISH_PUSHES_FIELD_NUMBER: _ClassVar[int]
    GRAINS_FIELD_NUMBER: _ClassVar[int]
    ITERATIONS_FIELD_NUMBER: _ClassVar[int]
    METHOD_FIELD_NUMBER: _ClassVar[int]
    PHASES_FIELD_NUMBER: _ClassVar[int]
    PIVOTS_FIELD_NUMBER: _ClassVar[int]
    PRICE_RISES_FIELD_NUMBER: _ClassVar[int]
    PUSHES_FIELD_NUMBER: _ClassVar[int]
    ROUNDS_FIELD_NUMBER: _ClassVar[int]
    SILOS_FIELD_NUMBER: _ClassVar[int]
    SOLVE_SECONDS_FIELD_NUMBER: _ClassVar[int]
    THREADS_FIELD_NUMBER: _ClassVar[int]
    bytes_sent: int
    finish_pushes: int
    grains: int
    iterations: int
    method: str
    phases: int
    pivots: int
    price_rises: int
    pushes: int
    rounds: int
    silos: int
    solve_seconds: float
    threads: int
    def __init__(self, solve_seconds: _Optional[float] = ..., threads: _Optional[int] = ..., grains: _Optional[int] = ..., silos: _Optional[int] = ..., phases: _Optional[int] = ..., pushes: _Optional[int] = ..., price_rises: _Optional[int] = ..., rounds: _Optional[int] = ..., finish_pushes: _Optional[int] = ..., bytes_sent: _Optional[int] = ..., pivots: _Optional[int] = ..., method: _Optional[str] = ..., iterations: _Optional[int] = ...) -> None: ...

class SolveStatus(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class FindingKind(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
