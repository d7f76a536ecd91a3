#!/usr/bin/env bash
# usage: cached_compiler.sh SOURCES BUILD COMPILER ARGUMENT...
# A compiler launcher for a second copy of the sources. ccache knows a file by its path from the working folder,
# so this compiles from where the first copy's build folder, BUILD from its root, would be.
set -euo pipefail

command=() previous=
for word in "${@:3}"; do
  [[ $previous != -o && $previous != -MF ]] || word=$PWD/$word
  command+=("$word")
  previous=$word
done
# The locale is part of ccache's key too.
LC_ALL=$BUILD_LC_ALL
[[ -n $LC_ALL ]] || unset LC_ALL
mkdir -p "$1/$2"
cd "$1/$2"
CCACHE_BASEDIR=$1 CCACHE_NOHASHDIR=1 exec ccache "${command[@]}"
