name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-24.04
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      # The outside test data is not in the repository. With CI=true its tests would fail here, rather than skip.
      - run: env CI=false bash .ci/run

  packages:
    strategy:
      fail-fast: false
      matrix:
        # The oldest Linux gives the wheel that most machines can take.
        os: [ubuntu-22.04, ubuntu-22.04-arm, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: dotnet pack --output packages
      - run: dotnet tool install Tanner.Cli --tool-path artifacts/tool --source packages
      - run: artifacts/tool/tanner simulate --k 520 --rate 1/2 --plot bler.png
      - run: python -m pip wheel --no-deps --wheel-dir packages .
      - run: python -m pip install packages/*.whl matplotlib
      - run: python examples/python/hard_against_soft.py
      - uses: actions/upload-artifact@v4
        with:
          name: packages-${{ matrix.os }}
          path: packages
