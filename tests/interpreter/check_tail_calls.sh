#!/usr/bin/env bash
# A handler that called the next one instead of jumping to it would overflow the C++ stack in any long loop. Since
# every path through a handler ends in such a call, the compiler made them all jumps if there is no return.
# usage: check_tail_calls.sh OBJECT_OR_ARCHIVE
set -euo pipefail

objdump --disassemble --demangle --no-show-raw-insn "$1" | awk '
  /^[0-9a-f]+ </ { name = $0; is_handler = name ~ /Slot\* edenvm::interpreter::ops::handler</; handlers += is_handler }
  is_handler && $2 ~ /^retq?$/ { print "returns: " name; faults++ }
  END {
    print handlers + 0 " handlers, " faults + 0 " returns"
    exit faults > 0 || handlers == 0
  }'
