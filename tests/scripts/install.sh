# Functions that each install one tool if it is missing. Source this file from the root of the repository.
# System packages are installed with apt. Elsewhere the functions say what to install.

# Tools that Cargo builds are kept outside the checkout, so that a new clone need not build them again.
poolc_tools=${XDG_CACHE_HOME:-$HOME/.cache}/poolc-tools
PATH=$poolc_tools/bin:$PATH

have() { command -v "$1" >/dev/null; }

apt_install() {
  if ! have apt-get; then
    echo "error: install the equivalent of these Debian packages, and try again: $*" >&2
    exit 1
  fi
  local as_root=(env DEBIAN_FRONTEND=noninteractive)
  [[ $EUID == 0 ]] || as_root=(sudo "${as_root[@]}")
  if [[ -z ${apt_is_updated:-} ]]; then
    "${as_root[@]}" apt-get update -qq
    apt_is_updated=yes
  fi
  "${as_root[@]}" apt-get install -qq --no-install-recommends "$@"
}

need_cargo() {
  have cargo && return
  echo "error: install Rust with rustup, and try again" >&2
  exit 1
}

need_rust() {
  need_cargo
  cargo fmt --version >/dev/null 2>&1 || rustup component add rustfmt
  cargo clippy --version >/dev/null 2>&1 || rustup component add clippy
}

need_node() {
  have node && have npm && return
  apt_install nodejs npm
}

need_wasi_clang() {
  echo 'int main(void) {}' | clang-19 --target=wasm32-wasi -x c - -o /dev/null 2>/dev/null && return
  apt_install clang-19 lld-19 wasi-libc libclang-rt-19-dev-wasm32
}

need_csmith() {
  have csmith && [[ -f /usr/include/csmith/csmith.h ]] && return
  apt_install csmith libcsmith-dev
}

need_gcc() {
  have gcc || apt_install gcc libc6-dev
}

need_make() {
  have make && have ar && return
  apt_install make binutils
}

need_wabt() {
  have wat2wasm || apt_install wabt
}

need_chromium() {
  have chromedriver && return
  apt_install chromium chromium-driver
}

poolc_python=$poolc_tools/python/bin/python

need_python_wasmtime() {
  "$poolc_python" -c 'import wasmtime' 2>/dev/null && return
  python3 -c 'import ensurepip' 2>/dev/null || apt_install python3 python3-venv
  python3 -m venv --clear "$poolc_tools/python"
  "$poolc_python" -m pip install --quiet --disable-pip-version-check wasmtime
}

# Its version must be exactly that of the crate.
need_wasm_bindgen() {
  local version
  version=$(grep -A1 -x 'name = "wasm-bindgen"' Cargo.lock | sed -n 's/^version = "\(.*\)"$/\1/p')
  [[ $(wasm-bindgen --version 2>/dev/null) == "wasm-bindgen $version" ]] && have wasm-bindgen-test-runner && return
  # A debug build is ready minutes sooner.
  cargo install wasm-bindgen-cli --version "=$version" --debug --force --root "$poolc_tools"
  hash -r
}

has_wasm_target() {
  [[ -d $(rustc --print target-libdir --target wasm32-unknown-unknown) ]]
}

debian_file() {
  dpkg -L "$1" 2>/dev/null | grep -x "$2"
}

has_debian_rust() {
  debian_file cargo-web /usr/bin/cargo >/dev/null && debian_file rustc-web /usr/bin/rustc >/dev/null &&
    [[ -d $(/usr/bin/rustc --print sysroot)/lib/rustlib/src/rust/library ]] && have wasm-ld-19
}

# Where rustup cannot add the target, Debian's Rust builds its standard library from source.
need_wasm_target() {
  has_wasm_target && return
  have rustup && rustup target add wasm32-unknown-unknown 2>/dev/null && return
  has_debian_rust || apt_install rustc-web cargo-web rust-web-src lld-19
}

# wasm_cargo SUBCOMMAND [ARGUMENTS...]: Cargo for the browser, by whichever route `need_wasm_target` found.
wasm_cargo() {
  local subcommand=$1
  shift
  if has_wasm_target; then
    cargo "$subcommand" --target wasm32-unknown-unknown "$@"
  else
    RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-target}/debian \
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-19 \
      /usr/bin/cargo "$subcommand" --target wasm32-unknown-unknown -Zbuild-std=std,panic_abort "$@"
  fi
}

# The absolute path of the folder in which `wasm_cargo` keeps a folder for each profile.
wasm_target_directory() {
  local directory=${CARGO_TARGET_DIR:-target}
  has_wasm_target || directory+=/debian
  (cd "$directory/wasm32-unknown-unknown" && pwd)
}
