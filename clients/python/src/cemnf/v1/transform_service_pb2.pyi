from cemnf.v1 import flow_pb2 as _flow_pb2
from cemnf.v1 import plan_pb2 as _plan_pb2
from cemnf.v1 import scenario_pb2 as _scenario_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class ExchangeRequest(_message.Message):
    __slots__ = ["chunk", "flow", "transform"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    FLOW_FIELD_NUMBER: _ClassVar[int]
    TRANSFORM_FIELD_NUMBER: _ClassVar[int]
    chunk: bytes
    flow: FlowSlice
    transform: bool
    def __init__(self, chunk: _Optional[bytes] = ..., transform: bool = ..., flow: _Optional[_Union[FlowSlice, _Mapping]] = ...) -> None: ...

class ExchangeResponse(_message.Message):
    __slots__ = ["chunk", "network", "outline"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    NETWORK_FIELD_NUMBER: _ClassVar[int]
    OUTLINE_FIELD_NUMBER: _ClassVar[int]
    chunk: bytes
    network: NetworkSlice
    outline: NetworkOutline
    def __init__(self, outline: _Optional[_Union[NetworkOutline, _Mapping]] = ..., network: _Optional[_Union[NetworkSlice, _Mapping]] = ..., chunk: _Optional[bytes] = ...) -> None: ...

class FlowSlice(_message.Message):
    __slots__ = ["flows", "prices"]
    FLOWS_FIELD_NUMBER: _ClassVar[int]
    PRICES_FIELD_NUMBER: _ClassVar[int]
    flows: bytes
    prices: bytes
    def __init__(self, flows: _Optional[bytes] = ..., prices: _Optional[bytes] = ...) -> None: ...

class NetworkOutline(_message.Message):
    __slots__ = ["arcs", "cost_scale", "hub", "quantity_scale", "subnodes"]
    ARCS_FIELD_NUMBER: _ClassVar[int]
    COST_SCALE_FIELD_NUMBER: _ClassVar[int]
    HUB_FIELD_NUMBER: _ClassVar[int]
    QUANTITY_SCALE_FIELD_NUMBER: _ClassVar[int]
    SUBNODES_FIELD_NUMBER: _ClassVar[int]
    arcs: int
    cost_scale: float
    hub: int
    quantity_scale: float
    subnodes: int
    def __init__(self, subnodes: _Optional[int] = ..., arcs: _Optional[int] = ..., hub: _Optional[int] = ..., quantity_scale: _Optional[float] = ..., cost_scale: _Optional[float] = ...) -> None: ...

class NetworkSlice(_message.Message):
    __slots__ = ["cost", "lower", "supplies", "to", "upper"]
    COST_FIELD_NUMBER: _ClassVar[int]
    FROM_FIELD_NUMBER: _ClassVar[int]
    LOWER_FIELD_NUMBER: _ClassVar[int]
    SUPPLIES_FIELD_NUMBER: _ClassVar[int]
    TO_FIELD_NUMBER: _ClassVar[int]
    UPPER_FIELD_NUMBER: _ClassVar[int]
    cost: bytes
    lower: bytes
    supplies: bytes
    to: bytes
    upper: bytes
    def __init__(self, supplies: _Optional[bytes] = ..., to: _Optional[bytes] = ..., lower: _Optional[bytes] = ..., upper: _Optional[bytes] = ..., cost: _Optional[bytes] = ..., **kwargs) -> None: ...

class ReadPlanChunksRequest(_message.Message):
    __slots__ = ["chunk"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    chunk: bytes
    def __init__(self, chunk: _Optional[bytes] = ...) -> None: ...

class ReadPlanChunksResponse(_message.Message):
    __slots__ = ["chunk"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    chunk: bytes
    def __init__(self, chunk: _Optional[bytes] = ...) -> None: ...

class ReadPlanRequest(_message.Message):
    __slots__ = ["form", "scenario", "solution"]
    FORM_FIELD_NUMBER: _ClassVar[int]
    SCENARIO_FIELD_NUMBER: _ClassVar[int]
    SOLUTION_FIELD_NUMBER: _ClassVar[int]
    form: _flow_pb2.Form
    scenario: _scenario_pb2.Scenario
    solution: _flow_pb2.FlowSolution
    def __init__(self, scenario: _Optional[_Union[_scenario_pb2.Scenario, _Mapping]] = ..., form: _Optional[_Union[_flow_pb2.Form, str]] = ..., solution: _Optional[_Union[_flow_pb2.FlowSolution, _Mapping]] = ...) -> None: ...

class ReadPlanResponse(_message.Message):
    __slots__ = ["plan"]
    PLAN_FIELD_NUMBER: _ClassVar[int]
    plan: _plan_pb2.Plan
    def __init__(self, plan: _Optional[_Union[_plan_pb2.Plan, _Mapping]] = ...) -> None: ...

class TransformChunksRequest(_message.Message):
    __slots__ = ["chunk"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    chunk: bytes
    def __init__(self, chunk: _Optional[bytes] = ...) -> None: ...

class TransformChunksResponse(_message.Message):
    __slots__ = ["chunk"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    chunk: bytes
    def __init__(self, chunk: _Optional[bytes] = ...) -> None: ...

class TransformRequest(_message.Message):
    __slots__ = ["form", "omit_labels", "scenario"]
    FORM_FIELD_NUMBER: _ClassVar[int]
    OMIT_LABELS_FIELD_NUMBER: _ClassVar[int]
    SCENARIO_FIELD_NUMBER: _ClassVar[int]
    form: _flow_pb2.Form
    omit_labels: bool
    scenario: _scenario_pb2.Scenario
    def __init__(self, scenario: _Optional[_Union[_scenario_pb2.Scenario, _Mapping]] = ..., form: _Optional[_Union[_flow_pb2.Form, str]] = ..., omit_labels: bool = ...) -> None: ...

class TransformResponse(_message.Message):
    __slots__ = ["network"]
    NETWORK_FIELD_NUMBER: _ClassVar[int]
    network: _flow_pb2.FlowNetwork
    def __init__(self, network: _Optional[_Union[_flow_pb2.FlowNetwork, _Mapping]] = ...) -> None: ...

class ValidateChunksRequest(_message.Message):
    __slots__ = ["chunk"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    chunk: bytes
    def __init__(self, chunk: _Optional[bytes] = ...) -> None: ...

class ValidateChunksResponse(_message.Message):
    __slots__ = ["warnings"]
    WARNINGS_FIELD_NUMBER: _ClassVar[int]
    warnings: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, warnings: _Optional[_Iterable[str]] = ...) -> None: ...

class ValidateRequest(_message.Message):
    __slots__ = ["scenario"]
    SCENARIO_FIELD_NUMBER: _ClassVar[int]
    scenario: _scenario_pb2.Scenario
    def __init__(self, scenario: _Optional[_Union[_scenario_pb2.Scenario, _Mapping]] = ...) -> None: ...

class ValidateResponse(_message.Message):
    __slots__ = ["warnings"]
    WARNINGS_FIELD_NUMBER: _ClassVar[int]
    warnings: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, warnings: _Optional[_Iterable[str]] = ...) -> None: ...
