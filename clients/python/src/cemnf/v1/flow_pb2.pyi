from cemnf.v1 import outcome_pb2 as _outcome_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

ARC_KIND_GENERATOR: ArcKind
ARC_KIND_GENERATOR_EXPANSION: ArcKind
ARC_KIND_LINE: ArcKind
ARC_KIND_LINE_EXPANSION: ArcKind
ARC_KIND_REQUIREMENT: ArcKind
ARC_KIND_ROUNDING: ArcKind
ARC_KIND_SHORTFALL: ArcKind
ARC_KIND_TRANSIT: ArcKind
ARC_KIND_UNSPECIFIED: ArcKind
ARC_KIND_UNUSED: ArcKind
ARC_KIND_UNUSED_TOTAL: ArcKind
DESCRIPTOR: _descriptor.FileDescriptor
FORM_COMPACT: Form
FORM_SUBNODES: Form
FORM_UNSPECIFIED: Form
SUBNODE_KIND_DEMAND: SubnodeKind
SUBNODE_KIND_GENERATOR: SubnodeKind
SUBNODE_KIND_GENERATOR_EXPANSION: SubnodeKind
SUBNODE_KIND_HUB: SubnodeKind
SUBNODE_KIND_LINE: SubnodeKind
SUBNODE_KIND_LINE_EXPANSION: SubnodeKind
SUBNODE_KIND_NODE: SubnodeKind
SUBNODE_KIND_REQUIREMENT: SubnodeKind
SUBNODE_KIND_TRANSIT: SubnodeKind
SUBNODE_KIND_UNSPECIFIED: SubnodeKind
SUBNODE_KIND_UNUSED: SubnodeKind

class FlowArc(_message.Message):
    __slots__ = ["cost", "element", "kind", "lower", "reverse", "to", "upper"]
    COST_FIELD_NUMBER: _ClassVar[int]
    ELEMENT_FIELD_NUMBER: _ClassVar[int]
    FROM_FIELD_NUMBER: _ClassVar[int]
    KIND_FIELD_NUMBER: _ClassVar[int]
    LOWER_FIELD_NUMBER: _ClassVar[int]
    REVERSE_FIELD_NUMBER: _ClassVar[int]
    TO_FIELD_NUMBER: _ClassVar[int]
    UPPER_FIELD_NUMBER: _ClassVar[int]
    cost: int
    element: str
    kind: ArcKind
    lower: int
    reverse: bool
    to: int
    upper: int
    def __init__(self, to: _Optional[int] = ..., lower: _Optional[int] = ..., upper: _Optional[int] = ..., cost: _Optional[int] = ..., kind: _Optional[_Union[ArcKind, str]] = ..., element: _Optional[str] = ..., reverse: bool = ..., **kwargs) -> None: ...

class FlowNetwork(_message.Message):
    __slots__ = ["arcs", "cost_scale", "form", "nodes", "quantity_scale"]
    ARCS_FIELD_NUMBER: _ClassVar[int]
    COST_SCALE_FIELD_NUMBER: _ClassVar[int]
    FORM_FIELD_NUMBER: _ClassVar[int]
    NODES_FIELD_NUMBER: _ClassVar[int]
    QUANTITY_SCALE_FIELD_NUMBER: _ClassVar[int]
    arcs: _containers.RepeatedCompositeFieldContainer[FlowArc]
    cost_scale: float
    form: Form
    nodes: _containers.RepeatedCompositeFieldContainer[FlowNode]
    quantity_scale: float
    def __init__(self, quantity_scale: _Optional[float] = ..., cost_scale: _Optional[float] = ..., form: _Optional[_Union[Form, str]] = ..., nodes: _Optional[_Iterable[_Union[FlowNode, _Mapping]]] = ..., arcs: _Optional[_Iterable[_Union[FlowArc, _Mapping]]] = ...) -> None: ...

class FlowNode(_message.Message):
    __slots__ = ["element", "id", "kind", "supply"]
    ELEMENT_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    KIND_FIELD_NUMBER: _ClassVar[int]
    SUPPLY_FIELD_NUMBER: _ClassVar[int]
    element: str
    id: str
    kind: SubnodeKind
    supply: int
    def __init__(self, id: _Optional[str] = ..., supply: _Optional[int] = ..., kind: _Optional[_Union[SubnodeKind, str]] = ..., element: _Optional[str] = ...) -> None: ...

class FlowSolution(_message.Message):
    __slots__ = ["diagnosis", "exact_total_cost", "flows", "prices", "scaled_flows", "scaled_prices", "stats", "status", "total_cost", "warnings"]
    DIAGNOSIS_FIELD_NUMBER: _ClassVar[int]
    EXACT_TOTAL_COST_FIELD_NUMBER: _ClassVar[int]
    FLOWS_FIELD_NUMBER: _ClassVar[int]
    PRICES_FIELD_NUMBER: _ClassVar[int]
    SCALED_FLOWS_FIELD_NUMBER: _ClassVar[int]
    SCALED_PRICES_FIELD_NUMBER: _ClassVar[int]
    STATS_FIELD_NUMBER: _ClassVar[int]
    STATUS_FIELD_NUMBER: _ClassVar[int]
    TOTAL_COST_FIELD_NUMBER: _ClassVar[int]
    WARNINGS_FIELD_NUMBER: _ClassVar[int]
    diagnosis: _outcome_pb2.Diagnosis
    exact_total_cost: str
    flows: _containers.RepeatedScalarFieldContainer[float]
    prices: _containers.RepeatedScalarFieldContainer[float]
    scaled_flows: _containers.RepeatedScalarFieldContainer[int]
    scaled_prices: _containers.RepeatedScalarFieldContainer[int]
    stats: _outcome_pb2.Stats
    status: _outcome_pb2.SolveStatus
    total_cost: float
    warnings: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, status: _Optional[_Union[_outcome_pb2.SolveStatus, str]] = ..., total_cost: _Optional[float] = ..., exact_total_cost: _Optional[str] = ..., flows: _Optional[_Iterable[float]] = ..., prices: _Optional[_Iterable[float]] = ..., diagnosis: _Optional[_Union[_outcome_pb2.Diagnosis, _Mapping]] = ..., stats: _Optional[_Union[_outcome_pb2.Stats, _Mapping]] = ..., scaled_flows: _Optional[_Iterable[int]] = ..., scaled_prices: _Optional[_Iterable[int]] = ..., warnings: _Optional[_Iterable[str]] = ...) -> None: ...

class Form(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class SubnodeKind(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class ArcKind(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
