# shellcheck shell=bash disable=SC2154,SC2034 # variables are shared with scripts
# SPDX-License-Identifier: LGPL-3.0-or-later
# Each GIMP has its own build folder.

gimp3_root=${XDG_CACHE_HOME:-${HOME:-/root}/.cache}/lens-blur-disc/debian-13

case $(uname -s) in
  MINGW* | MSYS*) system=windows exe=.exe module=lens-blur-disc-gegl.dll ;;
  Darwin) system=macos exe='' module=lens-blur-disc-gegl.dylib ;;
  *) system=linux exe='' module=lens-blur-disc-gegl.so ;;
esac

# Sets gimp_major, gimp_version (such as 2.10) and build_dir, choosing as
# plugin/host/meson.build does.
find_gimp() {
  gimp_version=$(pkg-config --modversion gimp-3.0 2>/dev/null ||
    pkg-config --modversion gimp-2.0) || die "GIMP's development files are missing"
  gimp_version=$(cut -d. -f1,2 <<<"$gimp_version")
  gimp_major=${gimp_version%%.*}
  build_dir=$source_dir/build/gimp$gimp_major
}

# build_in FOLDER [MESON OPTION...]: silent unless it fails.  Builds the
# space-separated $build_targets, or else everything.
build_in() {
  local folder=$1 targets
  read -rd '' -a targets <<<"${build_targets:-all}" || true
  shift
  mkdir -p "$folder"
  (
    # Several commands may start at once.
    if have flock; then flock 9; fi
    # Meson records absolute paths, so a moved checkout starts afresh.
    if [ "$(cat "$folder/.source-dir" 2>/dev/null)" != "$source_dir" ]; then
      say "Building in $folder"
      rm -rf "$folder"/meson-*
      quietly meson setup "$@" "$folder" "$source_dir" || exit
      printf '%s\n' "$source_dir" >"$folder/.source-dir"
    fi
    quietly ninja -C "$folder" "${targets[@]}"
  ) 9>"$folder/.lock" || die "the build failed"
}

# meson_tests FOLDER: a line for each test: its name and suites, between tabs.
meson_tests() {
  meson introspect --tests "$1" | "$python" -c 'import json, sys
for test in json.load(sys.stdin):
    print(test["name"], *(suite.partition(":")[2] for suite in test["suite"]), sep="\t")'
}

build_project() {
  require_packages build
  find_gimp
  build_in "$build_dir"
}

# Without the tests and benchmarks, which take longer to compile than the rest.
build_product() {
  build_targets="plugin/gimp/lens-blur-disc$exe plugin/command/lens-blur-disc$exe
    plugin/gegl/$module lens-blur-disc-gmo" \
    build_project
}
