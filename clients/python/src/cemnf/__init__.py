"""Solves PyPSA networks and capacity expansion scenarios with CemnfPlatform."""

from cemnf._client import Client
from cemnf._errors import CemnfError, CemnfWarning, InputError, NoPlanError, ServerError
from cemnf._optimize import optimize
from cemnf._options import Options
from cemnf._result import Result

__all__ = ["CemnfError", "CemnfWarning", "Client", "InputError", "NoPlanError", "Options", "Result", "ServerError", "optimize"]
