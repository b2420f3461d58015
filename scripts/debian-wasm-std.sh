#!/usr/bin/env bash
# For machines that cannot reach rustup's downloads: unpacks Debian's Rust compiler into PREFIX and builds the
# WebAssembly standard library for it from source. The machine's own Rust is left alone.
# Afterwards `RUSTC=PREFIX/rustc cargo build --target wasm32-unknown-unknown` needs no unstable flag.
set -euo pipefail

prefix=${1:?usage: debian-wasm-std.sh PREFIX}
target=wasm32-unknown-unknown
host=$(rustc -vV | sed -n 's/^host: //p')
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir -p "$prefix"
cd "$scratch"

# Debian moves the version in this package's name.
runtime=$(apt-cache depends libstd-rust-web-dev | sed -n 's/.*Depends: \(libstd-rust-web-[0-9.]*\)$/\1/p' | head -n 1)
apt-get download -qq rustc-web "$runtime" libstd-rust-web-dev rust-web-src
for package in ./*.deb; do dpkg -x "$package" "$prefix"; done

cat >"$prefix/rustc" <<WRAPPER
#!/bin/sh
LD_LIBRARY_PATH="$prefix/usr/lib/$(uname -m)-linux-gnu:$(rustc --print sysroot)/lib" exec "$prefix/usr/bin/rustc" "\$@"
WRAPPER
chmod +x "$prefix/rustc"

cargo new --quiet --lib --vcs none empty
(
  cd empty
  RUSTC="$prefix/rustc" RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR="$scratch/target" \
    RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked" \
    cargo build --release -Zbuild-std=std,panic_abort --target "$target"
)

rustlib="$prefix/usr/lib/rustlib"
mkdir -p "$rustlib/$target/lib" "$rustlib/$host/bin"
find "target/$target/release/deps" \( -name '*.rlib' -o -name '*.rmeta' \) ! -name 'libempty-*' \
  -exec cp {} "$rustlib/$target/lib" \;
ln -sf "$(rustc --print sysroot)/lib/rustlib/$host/bin/rust-lld" "$rustlib/$host/bin/rust-lld"
touch "$prefix/complete"
