version: v2
modules:
  - path: .
    excludes: [bin, obj]
lint:
  use: [STANDARD, COMMENTS]
  ignore: [google]
breaking:
  use: [FILE]
