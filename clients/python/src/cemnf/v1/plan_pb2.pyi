from cemnf.v1 import outcome_pb2 as _outcome_pb2
from cemnf.v1 import report_pb2 as _report_pb2
from cemnf.v1 import schedule_pb2 as _schedule_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class ConverterPlan(_message.Message):
    __slots__ = ["built", "id", "input"]
    BUILT_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    INPUT_FIELD_NUMBER: _ClassVar[int]
    built: float
    id: str
    input: float
    def __init__(self, id: _Optional[str] = ..., built: _Optional[float] = ..., input: _Optional[float] = ...) -> None: ...

class CostBreakdown(_message.Message):
    __slots__ = ["conversion", "converter_expansion", "generation", "generator_expansion", "line_expansion", "shortfall", "storage", "store_expansion", "transmission"]
    CONVERSION_FIELD_NUMBER: _ClassVar[int]
    CONVERTER_EXPANSION_FIELD_NUMBER: _ClassVar[int]
    GENERATION_FIELD_NUMBER: _ClassVar[int]
    GENERATOR_EXPANSION_FIELD_NUMBER: _ClassVar[int]
    LINE_EXPANSION_FIELD_NUMBER: _ClassVar[int]
    SHORTFALL_FIELD_NUMBER: _ClassVar[int]
    STORAGE_FIELD_NUMBER: _ClassVar[int]
    STORE_EXPANSION_FIELD_NUMBER: _ClassVar[int]
    TRANSMISSION_FIELD_NUMBER: _ClassVar[int]
    conversion: float
    converter_expansion: float
    generation: float
    generator_expansion: float
    line_expansion: float
    shortfall: float
    storage: float
    store_expansion: float
    transmission: float
    def __init__(self, generator_expansion: _Optional[float] = ..., line_expansion: _Optional[float] = ..., generation: _Optional[float] = ..., transmission: _Optional[float] = ..., shortfall: _Optional[float] = ..., converter_expansion: _Optional[float] = ..., store_expansion: _Optional[float] = ..., conversion: _Optional[float] = ..., storage: _Optional[float] = ...) -> None: ...

class GeneratorPlan(_message.Message):
    __slots__ = ["built", "id", "output"]
    BUILT_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    OUTPUT_FIELD_NUMBER: _ClassVar[int]
    built: float
    id: str
    output: float
    def __init__(self, id: _Optional[str] = ..., built: _Optional[float] = ..., output: _Optional[float] = ...) -> None: ...

class LimitPlan(_message.Message):
    __slots__ = ["at_min", "id", "price", "value"]
    AT_MIN_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    PRICE_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    at_min: bool
    id: str
    price: float
    value: float
    def __init__(self, id: _Optional[str] = ..., value: _Optional[float] = ..., price: _Optional[float] = ..., at_min: bool = ...) -> None: ...

class LinePlan(_message.Message):
    __slots__ = ["built", "congested_share", "flow", "id"]
    BUILT_FIELD_NUMBER: _ClassVar[int]
    CONGESTED_SHARE_FIELD_NUMBER: _ClassVar[int]
    FLOW_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    built: float
    congested_share: float
    flow: float
    id: str
    def __init__(self, id: _Optional[str] = ..., built: _Optional[float] = ..., flow: _Optional[float] = ..., congested_share: _Optional[float] = ...) -> None: ...

class NodePlan(_message.Message):
    __slots__ = ["balance_price", "exhausted", "id", "price", "shortfall"]
    BALANCE_PRICE_FIELD_NUMBER: _ClassVar[int]
    EXHAUSTED_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    PRICE_FIELD_NUMBER: _ClassVar[int]
    SHORTFALL_FIELD_NUMBER: _ClassVar[int]
    balance_price: float
    exhausted: bool
    id: str
    price: float
    shortfall: float
    def __init__(self, id: _Optional[str] = ..., price: _Optional[float] = ..., shortfall: _Optional[float] = ..., balance_price: _Optional[float] = ..., exhausted: bool = ...) -> None: ...

class PeriodGroup(_message.Message):
    __slots__ = ["periods"]
    PERIODS_FIELD_NUMBER: _ClassVar[int]
    periods: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, periods: _Optional[_Iterable[int]] = ...) -> None: ...

class PeriodResult(_message.Message):
    __slots__ = ["charges", "commodity_outputs", "converter_inputs", "counterflows", "demand", "discharges", "flows", "id", "levels", "line_prices", "outputs", "price", "prices", "shortfall", "shortfalls", "spills", "store_prices", "weight"]
    CHARGES_FIELD_NUMBER: _ClassVar[int]
    COMMODITY_OUTPUTS_FIELD_NUMBER: _ClassVar[int]
    CONVERTER_INPUTS_FIELD_NUMBER: _ClassVar[int]
    COUNTERFLOWS_FIELD_NUMBER: _ClassVar[int]
    DEMAND_FIELD_NUMBER: _ClassVar[int]
    DISCHARGES_FIELD_NUMBER: _ClassVar[int]
    FLOWS_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    LEVELS_FIELD_NUMBER: _ClassVar[int]
    LINE_PRICES_FIELD_NUMBER: _ClassVar[int]
    OUTPUTS_FIELD_NUMBER: _ClassVar[int]
    PRICES_FIELD_NUMBER: _ClassVar[int]
    PRICE_FIELD_NUMBER: _ClassVar[int]
    SHORTFALLS_FIELD_NUMBER: _ClassVar[int]
    SHORTFALL_FIELD_NUMBER: _ClassVar[int]
    SPILLS_FIELD_NUMBER: _ClassVar[int]
    STORE_PRICES_FIELD_NUMBER: _ClassVar[int]
    WEIGHT_FIELD_NUMBER: _ClassVar[int]
    charges: _containers.RepeatedScalarFieldContainer[float]
    commodity_outputs: _containers.RepeatedScalarFieldContainer[float]
    converter_inputs: _containers.RepeatedScalarFieldContainer[float]
    counterflows: _containers.RepeatedScalarFieldContainer[float]
    demand: float
    discharges: _containers.RepeatedScalarFieldContainer[float]
    flows: _containers.RepeatedScalarFieldContainer[float]
    id: str
    levels: _containers.RepeatedScalarFieldContainer[float]
    line_prices: _containers.RepeatedScalarFieldContainer[float]
    outputs: _containers.RepeatedScalarFieldContainer[float]
    price: float
    prices: _containers.RepeatedScalarFieldContainer[float]
    shortfall: float
    shortfalls: _containers.RepeatedScalarFieldContainer[float]
    spills: _containers.RepeatedScalarFieldContainer[float]
    store_prices: _containers.RepeatedScalarFieldContainer[float]
    weight: float
    def __init__(self, id: _Optional[str] = ..., weight: _Optional[float] = ..., outputs: _Optional[_Iterable[float]] = ..., flows: _Optional[_Iterable[float]] = ..., prices: _Optional[_Iterable[float]] = ..., shortfalls: _Optional[_Iterable[float]] = ..., demand: _Optional[float] = ..., shortfall: _Optional[float] = ..., price: _Optional[float] = ..., commodity_outputs: _Optional[_Iterable[float]] = ..., converter_inputs: _Optional[_Iterable[float]] = ..., charges: _Optional[_Iterable[float]] = ..., discharges: _Optional[_Iterable[float]] = ..., spills: _Optional[_Iterable[float]] = ..., levels: _Optional[_Iterable[float]] = ..., store_prices: _Optional[_Iterable[float]] = ..., counterflows: _Optional[_Iterable[float]] = ..., line_prices: _Optional[_Iterable[float]] = ...) -> None: ...

class Plan(_message.Message):
    __slots__ = ["converters", "costs", "diagnosis", "emissions", "gap", "generators", "limits", "lines", "lower_bound", "nodes", "proof", "report", "requirements", "schedule", "source_objective", "stats", "status", "stores", "total_cost", "warnings"]
    CONVERTERS_FIELD_NUMBER: _ClassVar[int]
    COSTS_FIELD_NUMBER: _ClassVar[int]
    DIAGNOSIS_FIELD_NUMBER: _ClassVar[int]
    EMISSIONS_FIELD_NUMBER: _ClassVar[int]
    GAP_FIELD_NUMBER: _ClassVar[int]
    GENERATORS_FIELD_NUMBER: _ClassVar[int]
    LIMITS_FIELD_NUMBER: _ClassVar[int]
    LINES_FIELD_NUMBER: _ClassVar[int]
    LOWER_BOUND_FIELD_NUMBER: _ClassVar[int]
    NODES_FIELD_NUMBER: _ClassVar[int]
    PROOF_FIELD_NUMBER: _ClassVar[int]
    REPORT_FIELD_NUMBER: _ClassVar[int]
    REQUIREMENTS_FIELD_NUMBER: _ClassVar[int]
    SCHEDULE_FIELD_NUMBER: _ClassVar[int]
    SOURCE_OBJECTIVE_FIELD_NUMBER: _ClassVar[int]
    STATS_FIELD_NUMBER: _ClassVar[int]
    STATUS_FIELD_NUMBER: _ClassVar[int]
    STORES_FIELD_NUMBER: _ClassVar[int]
    TOTAL_COST_FIELD_NUMBER: _ClassVar[int]
    WARNINGS_FIELD_NUMBER: _ClassVar[int]
    converters: _containers.RepeatedCompositeFieldContainer[ConverterPlan]
    costs: CostBreakdown
    diagnosis: _outcome_pb2.Diagnosis
    emissions: float
    gap: float
    generators: _containers.RepeatedCompositeFieldContainer[GeneratorPlan]
    limits: _containers.RepeatedCompositeFieldContainer[LimitPlan]
    lines: _containers.RepeatedCompositeFieldContainer[LinePlan]
    lower_bound: float
    nodes: _containers.RepeatedCompositeFieldContainer[NodePlan]
    proof: Proof
    report: _report_pb2.Report
    requirements: _containers.RepeatedCompositeFieldContainer[RequirementPlan]
    schedule: _schedule_pb2.PackedSchedule
    source_objective: float
    stats: _outcome_pb2.Stats
    status: _outcome_pb2.SolveStatus
    stores: _containers.RepeatedCompositeFieldContainer[StorePlan]
    total_cost: float
    warnings: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, status: _Optional[_Union[_outcome_pb2.SolveStatus, str]] = ..., total_cost: _Optional[float] = ..., lower_bound: _Optional[float] = ..., costs: _Optional[_Union[CostBreakdown, _Mapping]] = ..., generators: _Optional[_Iterable[_Union[GeneratorPlan, _Mapping]]] = ..., lines: _Optional[_Iterable[_Union[LinePlan, _Mapping]]] = ..., nodes: _Optional[_Iterable[_Union[NodePlan, _Mapping]]] = ..., requirements: _Optional[_Iterable[_Union[RequirementPlan, _Mapping]]] = ..., diagnosis: _Optional[_Union[_outcome_pb2.Diagnosis, _Mapping]] = ..., warnings: _Optional[_Iterable[str]] = ..., stats: _Optional[_Union[_outcome_pb2.Stats, _Mapping]] = ..., gap: _Optional[float] = ..., proof: _Optional[_Union[Proof, _Mapping]] = ..., schedule: _Optional[_Union[_schedule_pb2.PackedSchedule, _Mapping]] = ..., converters: _Optional[_Iterable[_Union[ConverterPlan, _Mapping]]] = ..., stores: _Optional[_Iterable[_Union[StorePlan, _Mapping]]] = ..., limits: _Optional[_Iterable[_Union[LimitPlan, _Mapping]]] = ..., emissions: _Optional[float] = ..., source_objective: _Optional[float] = ..., report: _Optional[_Union[_report_pb2.Report, _Mapping]] = ...) -> None: ...

class Premium(_message.Message):
    __slots__ = ["amount", "nodes", "period"]
    AMOUNT_FIELD_NUMBER: _ClassVar[int]
    NODES_FIELD_NUMBER: _ClassVar[int]
    PERIOD_FIELD_NUMBER: _ClassVar[int]
    amount: float
    nodes: _containers.RepeatedScalarFieldContainer[int]
    period: int
    def __init__(self, period: _Optional[int] = ..., nodes: _Optional[_Iterable[int]] = ..., amount: _Optional[float] = ...) -> None: ...

class Proof(_message.Message):
    __slots__ = ["groups", "premiums", "prices", "trials"]
    GROUPS_FIELD_NUMBER: _ClassVar[int]
    PREMIUMS_FIELD_NUMBER: _ClassVar[int]
    PRICES_FIELD_NUMBER: _ClassVar[int]
    TRIALS_FIELD_NUMBER: _ClassVar[int]
    groups: _containers.RepeatedCompositeFieldContainer[PeriodGroup]
    premiums: _containers.RepeatedCompositeFieldContainer[Premium]
    prices: _containers.RepeatedScalarFieldContainer[float]
    trials: _containers.RepeatedCompositeFieldContainer[Trial]
    def __init__(self, groups: _Optional[_Iterable[_Union[PeriodGroup, _Mapping]]] = ..., trials: _Optional[_Iterable[_Union[Trial, _Mapping]]] = ..., premiums: _Optional[_Iterable[_Union[Premium, _Mapping]]] = ..., prices: _Optional[_Iterable[float]] = ...) -> None: ...

class RequirementPlan(_message.Message):
    __slots__ = ["id", "price", "share"]
    ID_FIELD_NUMBER: _ClassVar[int]
    PRICE_FIELD_NUMBER: _ClassVar[int]
    SHARE_FIELD_NUMBER: _ClassVar[int]
    id: str
    price: float
    share: float
    def __init__(self, id: _Optional[str] = ..., share: _Optional[float] = ..., price: _Optional[float] = ...) -> None: ...

class StorePlan(_message.Message):
    __slots__ = ["built", "charged", "discharged", "id", "spilled"]
    BUILT_FIELD_NUMBER: _ClassVar[int]
    CHARGED_FIELD_NUMBER: _ClassVar[int]
    DISCHARGED_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    SPILLED_FIELD_NUMBER: _ClassVar[int]
    built: float
    charged: float
    discharged: float
    id: str
    spilled: float
    def __init__(self, id: _Optional[str] = ..., built: _Optional[float] = ..., charged: _Optional[float] = ..., discharged: _Optional[float] = ..., spilled: _Optional[float] = ...) -> None: ...

class Trial(_message.Message):
    __slots__ = ["built", "shares"]
    BUILT_FIELD_NUMBER: _ClassVar[int]
    SHARES_FIELD_NUMBER: _ClassVar[int]
    built: _containers.RepeatedScalarFieldContainer[float]
    shares: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, built: _Optional[_Iterable[float]] = ..., shares: _Optional[_Iterable[float]] = ...) -> None: ...
