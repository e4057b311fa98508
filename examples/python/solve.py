"""Submits a scenario to a Cemnf server, watches the run, and prints its plan.

    ./generate.sh
    PYTHONPATH=generated python3 solve.py ../three-towns.json

CEMNF_SERVER is the server's gRPC address, and CEMNF_API_KEY its key if it has one.
"""

import os
import sys
import time
import uuid
from pathlib import Path
from urllib.parse import urlsplit

import grpc
from google.protobuf import json_format

from cemnf.v1 import outcome_pb2, plan_pb2, run_pb2, scenario_pb2, solver_service_pb2, solver_service_pb2_grpc

CHUNK = 1 << 20
KEY = os.environ.get("CEMNF_API_KEY")
HEADERS = [("authorization", f"Bearer {KEY}")] if KEY else []


def connect() -> grpc.Channel:
    url = urlsplit(os.environ.get("CEMNF_SERVER", "http://127.0.0.1:5081"))
    if url.scheme == "https":
        return grpc.secure_channel(url.netloc, grpc.ssl_channel_credentials())
    return grpc.insecure_channel(url.netloc)


def watch(solver: solver_service_pb2_grpc.SolverServiceStub, run_id: str) -> None:
    """A run outlives a server that restarts, so this asks again."""
    while True:
        try:
            for news in solver.WatchRun(solver_service_pb2.WatchRunRequest(id=run_id), metadata=HEADERS):
                print(f"Run {run_id}: {run_pb2.RunState.Name(news.run.state)}, step {news.run.progress.phase}", file=sys.stderr)
            return
        except grpc.RpcError as error:
            if error.code() != grpc.StatusCode.UNAVAILABLE:
                raise
            print(f"Run {run_id}: waiting for the server", file=sys.stderr)
            time.sleep(2)


def solve(solver: solver_service_pb2_grpc.SolverServiceStub, scenario: scenario_pb2.Scenario) -> plan_pb2.Plan:
    """The chunked calls work at any size. Below 4 MiB, StartRun and GetRunResult do the same."""
    request = solver_service_pb2.StartRunRequest(scenario=scenario, request_id=uuid.uuid4().hex).SerializeToString()
    chunks = (solver_service_pb2.StartRunChunksRequest(chunk=request[at : at + CHUNK]) for at in range(0, len(request), CHUNK))
    run: run_pb2.Run = solver.StartRunChunks(chunks, metadata=HEADERS).run
    watch(solver, run.id)

    # A run that failed or was cancelled has no result, and this call then says why.
    pieces = solver.GetRunResultChunks(solver_service_pb2.GetRunResultChunksRequest(id=run.id), metadata=HEADERS)
    result = solver_service_pb2.GetRunResultResponse()
    result.ParseFromString(b"".join(piece.chunk for piece in pieces))
    return result.plan


def main(path: str) -> int:
    try:
        scenario = json_format.Parse(Path(path).read_text(encoding="utf-8"), scenario_pb2.Scenario())
        with connect() as channel:
            plan = solve(solver_service_pb2_grpc.SolverServiceStub(channel), scenario)
    except (OSError, json_format.ParseError) as error:
        print(f"{path}: {error}", file=sys.stderr)
        return 2
    except grpc.RpcError as error:
        # This names the first mistake. With grpcio-status, rpc_status.from_call(error) has a BadRequest that lists the others.
        invalid = error.code() == grpc.StatusCode.INVALID_ARGUMENT
        print(f"{'The scenario is not valid' if invalid else error.code().name}: {error.details()}", file=sys.stderr)
        return 2 if invalid else 1

    if plan.status != outcome_pb2.SOLVE_STATUS_OPTIMAL:
        print(plan.diagnosis.summary)
        return 3
    print(f"Total cost {plan.total_cost:.2f}")
    for name, built in [(each.id, each.built) for each in plan.generators] + [(each.id, each.built) for each in plan.lines]:
        if built > 0:
            print(f"Build {built:.2f} of {name}")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]) if len(sys.argv) == 2 else __doc__)
