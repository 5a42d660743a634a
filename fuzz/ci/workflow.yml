# A GitHub Actions workflow to copy into .github/workflows/ of a project that holds arex as a
# submodule in arex/. Each night it tests your port on fresh cases. It also fuzzes your linked matcher
# and your copy of arex, going on from the night before. Delete the jobs that you do not need.
name: arex

on:
  pull_request:
  workflow_dispatch:
  schedule:
    - cron: "17 3 * * *"

permissions:
  contents: read

jobs:
  port:
    runs-on: ubuntu-latest
    container: debian:12
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2]
    env:
      # Your adapter for the line protocol. Add the steps that build it.
      PORT: ./my-port
    steps:
      - run: apt-get update && apt-get install -y ca-certificates git make
      - uses: actions/checkout@v4
        with:
          submodules: true
      - run: make -C arex setup all
      - run: >
          arex/build/arex-conform run --seed "$GITHUB_RUN_NUMBER" --shard ${{ matrix.shard }}/2
          -- $PORT

  linked:
    runs-on: ubuntu-latest
    container: debian:12
    env:
      # Your matcher's sources, and the one that defines arex_fuzz_matcher.
      SOURCES: arex/fuzz/examples/textbook.c
      SECONDS_TO_FUZZ: ${{ github.event_name == 'pull_request' && 120 || 3600 }}
    steps:
      - run: apt-get update && apt-get install -y ca-certificates git make
      - uses: actions/checkout@v4
        with:
          submodules: true
      - uses: actions/cache@v4
        with:
          path: fuzz-inputs
          key: arex-linked-${{ github.run_id }}
          restore-keys: arex-linked-
      - run: make -C arex setup install
      - run: >
          clang -O2 -g -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all $SOURCES
          $(pkg-config --cflags --libs arex-fuzz) -o fuzz-matcher
      - run: mkdir -p fuzz-inputs
      - run: ./fuzz-matcher -max_total_time="$SECONDS_TO_FUZZ" -timeout=20 fuzz-inputs > finding.jsonl
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: matcher-finding
          path: |
            finding.jsonl
            crash-*

  fuzz:
    runs-on: ubuntu-latest
    container: debian:12
    env:
      SECONDS_TO_FUZZ: ${{ github.event_name == 'pull_request' && 120 || 3600 }}
    steps:
      - run: apt-get update && apt-get install -y ca-certificates git make
      - uses: actions/checkout@v4
        with:
          submodules: true
      - uses: actions/cache@v4
        with:
          path: arex-campaign.tar
          key: arex-campaign-${{ github.run_id }}
          restore-keys: arex-campaign-
      - run: test ! -f arex-campaign.tar || tar -xf arex-campaign.tar
      - run: make -C arex setup fuzz TIME="$SECONDS_TO_FUZZ" JOBS="$(nproc)"
      - run: tar -cf arex-campaign.tar arex/build/afl/campaign
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: arex-findings
          path: |
            arex/build/afl/findings
            arex/corpus/regressions.jsonl
