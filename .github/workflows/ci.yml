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
    # The native back end links Debian's SuiteSparse, and the browser test takes Debian's Chromium.
    container: debian:12
    timeout-minutes: 45
    env:
      FAIRWAY_DATA: /var/cache/fairway-data
      LANG: C.UTF-8
    steps:
      - name: Install the tools
        run: |
          apt-get update -qq
          DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
            bzip2 ca-certificates curl g++ git maven openjdk-17-jdk-headless procps zstd
          git config --system --add safe.directory "$GITHUB_WORKSPACE"

      # The last release is built from history, for the comparison of the API.
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0

      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
          micromamba-binary-path: /usr/local/bin/micromamba

      - name: Cache Maven's downloads
        uses: actions/cache@v4
        with:
          path: /root/.m2/repository
          key: maven-${{ hashFiles('**/pom.xml') }}
          restore-keys: maven-

      - name: Cache the test sets
        uses: actions/cache@v4
        with:
          path: ${{ env.FAIRWAY_DATA }}
          key: data-${{ hashFiles('benchmarks/data/*.tsv') }}
          restore-keys: data-

      - name: Fetch the test sets
        run: benchmarks/run fetch "$FAIRWAY_DATA"

      - name: Check and test
        run: .ci/run
