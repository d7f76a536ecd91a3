// Made-up parcel routes, worked with JavaScript's built-in objects, E4X and calls into Java.
function show(label, value) {
  var text = typeof value === 'string' ? value : JSON.stringify(value);
  print(label, new java.lang.String(text).hashCode(), text.slice(0, 100).replace(/\s+/g, ' '));
}

function* numbers(state) {
  try {
    while (true) {
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      yield state >>> 0;
    }
  } finally {
    print('generator closed at', state);
  }
}

var source = numbers(17);
var below = bound => source.next().value % bound;

function Parcel(id) {
  this.code = id.toString(36).toUpperCase().padStart(3, '0') + '-' + below(9999);
  this.town = ['Alt', 'Brücke', 'Cove', 'Dún', 'East End'][below(5)];
  this.grams = below(30000) / 7;
  this.sent = new Date(Date.UTC(2024, below(12), below(31), below(24)));
}
Object.defineProperty(Parcel.prototype, 'postage', {
  get: function () { return Math.ceil(Math.sqrt(this.grams)) * 0.05; }
});

var parcels = Array.from({length: 500}, (unused, id) => new Parcel(id));
source.return();

var json = JSON.stringify(parcels, null, 1);
show('json', JSON.parse(json, (key, value) => key === 'sent' ? new Date(value).getUTCDay() : value));
show('regex', json.replace(/"(\w+)-(\d*?)([05])"/g, (all, id, digits, last) => parseInt(id, 36) * digits + last));
show('numbers', parcels.map(p => [p.grams.toFixed(2), p.postage.toPrecision(5), p.grams.toExponential(3), '' + p.grams]));
show('big integers', parcels.slice(0, 200).map(p => String(BigInt(p.sent.getTime()) ** 3n % 1000000007n)));
show('sorting', parcels.slice().sort((a, b) => a.sent - b.sent || a.grams - b.grams).map(p => encodeURI(p.town)));

var towns = new Map();
for (var parcel of parcels) {
  var {town, sent} = parcel;
  towns.set(town, (towns.get(town) || new Set()).add(sent.toISOString().slice(5, 9)));
}
show('maps', Array.from(towns).map(([name, days]) => `${name}: ${Array.from(days).join('|')}`));

var view = new DataView(new ArrayBuffer(8 * parcels.length));
parcels.forEach((p, index) => view.setFloat64(8 * index, p.grams, index % 2 === 0));
show('typed arrays', Array.from(new Int16Array(view.buffer)));

var outcomes = [];
scan: for (var i = 0; i < parcels.length; i++) {
  try {
    switch (parcels[i].code.slice(-1)) {
      case '0': continue scan;
      case '1': parcels[i].absent.field; break;
      case '2': new Array(-i - 1); break;
      case '3': java.lang.Integer.parseInt(parcels[i].code); break;
      case '4': outcomes.push(new Function('p', 'return p.grams * ' + i + ' | 0')(parcels[i])); break;
      default: with (parcels[i]) outcomes.push(town.length + postage);
    }
  } catch (error) {
    outcomes.push(error.name);
  } finally {
    outcomes.push(i & 3);
  }
}
show('control flow', outcomes);

var manifest = <manifest/>;
parcels.slice(0, 60).forEach(p => manifest.appendChild(<parcel town={p.town}>{p.code}</parcel>));
show('xml', manifest.parcel.(@town == 'Cove').toXMLString());

var byLength = new java.util.TreeMap(new java.util.Comparator({compare: (a, b) => a.length() - b.length()}));
parcels.forEach(p => byLength.put(p.town + p.code, java.math.BigDecimal.valueOf(p.postage).movePointRight(2)));
show('java', String(byLength));
print('end of script');
