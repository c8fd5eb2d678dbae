#!/usr/bin/env bash
# Checks `cmake --install`, the Debian package, find_package and FetchContent, on what ./test.sh has built and on the last commit.
set -euo pipefail
cd "$(dirname "$0")/../.."
source tools/setup/setup.sh
install_packages git dpkg-dev file groff-base
root=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

expect() { [[ $2 == "$1" ]] || { echo "error: $3 gave '$2', not '$1'" >&2 && exit 1; }; }

cmake --install build --prefix "$work/prefix" >/dev/null
(cd build && cpack -B "$work/deb" >/dev/null)
dpkg-deb --extract "$work"/deb/*.deb "$work/unpacked"
expect 1 "$(dpkg-deb --field "$work"/deb/*.deb Depends | grep -c 'liblept.*libxnnpack')" "the package's dependencies"

# The list of licences names each library that is loaded, each package that is asked for, and each that lends headers.
{
  ldd "$work"/unpacked/usr/bin/linewise "$work"/unpacked/usr/lib/python3/dist-packages/linewise/*.so | grep -oP '^\s+\Klib\S+?\.so'
  for field in Depends Recommends Suggests; do
    dpkg-deb --field "$work"/deb/*.deb "$field" | tr ',|' '\n' | awk 'NF {print $1}'
  done
  printf '%s\n' "${build_packages[@]}" pybind11-dev | grep -e '-dev$'
  ls models
} | sort -u >"$work/used"
unlisted=$(tr -s ' ,:()' '\n' <"$work/unpacked/usr/share/doc/linewise/copyright" | grep -vxFf - "$work/used" | xargs || true)
[[ -z $unlisted ]] || { echo "error: tools/setup/copyright does not give the licence of: $unlisted" >&2 && exit 1; }
expect 8 "$(find "$work/unpacked/usr/share/doc/linewise/licences" -type f | wc -l)" "counting the licences' texts"

cp -r tests/install "$work/outside"
cp examples/drawings/pillow-block.jpg "$work"
cd "$work"

# The packs are given a name that the checkout does not have, so whatever finds them has found the installed ones.
for prefix in prefix unpacked/usr; do
  mv "$prefix/share/linewise/rules/"{mechanical,installed}
  expect 12 "$("$prefix/bin/linewise" run pillow-block.jpg --rules installed -q | grep -c '"class":"dimension"')" "$prefix/bin/linewise"
  script='import linewise; print(len(linewise.Pack("installed").run("pillow-block.jpg").objects("dimension")))'
  expect 12 "$(PYTHONPATH=$prefix/lib/python3/dist-packages /usr/bin/python3 -B -c "$script")" "the module in $prefix"
  expect "" "$(groff -man -ww -z "$prefix/share/man/man1/linewise.1" 2>&1)" "the manual page"
done
# shellcheck disable=SC2016
script='source "$0"; COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)); _linewise; echo "${COMPREPLY[*]}"'
completed() { bash -c "$script" prefix/share/bash-completion/completions/linewise prefix/bin/linewise "$@"; }
expect "batch --scheduler installed" "$(completed bat) $(completed batch --sch) $(completed run --rules inst)" completion

outside() {
  cmake -S outside -B "$1" -G Ninja --log-level=ERROR "${@:2}" >/dev/null 2>"$1.log" || { cat "$1.log" && exit 1; }
  ninja -C "$1" -j "$(nproc)" >"$1.log" || { cat "$1.log" && exit 1; }
}
outside found -DCMAKE_PREFIX_PATH="$work/prefix"
expect 12 "$(found/count_dimensions pillow-block.jpg installed)" find_package
outside fetched -DLINEWISE_GIT="file://$root" -DLINEWISE_TAG="$(git -C "$root" rev-parse HEAD)"
expect 12 "$(fetched/count_dimensions pillow-block.jpg mechanical)" FetchContent
echo "Installing, the package, find_package and FetchContent work."
