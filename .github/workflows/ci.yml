name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20, cache: npm }
      - uses: actions/setup-java@v4
        with: { distribution: temurin, java-version: 17 }
      - uses: actions/setup-go@v5
        with: { go-version-file: tools/testbed/kubernetes/control-plane/go.mod, cache: false }
      - uses: actions/cache@v4
        with:
          path: /var/tmp/flinkplan
          key: testbed-${{ hashFiles('tools/testbed/**') }}
          restore-keys: testbed-
      # The real tests make network namespaces and install packages, which takes root.
      - run: sudo --preserve-env env "PATH=$PATH" FLINKPLAN_CACHE=/var/tmp/flinkplan .ci/run
