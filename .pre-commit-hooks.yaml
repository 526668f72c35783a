- id: flinkplan-check
  name: flinkplan check
  description: Checks Flink conf files, Kubernetes manifests and submit scripts.
  entry: flinkplan check
  language: node
  types_or: [yaml, shell]
  require_serial: true
