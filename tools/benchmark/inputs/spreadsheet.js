// For Rhino: a spreadsheet whose formulas are parsed into closures. Uses regular expressions, prototypes,
// exceptions, JSON and calls into Java.

var FUNCTIONS = {
  SUM: function (values) { return values.reduce(function (a, b) { return a + b; }, 0); },
  MAX: function (values) { return Math.max.apply(null, values); },
  MEAN: function (values) { return FUNCTIONS.SUM(values) / values.length; }
};

var OPERATORS = [
  { '+': function (a, b) { return a + b; }, '-': function (a, b) { return a - b; } },
  { '*': function (a, b) { return a * b; }, '/': function (a, b) { return a / b; } }
];

function Sheet() {
  this.formulas = {};
  this.values = {};
}

Sheet.prototype.set = function (cell, text) {
  this.formulas[cell] = this.parse(String(text).match(/[A-Z]+\d*|[\d.]+|\S/g), 0);
  this.values = {};
};

Sheet.prototype.get = function (cell) {
  if (this.values[cell] === null) {
    throw new RangeError(cell + ' depends on itself');
  }
  if (!(cell in this.values)) {
    this.values[cell] = null;
    this.values[cell] = this.formulas[cell]();
  }
  return this.values[cell];
};

Sheet.prototype.parse = function (tokens, level) {
  if (level === OPERATORS.length) {
    return this.parseOperand(tokens);
  }
  function combine(operator, left, right) {
    return function () { return operator(left(), right()); };
  }
  var formula = this.parse(tokens, level + 1);
  while (tokens[0] in OPERATORS[level]) {
    formula = combine(OPERATORS[level][tokens.shift()], formula, this.parse(tokens, level + 1));
  }
  return formula;
};

Sheet.prototype.parseOperand = function (tokens) {
  var token = tokens.shift();
  if (token in FUNCTIONS) {
    var range = /\(([A-Z])(\d+):[A-Z](\d+)\)/.exec(tokens.splice(0, 5).join(''));
    var cells = [];
    for (var row = Number(range[2]); row <= Number(range[3]); row++) {
      cells.push(range[1] + row);
    }
    return function () { return FUNCTIONS[token](cells.map(this.get, this)); }.bind(this);
  }
  return /^[A-Z]/.test(token) ? this.get.bind(this, token) : function () { return parseFloat(token); };
};

var MONTHS = 60;
var sheet = new Sheet();
sheet.set('B0', 1000);
for (var month = 1; month <= MONTHS; month++) {
  sheet.set('A' + month, 50 + month * 37 % 90);
  sheet.set('B' + month, 'B' + (month - 1) + ' + B' + (month - 1) + ' * R1 / 1200 + A' + month);
  sheet.set('C' + month, 'MAX(A1:A' + month + ') - MEAN(A1:A' + month + ')');
}
sheet.set('T1', 'SUM(B1:B' + MONTHS + ') / ' + MONTHS + ' + SUM(C1:C' + MONTHS + ')');

var totals = new java.util.TreeMap();
for (var rate = 1; rate <= 8; rate++) {
  sheet.set('R1', rate);
  totals.put(rate + '%', sheet.get('T1').toFixed(2));
}
print(totals);
print(JSON.stringify(Object.keys(sheet.values).sort().slice(55, 65).map(function (cell) {
  return { cell: cell, value: sheet.get(cell) };
})));

sheet.set('R1', 'T1 / 2');
try {
  sheet.get('T1');
} catch (error) {
  print(error.name + ': ' + error.message);
}
