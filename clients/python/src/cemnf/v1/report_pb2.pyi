from cemnf.v1 import scenario_pb2 as _scenario_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class ElementReport(_message.Message):
    __slots__ = ["binding_share", "building_cost", "built", "capacity_factor", "commodity", "congestion_rent", "curtailment", "cycles", "element", "emissions", "energy", "id", "peak_loading", "revenue", "running_cost", "size"]
    BINDING_SHARE_FIELD_NUMBER: _ClassVar[int]
    BUILDING_COST_FIELD_NUMBER: _ClassVar[int]
    BUILT_FIELD_NUMBER: _ClassVar[int]
    CAPACITY_FACTOR_FIELD_NUMBER: _ClassVar[int]
    COMMODITY_FIELD_NUMBER: _ClassVar[int]
    CONGESTION_RENT_FIELD_NUMBER: _ClassVar[int]
    CURTAILMENT_FIELD_NUMBER: _ClassVar[int]
    CYCLES_FIELD_NUMBER: _ClassVar[int]
    ELEMENT_FIELD_NUMBER: _ClassVar[int]
    EMISSIONS_FIELD_NUMBER: _ClassVar[int]
    ENERGY_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    PEAK_LOADING_FIELD_NUMBER: _ClassVar[int]
    REVENUE_FIELD_NUMBER: _ClassVar[int]
    RUNNING_COST_FIELD_NUMBER: _ClassVar[int]
    SIZE_FIELD_NUMBER: _ClassVar[int]
    binding_share: float
    building_cost: float
    built: float
    capacity_factor: float
    commodity: str
    congestion_rent: float
    curtailment: float
    cycles: float
    element: str
    emissions: float
    energy: float
    id: str
    peak_loading: float
    revenue: float
    running_cost: float
    size: float
    def __init__(self, element: _Optional[str] = ..., id: _Optional[str] = ..., commodity: _Optional[str] = ..., size: _Optional[float] = ..., built: _Optional[float] = ..., energy: _Optional[float] = ..., capacity_factor: _Optional[float] = ..., curtailment: _Optional[float] = ..., building_cost: _Optional[float] = ..., running_cost: _Optional[float] = ..., revenue: _Optional[float] = ..., emissions: _Optional[float] = ..., cycles: _Optional[float] = ..., peak_loading: _Optional[float] = ..., binding_share: _Optional[float] = ..., congestion_rent: _Optional[float] = ...) -> None: ...

class NodeReport(_message.Message):
    __slots__ = ["converted", "demand", "discharged", "generated", "id", "imported", "payment", "shortfall"]
    CONVERTED_FIELD_NUMBER: _ClassVar[int]
    DEMAND_FIELD_NUMBER: _ClassVar[int]
    DISCHARGED_FIELD_NUMBER: _ClassVar[int]
    GENERATED_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    IMPORTED_FIELD_NUMBER: _ClassVar[int]
    PAYMENT_FIELD_NUMBER: _ClassVar[int]
    SHORTFALL_FIELD_NUMBER: _ClassVar[int]
    converted: float
    demand: float
    discharged: float
    generated: float
    id: str
    imported: float
    payment: float
    shortfall: float
    def __init__(self, id: _Optional[str] = ..., demand: _Optional[float] = ..., shortfall: _Optional[float] = ..., generated: _Optional[float] = ..., converted: _Optional[float] = ..., discharged: _Optional[float] = ..., imported: _Optional[float] = ..., payment: _Optional[float] = ...) -> None: ...

class Report(_message.Message):
    __slots__ = ["commodities", "converters", "demand_payment", "generators", "lines", "nodes", "stores", "units"]
    COMMODITIES_FIELD_NUMBER: _ClassVar[int]
    CONVERTERS_FIELD_NUMBER: _ClassVar[int]
    DEMAND_PAYMENT_FIELD_NUMBER: _ClassVar[int]
    GENERATORS_FIELD_NUMBER: _ClassVar[int]
    LINES_FIELD_NUMBER: _ClassVar[int]
    NODES_FIELD_NUMBER: _ClassVar[int]
    STORES_FIELD_NUMBER: _ClassVar[int]
    UNITS_FIELD_NUMBER: _ClassVar[int]
    commodities: _containers.RepeatedCompositeFieldContainer[ElementReport]
    converters: _containers.RepeatedCompositeFieldContainer[ElementReport]
    demand_payment: float
    generators: _containers.RepeatedCompositeFieldContainer[ElementReport]
    lines: _containers.RepeatedCompositeFieldContainer[ElementReport]
    nodes: _containers.RepeatedCompositeFieldContainer[NodeReport]
    stores: _containers.RepeatedCompositeFieldContainer[ElementReport]
    units: _scenario_pb2.UnitNames
    def __init__(self, generators: _Optional[_Iterable[_Union[ElementReport, _Mapping]]] = ..., lines: _Optional[_Iterable[_Union[ElementReport, _Mapping]]] = ..., converters: _Optional[_Iterable[_Union[ElementReport, _Mapping]]] = ..., stores: _Optional[_Iterable[_Union[ElementReport, _Mapping]]] = ..., commodities: _Optional[_Iterable[_Union[ElementReport, _Mapping]]] = ..., nodes: _Optional[_Iterable[_Union[NodeReport, _Mapping]]] = ..., demand_payment: _Optional[float] = ..., units: _Optional[_Union[_scenario_pb2.UnitNames, _Mapping]] = ...) -> None: ...

class TimeSeries(_message.Message):
    __slots__ = ["commodity", "figure", "values"]
    COMMODITY_FIELD_NUMBER: _ClassVar[int]
    FIGURE_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    commodity: str
    figure: str
    values: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, figure: _Optional[str] = ..., commodity: _Optional[str] = ..., values: _Optional[_Iterable[float]] = ...) -> None: ...
