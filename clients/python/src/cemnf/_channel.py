"""Calls by name, with large messages cut into chunks and failures as this package's errors."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import grpc
from google.protobuf.empty_pb2 import Empty
from google.protobuf.unknown_fields import UnknownFieldSet

from cemnf._errors import CemnfError, InputError, ServerError
from cemnf.v1 import file_service_pb2

CHUNK_BYTES = 1 << 20

# Every piece of a chunked call has the same one field, so any such message serves for all.
Piece = file_service_pb2.ExportChunksRequest


class Channel:
    def __init__(self, address: str, token: str | None) -> None:
        target = address.removeprefix("http://").removeprefix("https://").rstrip("/")
        secure = address.startswith("https://")
        self._channel = grpc.secure_channel(target, grpc.ssl_channel_credentials()) if secure else grpc.insecure_channel(target)
        self._address = address
        self._metadata = [("authorization", f"Bearer {token}")] if token else []

    def close(self) -> None:
        self._channel.close()

    def call(self, method: str, request: Any) -> bytes:
        with self._explained():
            return bytes(self._channel.unary_unary(f"/cemnf.v1.{method}")(request.SerializeToString(), metadata=self._metadata))

    def send(self, method: str, request: Any) -> bytes:
        """The request goes in chunks."""
        with self._explained():
            return bytes(self._channel.stream_unary(f"/cemnf.v1.{method}Chunks")(_pieces(request), metadata=self._metadata))

    def fetch(self, method: str, request: Any) -> bytes:
        """The reply comes in chunks."""
        return _joined(self.follow(f"{method}Chunks", request))

    def exchange(self, method: str, request: Any) -> bytes:
        """Both do."""
        with self._explained():
            return _joined(self._channel.stream_stream(f"/cemnf.v1.{method}Chunks")(_pieces(request), metadata=self._metadata))

    def follow(self, method: str, request: Any) -> Iterator[bytes]:
        replies = self._channel.unary_stream(f"/cemnf.v1.{method}")(request.SerializeToString(), metadata=self._metadata)
        try:
            with self._explained():
                yield from replies
        finally:
            replies.cancel()

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except grpc.RpcError as failure:
            raise self._error(failure) from None

    def _error(self, failure: Any) -> CemnfError:
        code, message = failure.code().name, failure.details()
        if code == "INVALID_ARGUMENT":
            details = dict(failure.trailing_metadata() or ()).get("grpc-status-details-bin", b"")
            return InputError(_violations(details) or [message])
        if code == "UNAVAILABLE":
            message = f"no solver service answers at {self._address}, which must be the gRPC port of `cemnf serve`. {message}"
        return ServerError(code, message)


def _pieces(request: Any) -> Iterator[bytes]:
    whole = request.SerializeToString()
    return (Piece(chunk=whole[start : start + CHUNK_BYTES]).SerializeToString() for start in range(0, len(whole), CHUNK_BYTES))


def _joined(replies: Iterator[bytes]) -> bytes:
    return b"".join(Piece.FromString(reply).chunk for reply in replies)


def _violations(status: bytes) -> list[str]:
    """Reads a google.rpc.Status by its fields' numbers, which saves depending on Google's package of those messages."""
    mistakes = []
    for detail in _fields(status, 3):
        for violation in _fields(b"".join(_fields(detail, 2)), 1):
            field, description = (b"".join(_fields(violation, number)).decode() for number in (1, 2))
            mistakes.append(description if field in ("", "upload") else f"{field}: {description}")
    return mistakes


def _fields(message: bytes, number: int) -> list[bytes]:
    unknown = UnknownFieldSet(Empty.FromString(message))
    return [field.data for field in unknown if field.field_number == number]
