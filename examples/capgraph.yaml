# yaml-language-server: $schema=../schema/config.schema.json
# capgraph serve --config examples/capgraph.yaml
# Paths start from this file's folder. docs/configuration.md lists every key.

port: 4000
database: ":memory:"
cacheTtl: 5m
checkInterval: 30s

servers:
  - statements
  - archive=statements/clinic.xml
  # - id: north
  #   baseUrl: https://fhir.north.example/r4
  #   credential: north

definitions:
  - definitions
  # - hl7.fhir.us.core@6.1.0

apps:
  - name: growth-chart
    file: apps/growth-chart.har

guides:
  - id: north-core
    name: North Core
    prefixes: [fhir.north.example/core]
    implies: [us-core]

# credentials:
#   north:
#     type: bearer
#     origins: [https://fhir.north.example]
#     token: { env: NORTH_TOKEN }
