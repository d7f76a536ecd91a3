// Makes elements, numbers and tables. A name enters the page only as a text node, never as markup.

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    node.setAttribute(name, value);
  }
  for (const child of children.flat()) {
    if (child) {
      node.append(child);
    }
  }
  return node;
}

function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

const tooltip = (text) => svg("title", {}, text);
const remark = (text) => html("p", {class: "faint"}, text);

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const grouped = (number) => number.toLocaleString("en-US");
const counted = (number, noun) => `${grouped(number)} ${noun}${number === 1 ? "" : "s"}`;
const signed = (number) => (number > 0 ? "+" : "") + grouped(number);
const percentage = (part, whole) => `${(whole === 0 ? 0 : 100 * part / whole).toFixed(1)}%`;

function size(bytes) {
  const units = ["B", "KB", "MB", "GB", "TB"];
  let unit = 0;
  for (; bytes >= 1024 && unit < units.length - 1; unit++) {
    bytes /= 1024;
  }
  return `${Number(bytes.toFixed(bytes < 10 ? 2 : 1))} ${units[unit]}`;
}

// The least power of two that covers `range` in `count` steps, which gives round sizes.
const stepFor = (range, count) => 2 ** Math.ceil(Math.log2(Math.max(range / count, 1)));

// Entries are [CSS background, text].
function legend(entries) {
  return html("ul", {class: "legend"},
      entries.map(([background, text]) => html("li", {}, html("i", {style: `background: ${background}`}), text)));
}

// A column has a title, a kind ("name", "word" or "number") and the value that it sorts by. It may also say
// how to show the value, and give its cell more attributes.
function sortableTable(columns, rows, total) {
  if (rows.length === 0) {
    return remark("None.");
  }
  const cell = (column, row) => {
    const value = column.value(row);
    const show = column.show ?? (column.kind === "number" ? grouped : String);
    const node = html("td", column.attributes?.(value, row) ?? {}, show(value));
    node.classList.add(column.kind);
    return node;
  };
  const lines = rows.map((row) => ({row, node: html("tr", {}, columns.map((column) => cell(column, row)))}));
  const body = html("tbody", {}, lines.map((line) => line.node));

  const headings = columns.map((column) => {
    const heading = html("th", {class: column.kind, scope: "col"}, html("button", {}, column.title));
    heading.addEventListener("click", () => {
      const before = heading.getAttribute("aria-sort");
      const descending = before === null ? column.kind === "number" : before === "ascending";
      headings.forEach((other) => other.removeAttribute("aria-sort"));
      heading.setAttribute("aria-sort", descending ? "descending" : "ascending");
      lines.sort((one, other) => {
        const [first, second] = [column.value(one.row), column.value(other.row)];
        return (descending ? -1 : 1) * ((first > second) - (first < second));
      });
      lines.forEach((line) => body.append(line.node));
    });
    return heading;
  });
  return html("div", {},
      html("div", {class: "scroll"}, html("table", {}, html("thead", {}, html("tr", {}, headings)), body)),
      total > rows.length && remark(`The largest ${grouped(rows.length)} of ${grouped(total)}.`));
}
