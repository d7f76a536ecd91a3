#!/usr/bin/env bash
# usage: samples_test.sh NAME CLASSES JAVA [EDENVM]
# Each sample prints what its comments promise, on HotSpot and on edenvm.
set -euo pipefail
classes=$2
java=$3
edenvm=${4:-}
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/../tools/expect.sh"

# expect_output PATTERN COMMAND...
expect_output() {
  expect_status 0 "${@:2}"
  # shellcheck disable=SC2053 # It is meant as a pattern.
  [[ $(<stdout) == $1 ]] || fail "${*:2} printed:"$'\n'"$(<stdout)"$'\n'"and not:"$'\n'"$1"
}

# expect_sample ARGUMENT... <PATTERN: `?` in the pattern is any character, and `*` is any text.
expect_sample() {
  local pattern
  pattern=$(cat)
  expect_output "$pattern" "$java" -Xint -XX:+UseSerialGC -cp "$classes" "$@"
  if [[ -n $edenvm ]]; then
    expect_output "$pattern" "$edenvm" -cp "$classes" "$@"
  fi
}

test_new_point() {
  expect_sample NewPoint <<END
Hello! Here is new Point(3, 4), in two steps.
after new:           Point(x=0, y=0)
after invokespecial: Point(x=3, y=4)
END
}

test_object_bytes() {
  expect_sample -Xmx1g -Xmn32m ObjectBytes <<END
offset  bytes
     0  01 00 00 00 00 00 00 00  mark word
     8  ?? ?? ?? ??              class pointer
    12  44 44 44 44              int count
    16  01 02 03 04 05 06 07 08  long serial
    24  22 22                    short floor
    26  01                       boolean fragile
    27  00                       (gap)
    28  00 00 00 00              String label
32 bytes in all
END
}

test_object_bytes_uncompressed() {
  expect_sample -Xmn32m -XX:-UseCompressedOops -XX:-UseCompressedClassPointers ObjectBytes <<END
offset  bytes
     0  01 00 00 00 00 00 00 00  mark word
     8  ?? ?? ?? ?? ?? ?? ?? ??  class pointer
    16  01 02 03 04 05 06 07 08  long serial
    24  44 44 44 44              int count
    28  22 22                    short floor
    30  01                       boolean fragile
    31  00                       (gap)
    32  00 00 00 00 00 00 00 00  String label
40 bytes in all
END
}

test_hash_and_lock() {
  expect_sample -Xmn32m HashAndLock <<END
new             0000000000000001  01 unlocked, no hash
hashed          000000????????01  01 unlocked, hash ????????
locked          ????????????????  00 points to a lock record on the owner's stack
unlocked again  000000????????01  01 unlocked, hash ????????
waited on       ????????????????  10 points to a monitor
The hash is still the same.
END
}

test_mark_states() {
  expect_sample -Xmn32m -XX:+UseBiasedLocking MarkStates <<END
new                      0000000000000005  101 biased, to nobody yet
locked                   ?????????????[048c]05  101 biased to a thread
released                 ?????????????[048c]05  101 biased to a thread
locked by another thread ????????????????   00 stack-locked
released                 0000000000000001  001 unlocked
hashed                   000000????????01  001 unlocked, with a hash
waited on                ????????????????   10 inflated
END
}

test_ageing() {
  expect_sample -Xmn32m Ageing <<END
new:           age  0
$(for age in {1..15}; do printf 'collection %2d: age %2d, moved\n' "$age" "$age"; done)
collection 16: age 15, moved
collection 17: age 15, stayed
collection 18: age 15, stayed
END
}

test_direct_pointers() {
  expect_sample -Xmn32m Handles <<END
new:           reference ????????????, object at ????????????
collection 1:  reference ????????????, object at ????????????: rewritten
collection 2:  reference ????????????, object at ????????????: rewritten
END
}

# HotSpot has no handles.
test_handles() {
  expect_output "new: *: the same reference*: the same reference" "$edenvm" -cp "$classes" -Xmn32m -XX:+UseHandles Handles
  [[ $(grep -oP 'object at \K\w+' stdout | sort -u | wc -l) == 3 ]] || fail "The object did not move: $(<stdout)"
}

fragmentation=(-Xms20m -Xmx20m -Xmn10m -XX:-UseTLAB -XX:PretenureSizeThreshold=512k Fragmentation)

test_fragmentation_under_serial() {
  expect_sample "${fragmentation[@]}" <<END
ABCDEFGH..  eight arrays of 1 MB
ACEGH.....  B, D and F collected
ACEGHX....  X, of 1 MB
ACEGHXYYY.  Y, of 3 MB
END
}

# HotSpot 17 has no CMS.
test_fragmentation_under_cms() {
  expect_output "ABCDEFGH..  eight arrays of 1 MB
A.C.E.GH..  B, D and F collected
AXC.E.GH..  X, of 1 MB
AXCEGHYYY.  Y, of 3 MB" "$edenvm" -cp "$classes" -XX:+UseConcMarkSweepGC "${fragmentation[@]}"
}

test_life() {
  expect_sample -Xmn1m -XX:MaxTenuringThreshold=2 Life <<END
The hero has lived long.
The hero is gone.
END
}

test_lost_cas() {
  expect_sample LostCas <<<"Win or lose a CAS, the object is made."
}

test_dirty_memory() {
  expect_sample DirtyMemory <<<"balance 0, limit 0"
}

test_five_ways() {
  expect_sample FiveWays <<END
new                      nameless  ran Animal(), Sheep()
Class.newInstance        nameless  ran Animal(), Sheep()
Constructor.newInstance  nameless  ran Animal(), Sheep()
clone                    Dolly     ran no constructor
deserialization          Dolly     ran Animal()
END
}

test_neighbours() {
  expect_sample -Xmn32m Neighbours <<END
thread 0, bytes from one object to the next: 24 24 24 24
thread 1, bytes from one object to the next: 24 24 24 24
bytes between the two threads' first objects: ????*
END
}

test_neighbours_without_tlabs() {
  expect_sample -Xmn32m -XX:-UseTLAB Neighbours <<END
thread 0, bytes from one object to the next: 48 48 48 48
thread 1, bytes from one object to the next: 48 48 48 48
bytes between the two threads' first objects: 24
END
}
