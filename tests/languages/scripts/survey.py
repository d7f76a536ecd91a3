# A made-up weather survey, put through much of Python 2.7's library.
from __future__ import print_function

import base64
import collections
import csv
import datetime
import decimal
import difflib
import fractions
import hashlib
import heapq
import itertools
import json
import pickle
import random
import re
import struct
import textwrap
import zlib
from StringIO import StringIO

Reading = collections.namedtuple('Reading', 'station day tenths')
STATIONS = [u'Aldgate', u'Br\xfccke', u'Col du Lac', u'\u5317\u5c71']


def show(label, value):
    text = repr(value)
    print(label, hashlib.md5(text).hexdigest(), text[:100])


def readings(count):
    draw = random.Random(17)
    for index in range(count):
        day = datetime.date(2023, 12, 1) + datetime.timedelta(days=index // 2)
        yield Reading(draw.choice(STATIONS), day, draw.randint(-150, 320))


class Tally(object):
    def __init__(self):
        self.outcomes = collections.Counter()

    def __enter__(self):
        return self

    def __exit__(self, kind, value, traceback):
        self.outcomes[kind.__name__ if kind else 'fine'] += 1
        return True


def running_mean():
    total, count = fractions.Fraction(0), 0
    while True:
        try:
            total += yield total / max(count, 1)
        except ValueError:
            total, count = fractions.Fraction(0), -1
        finally:
            count += 1


survey = list(readings(160))
rows = [dict(r._asdict(), day=r.day.isoformat(), degrees=r.tenths / 10.0) for r in survey]
document = json.dumps(rows, sort_keys=True, indent=1)
show('json', (json.loads(document) == rows, document))
show('regex', re.findall(r'"day": "(\d{4})-0?(\d+)-(?:0|1)(\d)",\s+"degrees": (-[\d.]+)', document))
show('pickle', [pickle.loads(pickle.dumps(rows[:30], protocol)) == rows[:30] for protocol in (0, 2)])

table = StringIO()
csv.writer(table).writerows((r.station.encode('utf-8'), r.day.strftime('%d,%m'), r.tenths) for r in survey)
show('csv', list(csv.reader(StringIO(table.getvalue()))))
packed = ''.join(struct.pack('>hIf', r.tenths, r.day.toordinal(), r.tenths / 8.0) for r in survey)
show('binary', (zlib.crc32(packed), base64.b32encode(zlib.decompress(zlib.compress(packed)))))

for station, group in itertools.groupby(sorted(survey), lambda r: r.station):
    values = [decimal.Decimal(r.tenths).scaleb(-1) for r in group]
    mean = sum(values) / len(values)
    spread = (sum((value - mean) ** 2 for value in values) / len(values)).sqrt()
    show('decimal', (station, mean, spread, heapq.nlargest(2, values)))

mean, tally, means = running_mean(), Tally(), []
next(mean)
for r in survey:
    means.append(mean.throw(ValueError) if r.tenths > 300 else mean.send(r.tenths))
    with tally:
        STATIONS[100 // (r.tenths % 40)].encode('latin-1')
show('generators', means)
show('exceptions', sorted(tally.outcomes.items()))
show('longs', [divmod(r.tenths ** 23, 7 ** 19) for r in survey])

prose = ' '.join('{0.day:%j} had {0.tenths:+d},'.format(r) for r in survey[:60])
show('diff', list(difflib.unified_diff(textwrap.wrap(prose, 40), textwrap.wrap(prose.replace('+1', '+2'), 40))))
print('end of script')
