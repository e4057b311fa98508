from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class PackedSchedule(_message.Message):
    __slots__ = ["built", "chunks", "limit_prices"]
    BUILT_FIELD_NUMBER: _ClassVar[int]
    CHUNKS_FIELD_NUMBER: _ClassVar[int]
    LIMIT_PRICES_FIELD_NUMBER: _ClassVar[int]
    built: _containers.RepeatedScalarFieldContainer[float]
    chunks: _containers.RepeatedCompositeFieldContainer[ScheduleChunk]
    limit_prices: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, chunks: _Optional[_Iterable[_Union[ScheduleChunk, _Mapping]]] = ..., built: _Optional[_Iterable[float]] = ..., limit_prices: _Optional[_Iterable[float]] = ...) -> None: ...

class ScheduleChunk(_message.Message):
    __slots__ = ["first_period", "period_count", "values"]
    FIRST_PERIOD_FIELD_NUMBER: _ClassVar[int]
    PERIOD_COUNT_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    first_period: int
    period_count: int
    values: bytes
    def __init__(self, first_period: _Optional[int] = ..., period_count: _Optional[int] = ..., values: _Optional[bytes] = ...) -> None: ...
