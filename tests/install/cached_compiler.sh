#!/usr/bin/env bash
# usage: cached_compiler.sh SOURCES BUILD COMPILER ARGUMENT...
# A compiler launcher for a second copy of the sources. ccache knows a file by its path from the working folder,
# so this compiles from where the first copy's build folder, BUILD from its root, would be. The precompiled headers
# move there too.
set -euo pipefail

command=() previous=
for word in "${@:3}"; do
  [[ $previous != -o && $previous != -MF ]] || word=$PWD/$word
  if [[ $word == */cmake_pch.hxx* && $previous != -MF && $previous != -MT ]]; then
    moved=$1/$2/${word##*/edenvm-build/}
    mkdir -p "${moved%/*}"
    if [[ $previous == -o ]]; then
      ln -sf "$moved" "$word"
    elif [[ ! -e $moved ]]; then
      cp --preserve=timestamps "$word" "$moved"
    fi
    word=$moved
  fi
  command+=("$word")
  previous=$word
done
# The locale is part of ccache's key too.
LC_ALL=$BUILD_LC_ALL
[[ -n $LC_ALL ]] || unset LC_ALL
mkdir -p "$1/$2"
cd "$1/$2"
CCACHE_BASEDIR=$1 CCACHE_NOHASHDIR=1 CCACHE_SLOPPINESS=pch_defines,time_macros exec ccache "${command[@]}"
