from cemnf.v1 import scenario_pb2 as _scenario_pb2
from cemnf.v1 import upload_pb2 as _upload_pb2
from cemnf.v1 import user_pb2 as _user_pb2
from google.protobuf import timestamp_pb2 as _timestamp_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class CreateScenarioChunksRequest(_message.Message):
    __slots__ = ["chunk"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    chunk: bytes
    def __init__(self, chunk: _Optional[bytes] = ...) -> None: ...

class CreateScenarioChunksResponse(_message.Message):
    __slots__ = ["info", "warnings"]
    INFO_FIELD_NUMBER: _ClassVar[int]
    WARNINGS_FIELD_NUMBER: _ClassVar[int]
    info: ScenarioInfo
    warnings: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, info: _Optional[_Union[ScenarioInfo, _Mapping]] = ..., warnings: _Optional[_Iterable[str]] = ...) -> None: ...

class CreateScenarioRequest(_message.Message):
    __slots__ = ["scenario", "upload"]
    SCENARIO_FIELD_NUMBER: _ClassVar[int]
    UPLOAD_FIELD_NUMBER: _ClassVar[int]
    scenario: _scenario_pb2.Scenario
    upload: _upload_pb2.Upload
    def __init__(self, scenario: _Optional[_Union[_scenario_pb2.Scenario, _Mapping]] = ..., upload: _Optional[_Union[_upload_pb2.Upload, _Mapping]] = ...) -> None: ...

class CreateScenarioResponse(_message.Message):
    __slots__ = ["info", "warnings"]
    INFO_FIELD_NUMBER: _ClassVar[int]
    WARNINGS_FIELD_NUMBER: _ClassVar[int]
    info: ScenarioInfo
    warnings: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, info: _Optional[_Union[ScenarioInfo, _Mapping]] = ..., warnings: _Optional[_Iterable[str]] = ...) -> None: ...

class DeleteScenarioRequest(_message.Message):
    __slots__ = ["etag", "id"]
    ETAG_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    etag: str
    id: str
    def __init__(self, id: _Optional[str] = ..., etag: _Optional[str] = ...) -> None: ...

class DeleteScenarioResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class DropEditsRequest(_message.Message):
    __slots__ = ["scenario_id"]
    SCENARIO_ID_FIELD_NUMBER: _ClassVar[int]
    scenario_id: str
    def __init__(self, scenario_id: _Optional[str] = ...) -> None: ...

class DropEditsResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class GetEditsRequest(_message.Message):
    __slots__ = ["scenario_id"]
    SCENARIO_ID_FIELD_NUMBER: _ClassVar[int]
    scenario_id: str
    def __init__(self, scenario_id: _Optional[str] = ...) -> None: ...

class GetEditsResponse(_message.Message):
    __slots__ = ["chunk"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    chunk: bytes
    def __init__(self, chunk: _Optional[bytes] = ...) -> None: ...

class GetScenarioChunksRequest(_message.Message):
    __slots__ = ["id"]
    ID_FIELD_NUMBER: _ClassVar[int]
    id: str
    def __init__(self, id: _Optional[str] = ...) -> None: ...

class GetScenarioChunksResponse(_message.Message):
    __slots__ = ["chunk"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    chunk: bytes
    def __init__(self, chunk: _Optional[bytes] = ...) -> None: ...

class GetScenarioRequest(_message.Message):
    __slots__ = ["id", "info_only"]
    ID_FIELD_NUMBER: _ClassVar[int]
    INFO_ONLY_FIELD_NUMBER: _ClassVar[int]
    id: str
    info_only: bool
    def __init__(self, id: _Optional[str] = ..., info_only: bool = ...) -> None: ...

class GetScenarioResponse(_message.Message):
    __slots__ = ["info", "scenario"]
    INFO_FIELD_NUMBER: _ClassVar[int]
    SCENARIO_FIELD_NUMBER: _ClassVar[int]
    info: ScenarioInfo
    scenario: _scenario_pb2.Scenario
    def __init__(self, scenario: _Optional[_Union[_scenario_pb2.Scenario, _Mapping]] = ..., info: _Optional[_Union[ScenarioInfo, _Mapping]] = ...) -> None: ...

class KeepEditsRequest(_message.Message):
    __slots__ = ["chunk"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    chunk: bytes
    def __init__(self, chunk: _Optional[bytes] = ...) -> None: ...

class KeepEditsResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class ListScenariosRequest(_message.Message):
    __slots__ = ["page_size", "page_token", "query"]
    PAGE_SIZE_FIELD_NUMBER: _ClassVar[int]
    PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    QUERY_FIELD_NUMBER: _ClassVar[int]
    page_size: int
    page_token: str
    query: str
    def __init__(self, page_size: _Optional[int] = ..., page_token: _Optional[str] = ..., query: _Optional[str] = ...) -> None: ...

class ListScenariosResponse(_message.Message):
    __slots__ = ["next_page_token", "scenarios"]
    NEXT_PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    SCENARIOS_FIELD_NUMBER: _ClassVar[int]
    next_page_token: str
    scenarios: _containers.RepeatedCompositeFieldContainer[ScenarioInfo]
    def __init__(self, scenarios: _Optional[_Iterable[_Union[ScenarioInfo, _Mapping]]] = ..., next_page_token: _Optional[str] = ...) -> None: ...

class ScenarioEdits(_message.Message):
    __slots__ = ["etag", "scenario", "scenario_id", "unread"]
    ETAG_FIELD_NUMBER: _ClassVar[int]
    SCENARIO_FIELD_NUMBER: _ClassVar[int]
    SCENARIO_ID_FIELD_NUMBER: _ClassVar[int]
    UNREAD_FIELD_NUMBER: _ClassVar[int]
    etag: str
    scenario: _scenario_pb2.Scenario
    scenario_id: str
    unread: _containers.RepeatedCompositeFieldContainer[UnreadCell]
    def __init__(self, scenario_id: _Optional[str] = ..., etag: _Optional[str] = ..., scenario: _Optional[_Union[_scenario_pb2.Scenario, _Mapping]] = ..., unread: _Optional[_Iterable[_Union[UnreadCell, _Mapping]]] = ...) -> None: ...

class ScenarioInfo(_message.Message):
    __slots__ = ["create_time", "display_name", "etag", "generator_count", "id", "line_count", "node_count", "owner", "period_count", "update_time"]
    CREATE_TIME_FIELD_NUMBER: _ClassVar[int]
    DISPLAY_NAME_FIELD_NUMBER: _ClassVar[int]
    ETAG_FIELD_NUMBER: _ClassVar[int]
    GENERATOR_COUNT_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    LINE_COUNT_FIELD_NUMBER: _ClassVar[int]
    NODE_COUNT_FIELD_NUMBER: _ClassVar[int]
    OWNER_FIELD_NUMBER: _ClassVar[int]
    PERIOD_COUNT_FIELD_NUMBER: _ClassVar[int]
    UPDATE_TIME_FIELD_NUMBER: _ClassVar[int]
    create_time: _timestamp_pb2.Timestamp
    display_name: str
    etag: str
    generator_count: int
    id: str
    line_count: int
    node_count: int
    owner: _user_pb2.User
    period_count: int
    update_time: _timestamp_pb2.Timestamp
    def __init__(self, id: _Optional[str] = ..., etag: _Optional[str] = ..., display_name: _Optional[str] = ..., node_count: _Optional[int] = ..., generator_count: _Optional[int] = ..., line_count: _Optional[int] = ..., period_count: _Optional[int] = ..., create_time: _Optional[_Union[_timestamp_pb2.Timestamp, _Mapping]] = ..., update_time: _Optional[_Union[_timestamp_pb2.Timestamp, _Mapping]] = ..., owner: _Optional[_Union[_user_pb2.User, _Mapping]] = ...) -> None: ...

class UnreadCell(_message.Message):
    __slots__ = ["column", "row", "table", "text"]
    COLUMN_FIELD_NUMBER: _ClassVar[int]
    ROW_FIELD_NUMBER: _ClassVar[int]
    TABLE_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    column: str
    row: int
    table: str
    text: str
    def __init__(self, table: _Optional[str] = ..., row: _Optional[int] = ..., column: _Optional[str] = ..., text: _Optional[str] = ...) -> None: ...

class UpdateScenarioChunksRequest(_message.Message):
    __slots__ = ["chunk"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    chunk: bytes
    def __init__(self, chunk: _Optional[bytes] = ...) -> None: ...

class UpdateScenarioChunksResponse(_message.Message):
    __slots__ = ["info"]
    INFO_FIELD_NUMBER: _ClassVar[int]
    info: ScenarioInfo
    def __init__(self, info: _Optional[_Union[ScenarioInfo, _Mapping]] = ...) -> None: ...

class UpdateScenarioRequest(_message.Message):
    __slots__ = ["etag", "id", "scenario"]
    ETAG_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    SCENARIO_FIELD_NUMBER: _ClassVar[int]
    etag: str
    id: str
    scenario: _scenario_pb2.Scenario
    def __init__(self, id: _Optional[str] = ..., etag: _Optional[str] = ..., scenario: _Optional[_Union[_scenario_pb2.Scenario, _Mapping]] = ...) -> None: ...

class UpdateScenarioResponse(_message.Message):
    __slots__ = ["info"]
    INFO_FIELD_NUMBER: _ClassVar[int]
    info: ScenarioInfo
    def __init__(self, info: _Optional[_Union[ScenarioInfo, _Mapping]] = ...) -> None: ...
