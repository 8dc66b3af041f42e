name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

env:
  DOTNET_NOLOGO: 1

# Tests that need the image corpus or a program that a runner lacks skip themselves here. .ci/run requires them all.
jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y nginx libimage-exiftool-perl imagemagick libjpeg-turbo-progs webp
      - run: dotnet build
      - if: runner.os == 'Linux'
        run: dotnet format --no-restore --verify-no-changes
      - run: dotnet test --no-build -maxcpucount:1

  # Nothing is installed here on purpose: the package must work in the image as it comes.
  alpine:
    runs-on: ubuntu-latest
    container: mcr.microsoft.com/dotnet/sdk:10.0-alpine
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - run: dotnet build
      - run: dotnet test --no-build -maxcpucount:1
