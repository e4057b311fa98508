"""Solves a file with the installed `cemnf` command."""

import codecs
import json
import os
import re
import shutil
import signal
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import IO

from google.protobuf import json_format

from cemnf._errors import CemnfError, InputError
from cemnf._progress import Progress, ProgressLine
from cemnf.v1 import plan_pb2

BAD_INPUT = 2

# How long the command has to end by itself after Ctrl-C.
GRACE_SECONDS = 5


def find() -> str:
    """CEMNF_COMMAND, or else `cemnf` on the PATH or where `dotnet tool install --global` puts it."""
    wanted = os.environ.get("CEMNF_COMMAND")
    places = os.pathsep.join([*os.get_exec_path(), str(Path.home() / ".dotnet" / "tools")])
    if found := shutil.which(wanted or "cemnf", path=places):
        return found
    raise CemnfError(f"the command {wanted or 'cemnf'} is not installed. Install it, set CEMNF_COMMAND to its path, or give a server.")


def solve(source: Path, target: Path, arguments: list[str], progress: Progress) -> plan_pb2.Plan:
    """Writes the result to `target`, and returns the plan without its schedule."""
    command = [find(), "solve", str(source), "--out", str(target), "--json", *arguments]
    environment = os.environ | {"CEMNF_PROGRESS": "1" if progress else "0"}
    told = []
    with tempfile.TemporaryFile() as printed, ProgressLine(progress) as line:
        # In a session of its own, so that Ctrl-C reaches it once, from here, in a terminal and in a notebook alike.
        process = subprocess.Popen(command, stdout=printed, stderr=subprocess.PIPE, env=environment, start_new_session=True)
        assert process.stderr is not None
        try:
            for text, is_passing in _lines(process.stderr):
                if is_passing:
                    line.show(text)
                else:
                    told.append(text.replace(f"{source.parent}{os.sep}", ""))
            process.wait()
        finally:
            _end(process)
            process.stderr.close()
        errors = [text.removeprefix("error: ") for text in told if not text.startswith("warning: ")]
        if process.returncode == BAD_INPUT:
            raise InputError(errors)
        if process.returncode not in (0, 3, 4):
            raise CemnfError("\n".join(errors) or f"the command ended with status {process.returncode}.")
        printed.seek(0)
        fields = json.load(printed)
    fields.pop("schedule", None)
    fields["warnings"] = [text.removeprefix("warning: ") for text in told if text.startswith("warning: ")]
    plan = plan_pb2.Plan()
    json_format.ParseDict(fields, plan, ignore_unknown_fields=True)
    return plan


def _lines(stream: IO[bytes]) -> Iterator[tuple[str, bool]]:
    """Each line, and whether it is progress, which the next overwrites."""
    decoder = codecs.getincrementaldecoder("utf-8")(errors="replace")
    rest = ""
    while piece := os.read(stream.fileno(), 1 << 16):
        *parts, rest = re.split("(\r?\n|\r)", rest + decoder.decode(piece))
        for text, ending in zip(parts[::2], parts[1::2], strict=True):
            if text.strip():
                yield text.rstrip(), ending == "\r" and "\u2026" in text


def _end(process: "subprocess.Popen[bytes]") -> None:
    if process.poll() is None:
        process.send_signal(signal.SIGTERM)
        try:
            process.wait(GRACE_SECONDS)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()
