# SPDX-License-Identifier: LGPL-3.0-or-later
name: Zips

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

jobs:
  linux:
    strategy:
      matrix:
        # GIMP 2.10 and GIMP 3.
        debian: [12, 13]
    runs-on: ubuntu-latest
    container: debian:${{ matrix.debian }}
    steps:
      - uses: actions/checkout@v4
      - run: scripts/make-zip
      - uses: actions/upload-artifact@v4
        with:
          name: linux-debian-${{ matrix.debian }}
          path: build/zips/*.zip
          if-no-files-found: error

  windows:
    runs-on: windows-latest
    steps:
      - uses: actions/checkout@v4
      - uses: msys2/setup-msys2@v2
        with:
          msystem: CLANG64
          pacboy: cc:p meson:p pkgconf:p gettext-tools:p gimp:p python-pip:p
          install: diffutils
      - run: scripts/make-zip
        shell: msys2 {0}
      - uses: actions/upload-artifact@v4
        with:
          name: windows
          path: build/zips/*.zip
          if-no-files-found: error

  macos:
    runs-on: macos-latest
    steps:
      - uses: actions/checkout@v4
      - run: brew install bash gettext meson pkgconf && brew install --cask gimp
      - run: scripts/make-zip
      - uses: actions/upload-artifact@v4
        with:
          name: macos
          path: build/zips/*.zip
          if-no-files-found: error
