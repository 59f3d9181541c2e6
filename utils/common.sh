# shellcheck shell=bash
# What the scripts in this folder share. Source it.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# Installs those of the named Debian packages that are missing, and says which.
need_packages() {
  local package missing=() as_root=()
  if ! command -v dpkg-query >/dev/null; then
    echo "gramfold: not a Debian system; assuming that it has: $*" >&2
    return
  fi
  for package in "$@"; do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null |
      grep -q 'ok installed' || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  echo "gramfold: installing ${missing[*]}" >&2
  ((EUID == 0)) || as_root=(sudo)
  quietly "${as_root[@]}" apt-get update
  quietly "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y --no-install-recommends "${missing[@]}"
}

need_build_packages() {
  need_packages g++ cmake ninja-build bison re2c llvm-14-dev libpugixml-dev \
    libncurses-dev "$@"
}

need_test_packages() {
  need_build_packages llvm-14-tools libgtest-dev python3 git make patch flex \
    default-jdk-headless antlr4 javacc coco-cpp graphviz pre-commit dpkg-dev \
    file man-db bsdutils automake meson libantlr4-runtime-dev python3-antlr4 \
    neovim clang-format-14 "$@"
  # Debian has no JavaScript runtime for ANTLR. This one fits its generator.
  command -v npm >/dev/null || need_packages npm
  [[ -d $root/build/node_modules/antlr4 ]] ||
    quietly npm install --no-save --prefix "$root/build" antlr4@4.7.2
}

# Runs a command, and shows its output only if it fails.
quietly() {
  local output
  if ! output=$("$@" 2>&1 </dev/null); then
    printf '%s\n' "$output" >&2
    return 2
  fi
}

# configure FOLDER [CMAKE OPTION...]
configure() {
  local folder=$1 generator=()
  shift
  [[ -e $folder/CMakeCache.txt ]] || generator=(-G Ninja)
  quietly cmake -S "$root" -B "$folder" "${generator[@]}" "$@"
}

# Makes sure that build/bin/gramfold is up to date.
build_release() {
  if [[ ! -x $root/build/bin/gramfold ]]; then
    echo "gramfold: building, which takes a minute or two" >&2
    configure "$root/build"
  fi
  quietly cmake --build "$root/build" --target gramfold --parallel "$(nproc)"
}

# configure_sanitized FOLDER [CMAKE OPTION...]
configure_sanitized() {
  configure "$@" -DCMAKE_CXX_COMPILER=clang++-14 -DCMAKE_BUILD_TYPE=Sanitized \
    -DCMAKE_CXX_FLAGS='-O1 -gline-tables-only' -DGRAMFOLD_SANITIZE=ON \
    -DGRAMFOLD_BUILD_TESTS=ON
}
