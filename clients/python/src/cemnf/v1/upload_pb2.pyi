from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class ReadSettings(_message.Message):
    __slots__ = ["decimal", "encoding", "ignore_unsupported", "scale_demand", "shortfall_cost", "transport", "voltage_law"]
    DECIMAL_FIELD_NUMBER: _ClassVar[int]
    ENCODING_FIELD_NUMBER: _ClassVar[int]
    IGNORE_UNSUPPORTED_FIELD_NUMBER: _ClassVar[int]
    SCALE_DEMAND_FIELD_NUMBER: _ClassVar[int]
    SHORTFALL_COST_FIELD_NUMBER: _ClassVar[int]
    TRANSPORT_FIELD_NUMBER: _ClassVar[int]
    VOLTAGE_LAW_FIELD_NUMBER: _ClassVar[int]
    decimal: str
    encoding: str
    ignore_unsupported: bool
    scale_demand: float
    shortfall_cost: float
    transport: bool
    voltage_law: bool
    def __init__(self, ignore_unsupported: bool = ..., transport: bool = ..., voltage_law: bool = ..., encoding: _Optional[str] = ..., decimal: _Optional[str] = ..., scale_demand: _Optional[float] = ..., shortfall_cost: _Optional[float] = ...) -> None: ...

class Upload(_message.Message):
    __slots__ = ["files", "settings"]
    FILES_FIELD_NUMBER: _ClassVar[int]
    SETTINGS_FIELD_NUMBER: _ClassVar[int]
    files: _containers.RepeatedCompositeFieldContainer[UploadedFile]
    settings: ReadSettings
    def __init__(self, files: _Optional[_Iterable[_Union[UploadedFile, _Mapping]]] = ..., settings: _Optional[_Union[ReadSettings, _Mapping]] = ...) -> None: ...

class UploadedFile(_message.Message):
    __slots__ = ["content", "name"]
    CONTENT_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    content: bytes
    name: str
    def __init__(self, name: _Optional[str] = ..., content: _Optional[bytes] = ...) -> None: ...
