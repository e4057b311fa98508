#!/bin/sh
# Renews the messages in src/cemnf/v1. They are committed, so that pip needs no compiler. Use protoc 3.21, whose code runs on every later protobuf.
set -eu
cd "$(dirname "$0")"
copy=$(mktemp -d)
trap 'rm -r "$copy"' EXIT
mkdir -p "$copy/cemnf/v1"

# Without the JSON routes, which would need a package of Google's.
for proto in ../../protos/cemnf/v1/*.proto; do
  sed -e '/import "google\/api/d' -e '/option (google.api.http) = {.*};/d' -e '/option (google.api.http) = {/,/};/d' "$proto" \
    >"$copy/cemnf/v1/$(basename "$proto")"
done
protoc -I "$copy" --python_out=src --pyi_out=src "$copy"/cemnf/v1/*.proto
