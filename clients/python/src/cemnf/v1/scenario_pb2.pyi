from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor
MEASURE_BUILDING_COST: Measure
MEASURE_BUILT: Measure
MEASURE_BUILT_LENGTH: Measure
MEASURE_EMISSIONS: Measure
MEASURE_LEVEL: Measure
MEASURE_OUTPUT: Measure
MEASURE_UNSPECIFIED: Measure

class Converter(_message.Message):
    __slots__ = ["availability", "availability_profile", "capacity", "commodity", "cost", "cost_profile", "emissions", "emissions_profile", "expansion", "id", "length", "min_load", "min_load_profile", "outlets", "ramp_down", "ramp_up"]
    AVAILABILITY_FIELD_NUMBER: _ClassVar[int]
    AVAILABILITY_PROFILE_FIELD_NUMBER: _ClassVar[int]
    CAPACITY_FIELD_NUMBER: _ClassVar[int]
    COMMODITY_FIELD_NUMBER: _ClassVar[int]
    COST_FIELD_NUMBER: _ClassVar[int]
    COST_PROFILE_FIELD_NUMBER: _ClassVar[int]
    EMISSIONS_FIELD_NUMBER: _ClassVar[int]
    EMISSIONS_PROFILE_FIELD_NUMBER: _ClassVar[int]
    EXPANSION_FIELD_NUMBER: _ClassVar[int]
    FROM_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    LENGTH_FIELD_NUMBER: _ClassVar[int]
    MIN_LOAD_FIELD_NUMBER: _ClassVar[int]
    MIN_LOAD_PROFILE_FIELD_NUMBER: _ClassVar[int]
    OUTLETS_FIELD_NUMBER: _ClassVar[int]
    RAMP_DOWN_FIELD_NUMBER: _ClassVar[int]
    RAMP_UP_FIELD_NUMBER: _ClassVar[int]
    availability: float
    availability_profile: str
    capacity: float
    commodity: str
    cost: float
    cost_profile: str
    emissions: float
    emissions_profile: str
    expansion: Expansion
    id: str
    length: float
    min_load: float
    min_load_profile: str
    outlets: _containers.RepeatedCompositeFieldContainer[Outlet]
    ramp_down: float
    ramp_up: float
    def __init__(self, id: _Optional[str] = ..., outlets: _Optional[_Iterable[_Union[Outlet, _Mapping]]] = ..., commodity: _Optional[str] = ..., capacity: _Optional[float] = ..., cost: _Optional[float] = ..., expansion: _Optional[_Union[Expansion, _Mapping]] = ..., length: _Optional[float] = ..., availability_profile: _Optional[str] = ..., availability: _Optional[float] = ..., min_load: _Optional[float] = ..., min_load_profile: _Optional[str] = ..., cost_profile: _Optional[str] = ..., emissions: _Optional[float] = ..., emissions_profile: _Optional[str] = ..., ramp_up: _Optional[float] = ..., ramp_down: _Optional[float] = ..., **kwargs) -> None: ...

class Expansion(_message.Message):
    __slots__ = ["cost", "limit"]
    COST_FIELD_NUMBER: _ClassVar[int]
    LIMIT_FIELD_NUMBER: _ClassVar[int]
    cost: float
    limit: float
    def __init__(self, limit: _Optional[float] = ..., cost: _Optional[float] = ...) -> None: ...

class Generator(_message.Message):
    __slots__ = ["availability", "availability_profile", "capacity", "commodity", "cost", "cost_profile", "emissions", "emissions_profile", "expansion", "id", "min_load", "min_load_profile", "min_output", "node", "ramp_down", "ramp_up"]
    AVAILABILITY_FIELD_NUMBER: _ClassVar[int]
    AVAILABILITY_PROFILE_FIELD_NUMBER: _ClassVar[int]
    CAPACITY_FIELD_NUMBER: _ClassVar[int]
    COMMODITY_FIELD_NUMBER: _ClassVar[int]
    COST_FIELD_NUMBER: _ClassVar[int]
    COST_PROFILE_FIELD_NUMBER: _ClassVar[int]
    EMISSIONS_FIELD_NUMBER: _ClassVar[int]
    EMISSIONS_PROFILE_FIELD_NUMBER: _ClassVar[int]
    EXPANSION_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    MIN_LOAD_FIELD_NUMBER: _ClassVar[int]
    MIN_LOAD_PROFILE_FIELD_NUMBER: _ClassVar[int]
    MIN_OUTPUT_FIELD_NUMBER: _ClassVar[int]
    NODE_FIELD_NUMBER: _ClassVar[int]
    RAMP_DOWN_FIELD_NUMBER: _ClassVar[int]
    RAMP_UP_FIELD_NUMBER: _ClassVar[int]
    availability: float
    availability_profile: str
    capacity: float
    commodity: str
    cost: float
    cost_profile: str
    emissions: float
    emissions_profile: str
    expansion: Expansion
    id: str
    min_load: float
    min_load_profile: str
    min_output: float
    node: str
    ramp_down: float
    ramp_up: float
    def __init__(self, id: _Optional[str] = ..., node: _Optional[str] = ..., commodity: _Optional[str] = ..., capacity: _Optional[float] = ..., cost: _Optional[float] = ..., min_output: _Optional[float] = ..., availability_profile: _Optional[str] = ..., expansion: _Optional[_Union[Expansion, _Mapping]] = ..., availability: _Optional[float] = ..., min_load: _Optional[float] = ..., min_load_profile: _Optional[str] = ..., cost_profile: _Optional[str] = ..., emissions: _Optional[float] = ..., emissions_profile: _Optional[str] = ..., ramp_up: _Optional[float] = ..., ramp_down: _Optional[float] = ...) -> None: ...

class Limit(_message.Message):
    __slots__ = ["commodities", "elements", "factors", "id", "max", "measure", "min", "nodes", "periods"]
    COMMODITIES_FIELD_NUMBER: _ClassVar[int]
    ELEMENTS_FIELD_NUMBER: _ClassVar[int]
    FACTORS_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    MAX_FIELD_NUMBER: _ClassVar[int]
    MEASURE_FIELD_NUMBER: _ClassVar[int]
    MIN_FIELD_NUMBER: _ClassVar[int]
    NODES_FIELD_NUMBER: _ClassVar[int]
    PERIODS_FIELD_NUMBER: _ClassVar[int]
    commodities: _containers.RepeatedScalarFieldContainer[str]
    elements: _containers.RepeatedScalarFieldContainer[str]
    factors: _containers.RepeatedScalarFieldContainer[float]
    id: str
    max: float
    measure: Measure
    min: float
    nodes: _containers.RepeatedScalarFieldContainer[str]
    periods: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, id: _Optional[str] = ..., measure: _Optional[_Union[Measure, str]] = ..., min: _Optional[float] = ..., max: _Optional[float] = ..., commodities: _Optional[_Iterable[str]] = ..., nodes: _Optional[_Iterable[str]] = ..., elements: _Optional[_Iterable[str]] = ..., factors: _Optional[_Iterable[float]] = ..., periods: _Optional[_Iterable[str]] = ...) -> None: ...

class Line(_message.Message):
    __slots__ = ["availability", "availability_profile", "bidirectional", "capacity", "commodity", "cost", "expansion", "id", "length", "loss", "phase_shift", "reactance", "to"]
    AVAILABILITY_FIELD_NUMBER: _ClassVar[int]
    AVAILABILITY_PROFILE_FIELD_NUMBER: _ClassVar[int]
    BIDIRECTIONAL_FIELD_NUMBER: _ClassVar[int]
    CAPACITY_FIELD_NUMBER: _ClassVar[int]
    COMMODITY_FIELD_NUMBER: _ClassVar[int]
    COST_FIELD_NUMBER: _ClassVar[int]
    EXPANSION_FIELD_NUMBER: _ClassVar[int]
    FROM_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    LENGTH_FIELD_NUMBER: _ClassVar[int]
    LOSS_FIELD_NUMBER: _ClassVar[int]
    PHASE_SHIFT_FIELD_NUMBER: _ClassVar[int]
    REACTANCE_FIELD_NUMBER: _ClassVar[int]
    TO_FIELD_NUMBER: _ClassVar[int]
    availability: float
    availability_profile: str
    bidirectional: bool
    capacity: float
    commodity: str
    cost: float
    expansion: Expansion
    id: str
    length: float
    loss: float
    phase_shift: float
    reactance: float
    to: str
    def __init__(self, id: _Optional[str] = ..., to: _Optional[str] = ..., capacity: _Optional[float] = ..., cost: _Optional[float] = ..., bidirectional: bool = ..., expansion: _Optional[_Union[Expansion, _Mapping]] = ..., reactance: _Optional[float] = ..., phase_shift: _Optional[float] = ..., loss: _Optional[float] = ..., availability: _Optional[float] = ..., availability_profile: _Optional[str] = ..., commodity: _Optional[str] = ..., length: _Optional[float] = ..., **kwargs) -> None: ...

class Node(_message.Message):
    __slots__ = ["demand", "demand_profile", "id", "latitude", "longitude", "shortfall_cost"]
    DEMAND_FIELD_NUMBER: _ClassVar[int]
    DEMAND_PROFILE_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    LATITUDE_FIELD_NUMBER: _ClassVar[int]
    LONGITUDE_FIELD_NUMBER: _ClassVar[int]
    SHORTFALL_COST_FIELD_NUMBER: _ClassVar[int]
    demand: float
    demand_profile: str
    id: str
    latitude: float
    longitude: float
    shortfall_cost: float
    def __init__(self, id: _Optional[str] = ..., demand: _Optional[float] = ..., shortfall_cost: _Optional[float] = ..., demand_profile: _Optional[str] = ..., longitude: _Optional[float] = ..., latitude: _Optional[float] = ...) -> None: ...

class Origin(_message.Message):
    __slots__ = ["objective_offset", "tool"]
    OBJECTIVE_OFFSET_FIELD_NUMBER: _ClassVar[int]
    TOOL_FIELD_NUMBER: _ClassVar[int]
    objective_offset: float
    tool: str
    def __init__(self, tool: _Optional[str] = ..., objective_offset: _Optional[float] = ...) -> None: ...

class Outlet(_message.Message):
    __slots__ = ["node", "ratio", "ratio_profile"]
    NODE_FIELD_NUMBER: _ClassVar[int]
    RATIO_FIELD_NUMBER: _ClassVar[int]
    RATIO_PROFILE_FIELD_NUMBER: _ClassVar[int]
    node: str
    ratio: float
    ratio_profile: str
    def __init__(self, node: _Optional[str] = ..., ratio: _Optional[float] = ..., ratio_profile: _Optional[str] = ...) -> None: ...

class Period(_message.Message):
    __slots__ = ["hours", "id", "limit_weight", "weight"]
    HOURS_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    LIMIT_WEIGHT_FIELD_NUMBER: _ClassVar[int]
    WEIGHT_FIELD_NUMBER: _ClassVar[int]
    hours: float
    id: str
    limit_weight: float
    weight: float
    def __init__(self, id: _Optional[str] = ..., weight: _Optional[float] = ..., hours: _Optional[float] = ..., limit_weight: _Optional[float] = ...) -> None: ...

class Profile(_message.Message):
    __slots__ = ["id", "values"]
    ID_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    id: str
    values: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, id: _Optional[str] = ..., values: _Optional[_Iterable[float]] = ...) -> None: ...

class Requirement(_message.Message):
    __slots__ = ["commodities", "id", "min_share", "node"]
    COMMODITIES_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    MIN_SHARE_FIELD_NUMBER: _ClassVar[int]
    NODE_FIELD_NUMBER: _ClassVar[int]
    commodities: _containers.RepeatedScalarFieldContainer[str]
    id: str
    min_share: float
    node: str
    def __init__(self, id: _Optional[str] = ..., commodities: _Optional[_Iterable[str]] = ..., min_share: _Optional[float] = ..., node: _Optional[str] = ...) -> None: ...

class Scenario(_message.Message):
    __slots__ = ["converters", "description", "display_name", "generators", "limits", "lines", "nodes", "omissions", "origin", "periods", "profiles", "requirements", "stores", "units"]
    CONVERTERS_FIELD_NUMBER: _ClassVar[int]
    DESCRIPTION_FIELD_NUMBER: _ClassVar[int]
    DISPLAY_NAME_FIELD_NUMBER: _ClassVar[int]
    GENERATORS_FIELD_NUMBER: _ClassVar[int]
    LIMITS_FIELD_NUMBER: _ClassVar[int]
    LINES_FIELD_NUMBER: _ClassVar[int]
    NODES_FIELD_NUMBER: _ClassVar[int]
    OMISSIONS_FIELD_NUMBER: _ClassVar[int]
    ORIGIN_FIELD_NUMBER: _ClassVar[int]
    PERIODS_FIELD_NUMBER: _ClassVar[int]
    PROFILES_FIELD_NUMBER: _ClassVar[int]
    REQUIREMENTS_FIELD_NUMBER: _ClassVar[int]
    STORES_FIELD_NUMBER: _ClassVar[int]
    UNITS_FIELD_NUMBER: _ClassVar[int]
    converters: _containers.RepeatedCompositeFieldContainer[Converter]
    description: str
    display_name: str
    generators: _containers.RepeatedCompositeFieldContainer[Generator]
    limits: _containers.RepeatedCompositeFieldContainer[Limit]
    lines: _containers.RepeatedCompositeFieldContainer[Line]
    nodes: _containers.RepeatedCompositeFieldContainer[Node]
    omissions: _containers.RepeatedScalarFieldContainer[str]
    origin: Origin
    periods: _containers.RepeatedCompositeFieldContainer[Period]
    profiles: _containers.RepeatedCompositeFieldContainer[Profile]
    requirements: _containers.RepeatedCompositeFieldContainer[Requirement]
    stores: _containers.RepeatedCompositeFieldContainer[Store]
    units: UnitNames
    def __init__(self, display_name: _Optional[str] = ..., nodes: _Optional[_Iterable[_Union[Node, _Mapping]]] = ..., generators: _Optional[_Iterable[_Union[Generator, _Mapping]]] = ..., lines: _Optional[_Iterable[_Union[Line, _Mapping]]] = ..., requirements: _Optional[_Iterable[_Union[Requirement, _Mapping]]] = ..., periods: _Optional[_Iterable[_Union[Period, _Mapping]]] = ..., profiles: _Optional[_Iterable[_Union[Profile, _Mapping]]] = ..., description: _Optional[str] = ..., converters: _Optional[_Iterable[_Union[Converter, _Mapping]]] = ..., stores: _Optional[_Iterable[_Union[Store, _Mapping]]] = ..., limits: _Optional[_Iterable[_Union[Limit, _Mapping]]] = ..., origin: _Optional[_Union[Origin, _Mapping]] = ..., units: _Optional[_Union[UnitNames, _Mapping]] = ..., omissions: _Optional[_Iterable[str]] = ...) -> None: ...

class Store(_message.Message):
    __slots__ = ["capacity", "charge_cost", "charge_efficiency", "commodity", "cost", "discharge_efficiency", "emissions", "expansion", "holding_cost", "hours", "id", "inflow", "inflow_profile", "initial_level", "leakage", "max_charge", "max_charge_profile", "max_discharge", "max_discharge_profile", "max_level", "max_level_profile", "min_level", "min_level_profile", "node", "spill_cost"]
    CAPACITY_FIELD_NUMBER: _ClassVar[int]
    CHARGE_COST_FIELD_NUMBER: _ClassVar[int]
    CHARGE_EFFICIENCY_FIELD_NUMBER: _ClassVar[int]
    COMMODITY_FIELD_NUMBER: _ClassVar[int]
    COST_FIELD_NUMBER: _ClassVar[int]
    DISCHARGE_EFFICIENCY_FIELD_NUMBER: _ClassVar[int]
    EMISSIONS_FIELD_NUMBER: _ClassVar[int]
    EXPANSION_FIELD_NUMBER: _ClassVar[int]
    HOLDING_COST_FIELD_NUMBER: _ClassVar[int]
    HOURS_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    INFLOW_FIELD_NUMBER: _ClassVar[int]
    INFLOW_PROFILE_FIELD_NUMBER: _ClassVar[int]
    INITIAL_LEVEL_FIELD_NUMBER: _ClassVar[int]
    LEAKAGE_FIELD_NUMBER: _ClassVar[int]
    MAX_CHARGE_FIELD_NUMBER: _ClassVar[int]
    MAX_CHARGE_PROFILE_FIELD_NUMBER: _ClassVar[int]
    MAX_DISCHARGE_FIELD_NUMBER: _ClassVar[int]
    MAX_DISCHARGE_PROFILE_FIELD_NUMBER: _ClassVar[int]
    MAX_LEVEL_FIELD_NUMBER: _ClassVar[int]
    MAX_LEVEL_PROFILE_FIELD_NUMBER: _ClassVar[int]
    MIN_LEVEL_FIELD_NUMBER: _ClassVar[int]
    MIN_LEVEL_PROFILE_FIELD_NUMBER: _ClassVar[int]
    NODE_FIELD_NUMBER: _ClassVar[int]
    SPILL_COST_FIELD_NUMBER: _ClassVar[int]
    capacity: float
    charge_cost: float
    charge_efficiency: float
    commodity: str
    cost: float
    discharge_efficiency: float
    emissions: float
    expansion: Expansion
    holding_cost: float
    hours: float
    id: str
    inflow: float
    inflow_profile: str
    initial_level: float
    leakage: float
    max_charge: float
    max_charge_profile: str
    max_discharge: float
    max_discharge_profile: str
    max_level: float
    max_level_profile: str
    min_level: float
    min_level_profile: str
    node: str
    spill_cost: float
    def __init__(self, id: _Optional[str] = ..., node: _Optional[str] = ..., commodity: _Optional[str] = ..., capacity: _Optional[float] = ..., expansion: _Optional[_Union[Expansion, _Mapping]] = ..., hours: _Optional[float] = ..., charge_efficiency: _Optional[float] = ..., discharge_efficiency: _Optional[float] = ..., leakage: _Optional[float] = ..., inflow: _Optional[float] = ..., inflow_profile: _Optional[str] = ..., cost: _Optional[float] = ..., charge_cost: _Optional[float] = ..., holding_cost: _Optional[float] = ..., spill_cost: _Optional[float] = ..., initial_level: _Optional[float] = ..., min_level: _Optional[float] = ..., min_level_profile: _Optional[str] = ..., max_level: _Optional[float] = ..., max_level_profile: _Optional[str] = ..., max_charge: _Optional[float] = ..., max_charge_profile: _Optional[str] = ..., max_discharge: _Optional[float] = ..., max_discharge_profile: _Optional[str] = ..., emissions: _Optional[float] = ...) -> None: ...

class UnitNames(_message.Message):
    __slots__ = ["emissions", "energy", "money", "power"]
    EMISSIONS_FIELD_NUMBER: _ClassVar[int]
    ENERGY_FIELD_NUMBER: _ClassVar[int]
    MONEY_FIELD_NUMBER: _ClassVar[int]
    POWER_FIELD_NUMBER: _ClassVar[int]
    emissions: str
    energy: str
    money: str
    power: str
    def __init__(self, power: _Optional[str] = ..., energy: _Optional[str] = ..., money: _Optional[str] = ..., emissions: _Optional[str] = ...) -> None: ...

class Measure(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
