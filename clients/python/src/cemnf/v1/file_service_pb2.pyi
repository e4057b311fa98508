from cemnf.v1 import flow_pb2 as _flow_pb2
from cemnf.v1 import scenario_pb2 as _scenario_pb2
from cemnf.v1 import upload_pb2 as _upload_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class ExportChunksRequest(_message.Message):
    __slots__ = ["chunk"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    chunk: bytes
    def __init__(self, chunk: _Optional[bytes] = ...) -> None: ...

class ExportChunksResponse(_message.Message):
    __slots__ = ["chunk"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    chunk: bytes
    def __init__(self, chunk: _Optional[bytes] = ...) -> None: ...

class ExportRequest(_message.Message):
    __slots__ = ["format", "ignore_unsupported", "input_of_run", "network", "run_id", "scenario", "scenario_id", "sweep_id", "upload", "with_report"]
    FORMAT_FIELD_NUMBER: _ClassVar[int]
    IGNORE_UNSUPPORTED_FIELD_NUMBER: _ClassVar[int]
    INPUT_OF_RUN_FIELD_NUMBER: _ClassVar[int]
    NETWORK_FIELD_NUMBER: _ClassVar[int]
    RUN_ID_FIELD_NUMBER: _ClassVar[int]
    SCENARIO_FIELD_NUMBER: _ClassVar[int]
    SCENARIO_ID_FIELD_NUMBER: _ClassVar[int]
    SWEEP_ID_FIELD_NUMBER: _ClassVar[int]
    UPLOAD_FIELD_NUMBER: _ClassVar[int]
    WITH_REPORT_FIELD_NUMBER: _ClassVar[int]
    format: str
    ignore_unsupported: bool
    input_of_run: str
    network: _flow_pb2.FlowNetwork
    run_id: str
    scenario: _scenario_pb2.Scenario
    scenario_id: str
    sweep_id: str
    upload: _upload_pb2.Upload
    with_report: bool
    def __init__(self, run_id: _Optional[str] = ..., input_of_run: _Optional[str] = ..., scenario_id: _Optional[str] = ..., upload: _Optional[_Union[_upload_pb2.Upload, _Mapping]] = ..., scenario: _Optional[_Union[_scenario_pb2.Scenario, _Mapping]] = ..., network: _Optional[_Union[_flow_pb2.FlowNetwork, _Mapping]] = ..., sweep_id: _Optional[str] = ..., format: _Optional[str] = ..., with_report: bool = ..., ignore_unsupported: bool = ...) -> None: ...

class ExportResponse(_message.Message):
    __slots__ = ["content", "file_name", "warnings"]
    CONTENT_FIELD_NUMBER: _ClassVar[int]
    FILE_NAME_FIELD_NUMBER: _ClassVar[int]
    WARNINGS_FIELD_NUMBER: _ClassVar[int]
    content: bytes
    file_name: str
    warnings: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, file_name: _Optional[str] = ..., warnings: _Optional[_Iterable[str]] = ..., content: _Optional[bytes] = ...) -> None: ...

class ReadFileChunksRequest(_message.Message):
    __slots__ = ["chunk"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    chunk: bytes
    def __init__(self, chunk: _Optional[bytes] = ...) -> None: ...

class ReadFileChunksResponse(_message.Message):
    __slots__ = ["chunk"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    chunk: bytes
    def __init__(self, chunk: _Optional[bytes] = ...) -> None: ...

class ReadFileRequest(_message.Message):
    __slots__ = ["periods_for", "upload"]
    PERIODS_FOR_FIELD_NUMBER: _ClassVar[int]
    UPLOAD_FIELD_NUMBER: _ClassVar[int]
    periods_for: _scenario_pb2.Scenario
    upload: _upload_pb2.Upload
    def __init__(self, upload: _Optional[_Union[_upload_pb2.Upload, _Mapping]] = ..., periods_for: _Optional[_Union[_scenario_pb2.Scenario, _Mapping]] = ...) -> None: ...

class ReadFileResponse(_message.Message):
    __slots__ = ["mistakes", "network", "scenario", "warnings"]
    MISTAKES_FIELD_NUMBER: _ClassVar[int]
    NETWORK_FIELD_NUMBER: _ClassVar[int]
    SCENARIO_FIELD_NUMBER: _ClassVar[int]
    WARNINGS_FIELD_NUMBER: _ClassVar[int]
    mistakes: _containers.RepeatedScalarFieldContainer[str]
    network: _flow_pb2.FlowNetwork
    scenario: _scenario_pb2.Scenario
    warnings: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, scenario: _Optional[_Union[_scenario_pb2.Scenario, _Mapping]] = ..., network: _Optional[_Union[_flow_pb2.FlowNetwork, _Mapping]] = ..., mistakes: _Optional[_Iterable[str]] = ..., warnings: _Optional[_Iterable[str]] = ...) -> None: ...
