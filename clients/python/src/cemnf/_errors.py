"""What can go wrong."""

from cemnf.v1 import outcome_pb2


class CemnfWarning(UserWarning):
    """Something in the input was simplified, or looks unintended."""


class CemnfError(Exception):
    """The base of this package's errors."""


class InputError(CemnfError):
    """The input or an option was refused. Each of `mistakes` names its place."""

    def __init__(self, mistakes: list[str]) -> None:
        super().__init__(mistakes)
        self.mistakes = mistakes

    def __str__(self) -> str:
        return "\n".join(self.mistakes)


class NoPlanError(CemnfError):
    """There is no plan. `status` is "infeasible", "unbounded" or "stopped", and `diagnosis` says why."""

    def __init__(self, status: str, diagnosis: outcome_pb2.Diagnosis) -> None:
        super().__init__(status, diagnosis)
        self.status = status
        self.diagnosis = diagnosis

    def __str__(self) -> str:
        return f"{self.status}: {self.diagnosis.summary}"


class ServerError(CemnfError):
    """A call or a run failed. `code` is the name of its gRPC status, such as "NOT_FOUND"."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(code, message)
        self.code = code

    def __str__(self) -> str:
        return str(self.args[1])


def status_name(status: int) -> str:
    """Such as "optimal"."""
    return str(outcome_pb2.DESCRIPTOR.enum_types_by_name["SolveStatus"].values_by_number[status].name).rpartition("_")[2].lower()
