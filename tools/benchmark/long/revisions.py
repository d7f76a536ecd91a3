"""Python's own library on Jython: edits a text, then wraps, compares, counts and stores each revision."""
import collections
import difflib
import json
import re
import sys
import textwrap
import zlib

SYLLABLES = "ka lo mi ne su ta ri vo pe da".split()


def numbers():
    state = 1
    while True:
        state = (state * 1103515245 + 12345) % 2147483648
        yield state >> 8


def word(source):
    return "".join(SYLLABLES[next(source) % len(SYLLABLES)] for _ in range(1 + next(source) % 3))


def main(revisions):
    source = numbers()
    words = [word(source) for _ in range(600)]
    lines = []
    checksum = 0
    for _ in range(revisions):
        before = list(words)
        for _ in range(12):
            words[next(source) % len(words)] = word(source)
        text = " ".join(words)
        old_lines, lines = lines, textwrap.wrap(text, 60)
        record = {
            "patch": list(difflib.unified_diff(old_lines, lines)),
            "edits": difflib.SequenceMatcher(None, before, words).get_opcodes(),
            "common": sorted(collections.Counter(re.findall(r"\b(\w\w)\w+", text)).items()),
        }
        checksum = zlib.crc32(json.dumps(record, sort_keys=True, indent=1).encode("ascii"), checksum)
    print(checksum)


main(int(sys.argv[1]))
