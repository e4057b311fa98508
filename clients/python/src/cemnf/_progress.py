"""One line on standard error that says how a solve is going."""

import sys
from collections.abc import Callable

from cemnf.v1 import run_pb2

Progress = bool | Callable[[str], None]
"""True shows it, False does not, and a function is given each line."""


class ProgressLine:
    """Rewrites its line in place, in a terminal or a notebook, and clears it at the end."""

    def __init__(self, progress: Progress) -> None:
        self._progress = progress
        self._width = 0

    def __enter__(self) -> "ProgressLine":
        return self

    def __exit__(self, *_: object) -> None:
        if self._width:
            print("\r" + " " * self._width + "\r", end="", file=sys.stderr, flush=True)

    def show(self, text: str) -> None:
        if callable(self._progress):
            self._progress(text)
        elif self._progress:
            self._width = max(self._width, len(text))
            print("\r" + text.ljust(self._width), end="", file=sys.stderr, flush=True)


def describe(run: run_pb2.Run) -> str:
    step = run.progress
    if run.state == run_pb2.RUN_STATE_QUEUED:
        return "Queued"
    if step.explaining:
        return f"Explaining: iteration {step.phase}"
    if step.HasField("cost"):
        return f"Solving: iteration {step.phase}, cost {step.cost:.6g}, bound {step.lower_bound:.6g}, imbalance {step.imbalance:.2g}"
    if step.HasField("upper_bound"):
        return f"Solving: round {step.phase}, cost between {step.lower_bound:.7g} and {step.upper_bound:.7g}"
    return f"Solving: phase {step.phase}" if step.phase else "Preparing"
