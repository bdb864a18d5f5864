- id: pixvet
  name: pixvet
  description: Check PNG and WebP files against their specifications. Needs pixvet on PATH.
  language: system
  entry: pixvet check --quiet
  args: ["--"]
  files: (?i)\.(a?png|webp)$
  require_serial: true
