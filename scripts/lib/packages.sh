# shellcheck shell=bash disable=SC2154 # common.sh sets the variables
# SPDX-License-Identifier: LGPL-3.0-or-later
# What each command needs from the system.

# Purpose, Debian package (a|b: the first that exists), and how to recognise it
# where there is no apt: a command, a pkg-config name or a Python module.
package_table() {
  cat <<'END'
build     gcc                            command:cc
build     libc6-dev                      -
build     meson                          command:meson
build     ninja-build                    command:ninja
build     pkgconf|pkg-config             command:pkg-config
build     gettext                        command:msgfmt
build     libgegl-dev                    pkg-config:gegl-0.4
build     libgimp-3.0-dev|libgimp2.0-dev pkg-config:gimpui-3.0|gimpui-2.0
run       gimp                           command:gimp
models    ca-certificates                -
models    curl                           command:curl
runtime   libonnxruntime1.21             -
headers   libonnxruntime-dev             -
wheels    python3-pip                    python:pip
scene     python3-numpy                  python:numpy
scene     python3-pil                    python:PIL
test      appstream                      command:appstreamcli
test      curl                           command:curl
test      fonts-dejavu-core              -
test      gegl                           command:gegl
test      git                            command:git
test      locales                        command:localedef
test      python3-gi                     python:gi
test      python3-pytest                 python:pytest
test      python3-pytest-xdist           python:xdist
test      python3-scipy                  python:scipy
test      unzip                          command:unzip
test      xauth                          command:xauth
test      xdotool                        command:xdotool
test      xvfb                           command:Xvfb
test      xz-utils                       command:xz
lint      clang-format                   command:clang-format
lint      clang-tidy                     command:clang-tidy
lint      mypy                           python:mypy
lint      python3-pyflakes               python:pyflakes
lint      shellcheck                     command:shellcheck
bench     libfftw3-dev                   pkg-config:fftw3f
bench     python3-matplotlib             python:matplotlib
bench     python3-skimage                python:skimage
sanitize  clang                          command:clang
sanitize  libclang-rt-dev                -
arm       gcc-aarch64-linux-gnu          command:aarch64-linux-gnu-gcc
arm       libc6-dev-arm64-cross          -
arm       qemu-user                      command:qemu-aarch64
windows   gcc-mingw-w64-x86-64           command:x86_64-w64-mingw32-gcc
windows   wine                           command:wine
windows   wine64                         -
gimp3     debian-archive-keyring         -
gimp3     debootstrap                    command:debootstrap
END
}

# is_present KIND:NAME|NAME...  The caller sets $installed to what dpkg has.
is_present() {
  local names=${1#*:} name
  for name in ${names//|/ }; do
    case $1 in
      dpkg:*) [[ $installed == *" $name=installed "* ]] ;;
      command:*) have "$name" ;;
      pkg-config:*) pkg-config --exists "$name" ;;
      python:*) "$python" -c "import $name" ;;
    esac >/dev/null 2>&1 && return 0
  done
  return 1
}

first_available() {
  local name
  for name in ${1//|/ }; do
    if apt-cache show "$name" 2>/dev/null | grep '^Version:' >/dev/null; then
      break
    fi
  done
  echo "$name"
}

# require_packages PURPOSE...: installs what is missing, or names it and exits.
require_packages() {
  local purpose packages probe installed='' missing=() chosen=()
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=600)

  # In one query, for each reads all of dpkg's database.
  if have apt-get; then
    installed=$(dpkg-query -W -f ' ${Package}=${db:Status-Status} ')
  fi
  while read -r purpose packages probe; do
    [ -z "$installed" ] || probe=dpkg:$packages
    if [[ " $* " == *" $purpose "* ]] && ! is_present "$probe"; then
      missing+=("$packages")
    fi
  done < <(package_table)
  [ ${#missing[@]} -gt 0 ] || return 0

  if ! have apt-get || { [ "$(id -u)" != 0 ] && ! have sudo; }; then
    die "please install these packages (Debian's names): ${missing[*]//|/ or }"
  fi
  say "Updating the package lists."
  # One broken source need not stop an installation from the others.
  quietly as_root "${apt[@]}" update </dev/null || true
  for packages in "${missing[@]}"; do
    chosen+=("$(first_available "$packages")")
  done
  say "Installing with apt: ${chosen[*]}"
  quietly as_root "${apt[@]}" install -y --no-install-recommends "${chosen[@]}" </dev/null ||
    die "could not install ${chosen[*]}"
}
