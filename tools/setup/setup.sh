# shellcheck shell=bash
# Shared by run.sh, test.sh and .ci/run, which source it from the project's root.

build_packages=(g++ cmake ninja-build ccache pkg-config libssl-dev libboost-dev libfmt-dev libyaml-cpp-dev libleptonica-dev
  libtesseract-dev tesseract-ocr-eng libtbb-dev libre2-dev libcli11-dev nlohmann-json3-dev libmsgpack-dev libzstd-dev
  zlib1g-dev libcpp-httplib-dev libpng-dev libtiff-dev poppler-utils libproj-dev libsqlite3-dev gdal-bin libxnnpack-dev
  libpthreadpool-dev libjpeg-dev libopenjp2-7-dev libwebp-dev libqpdf-dev)
# shellcheck disable=SC2034
test_packages=(doctest-dev librapidcheck-dev python3-ezdxf python3-networkx python3-gdal locales imagemagick libtiff-tools
  python3-dev pybind11-dev python3-numpy python3-distributed tesseract-ocr-jpn)
# Debian's packages are for its own Python, which another on the path may hide.
# shellcheck disable=SC2034
python_options=(-DLINEWISE_PYTHON=ON -DPython3_EXECUTABLE=/usr/bin/python3)

# Installs those of the named Debian packages that are missing.
install_packages() {
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not a Debian system: make sure that the equivalents of these packages are installed: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    [[ $(dpkg-query --show --showformat '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  echo "Installing ${missing[*]}" >&2
  if ((EUID != 0)); then
    command -v sudo >/dev/null || { echo "error: run 'apt-get install ${missing[*]}' as root first" >&2 && return 1; }
    as_root=(sudo)
  fi
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# Installs Chromium, Node.js, and the npm packages that lint and test the viewer.
install_browser_tools() {
  [[ -n ${CHROMIUM:-} ]] || command -v chromium >/dev/null || install_packages chromium
  command -v npm >/dev/null || install_packages nodejs npm
  [[ node_modules/.package-lock.json -nt package-lock.json ]] || npm ci --no-audit --no-fund --ignore-scripts >&2
}

# build FOLDER TARGET [CMAKE OPTION...]: configures if need be, and builds. It is silent when all is up to date.
build() {
  local folder=$1 target=$2
  shift 2
  install_packages "${build_packages[@]}"
  if [[ ! -f $folder/build.ninja ]] || (($# > 0)); then
    cmake -S . -B "$folder" -G Ninja --log-level=WARNING "$@" >/dev/null
  fi
  [[ -x $folder/linewise ]] || echo "Building in $folder/; the first time takes a few minutes." >&2
  ninja -C "$folder" -j "$(nproc)" "$target" 2>&1 | { grep -vE '^ninja: (Entering|no work)|^\[[0-9]+/[0-9]+\] ' >&2 || true; }
}

# build_sanitized TARGET: in build-sanitize/, with ASan and UBSan. Optimising would take longer than it saves.
build_sanitized() {
  install_packages "${build_packages[@]}" "${test_packages[@]}" clang libclang-rt-14-dev
  build build-sanitize "$1" -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=None -DLINEWISE_TESTS=ON -DLINEWISE_SANITIZE=ON
}
