#!/usr/bin/env bash
# Fails unless LIBRARY exports, under the right version, all that the JDK's libraries import from libjvm.so.
# usage: check_exports.sh JDK LIBRARY
set -euo pipefail

imported=$(nm -D --undefined-only "$1"/lib/*.so | awk '$2 ~ /@SUNWprivate/ { print $2 }' | sort -u)
exported=$(nm -D --defined-only "$2" | awk '{ sub(/@@/, "@", $3); print $3 }' | sort -u)
if [ -z "$imported" ]; then
  echo "The libraries in $1/lib import nothing from a JVM. Is that a JDK?"
  exit 1
fi
missing=$(comm -23 <(echo "$imported") <(echo "$exported"))
if [ -n "$missing" ]; then
  echo "missing from $2: ${missing//$'\n'/ }"
  exit 1
fi
echo "all $(wc -l <<<"$imported") symbols are exported"
