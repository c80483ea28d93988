# shellcheck shell=bash disable=SC2154 # common.sh and build.sh set the variables
# SPDX-License-Identifier: LGPL-3.0-or-later
# Where a user's GIMP finds the plug-in, the module and the translations, and
# where the command goes.  Call find_gimp first.

# Sets plug_in_dir, module_file, command_file and data_dir.
find_user_folders() {
  local variable=GIMP${gimp_major}_DIRECTORY
  local data=${XDG_DATA_HOME:-${HOME:-/root}/.local/share}
  local profile=${XDG_CONFIG_HOME:-${HOME:-/root}/.config}/GIMP/$gimp_version

  profile=${!variable:-$profile}
  # GIMP takes a relative one from the home folder.
  [[ $profile == /* ]] || profile=$HOME/$profile
  plug_in_dir=$profile/plug-ins/lens-blur-disc
  module_file=$data/gegl-0.4/plug-ins/$module
  command_file=${XDG_BIN_HOME:-${HOME:-/root}/.local/bin}/lens-blur-disc$exe
  data_dir=$data/lens-blur-disc
}

# Leaves an unchanged file alone, or GIMP would query the plug-in again; and
# replaces a changed one whole, since a running GIMP may have it mapped.
update_file() {
  cmp -s "$1" "$2" && return
  mkdir -p "${2%/*}"
  cp "$1" "$2.$$"
  mv -f "$2.$$" "$2"
}

install_for_user() {
  local catalogue

  find_user_folders
  update_file "$build_dir/plugin/gimp/lens-blur-disc$exe" "$plug_in_dir/lens-blur-disc$exe"
  update_file "$build_dir/plugin/gegl/$module" "$module_file"
  update_file "$build_dir/plugin/command/lens-blur-disc$exe" "$command_file"
  for catalogue in "$build_dir"/po/*/LC_MESSAGES/*.mo; do
    if [ -f "$catalogue" ]; then
      update_file "$catalogue" "$data_dir/locale/${catalogue#"$build_dir/po/"}"
    fi
  done
}

# use_private_profile FOLDER: GIMP and GEGL started after this keep to FOLDER,
# and have the build installed.
use_private_profile() {
  export "GIMP${gimp_major}_DIRECTORY=$1/gimp" XDG_DATA_HOME=$1/data \
    XDG_CONFIG_HOME=$1/config XDG_CACHE_HOME=$1/cache XDG_BIN_HOME=$1/bin \
    PATH=$1/bin:$PATH NO_AT_BRIDGE=1
  install_for_user
  [ -e "$1/gimp/gimprc" ] || {
    echo '(check-updates no)'
    if [ "$gimp_major" = 3 ]; then
      echo '(show-welcome-dialog no)'
      echo "(config-version \"$(pkg-config --modversion gimp-3.0)\")"
    fi
  } >"$1/gimp/gimprc"
}
