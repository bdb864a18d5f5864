- id: pixvet
  name: pixvet
  description: Check PNG and WebP files against their specifications. Needs pixvet on PATH.
  language: system
  entry: pixvet check --quiet
  args: ["--"]
  files: (?i)\.(a?png|webp)$
  require_serial: true
- id: pixvet-python
  name: pixvet
  description: The same check, which installs itself with pip. Needs a C compiler and zlib's headers.
  language: python
  entry: pixvet check --quiet
  args: ["--"]
  files: (?i)\.(a?png|webp)$
  require_serial: true
- id: pixvet-fix
  name: pixvet fix
  description: Make the safe repairs to PNG and WebP files. Needs pixvet on PATH.
  language: system
  entry: pixvet fix
  args: ["--"]
  files: (?i)\.(a?png|webp)$
  require_serial: true
