# shellcheck shell=bash
# SPDX-License-Identifier: LGPL-3.0-or-later
# The one file that scripts source.  It brings in the rest of this folder.

set -euo pipefail

source_dir=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd -P)

# The distribution's Python has the distribution's modules; one earlier on PATH
# may not.
python=/usr/bin/python3
[ -x "$python" ] || python=python3

say() {
  printf '%s\n' "$*" >&2
}

die() {
  say "${0##*/}: $*"
  exit 1
}

have() {
  command -v "$1" >/dev/null
}

as_root() {
  if [ "$(id -u)" = 0 ]; then
    "$@"
  else
    have sudo || die "this needs root, and sudo is not installed: $1"
    sudo --preserve-env "$@"
  fi
}

# Prints the comment that follows the running script's licence identifier.
usage() {
  sed -n '3,/^$/s/^# \{0,1\}//p' "$0"
}

# quietly COMMAND...: shows its output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1) || {
    say "$output"
    return 1
  }
}

# shellcheck source=scripts/lib/packages.sh
. "$source_dir/scripts/lib/packages.sh"
# shellcheck source=scripts/lib/build.sh
. "$source_dir/scripts/lib/build.sh"
# shellcheck source=scripts/lib/profile.sh
. "$source_dir/scripts/lib/profile.sh"
# shellcheck source=scripts/lib/runtime.sh
. "$source_dir/scripts/lib/runtime.sh"
