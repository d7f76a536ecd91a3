// Eden between two collections, laid out like text: addresses run along each row, and the rows run down.

const [TLAB, DIRECT, FILLER] = [0, 1, 2];
const MAP_ROWS = 12;
const MAP_ROW_HEIGHT = 18;
const THREADS_IN_LEGEND = 12;

// Steps of the golden angle keep any number of hues apart.
const threadColour = (index, use) => `hsl(${(210 + index * 137.5) % 360} 60% ${use === DIRECT ? 38 : 70}%)`;

function describePiece([use, thread, offset, bytes, objects]) {
  const what = ["TLAB", `${counted(objects, "object")} allocated directly`, "Filler"][use];
  return `${what}: ${counted(bytes, "byte")} at eden + ${grouped(offset)}\nThread ${thread}`;
}

function drawEden(map, threads, width) {
  const extent = Math.max(1, ...map.pieces.map(([, , offset, bytes]) => offset + bytes));
  const rowBytes = stepFor(extent, MAP_ROWS);
  const rows = Math.ceil(extent / rowBytes);
  const left = 64;
  const scale = (width - left) / rowBytes;
  const drawing = svg("svg", {class: "eden", viewBox: `0 0 ${width} ${rows * MAP_ROW_HEIGHT}`, role: "img",
                              "aria-label": "A map of eden"});

  const drawRange = (offset, bytes, attributes, text) => {
    for (let row = Math.floor(offset / rowBytes); row < rows && row * rowBytes < offset + bytes; row++) {
      const from = Math.max(offset - row * rowBytes, 0);
      const length = (Math.min(offset + bytes - row * rowBytes, rowBytes) - from) * scale;
      // What is too small to see is widened to the left, where the next TLAB does not cover it.
      const shown = Math.max(length, 1.5);
      const rectangle = svg("rect", {x: left + Math.max(from * scale + length - shown, 0), width: shown,
                                     y: row * MAP_ROW_HEIGHT, height: MAP_ROW_HEIGHT - 3, ...attributes});
      rectangle.classList.toggle("edge", length > 6);
      drawing.append(fill(rectangle, {}, [tooltip(text)]));
    }
  };

  for (let row = 0; row < rows; row++) {
    drawing.append(svg("text", {x: left - 6, y: row * MAP_ROW_HEIGHT + 12, "text-anchor": "end"},
                       size(row * rowBytes)));
  }
  drawRange(0, map.capacity, {class: "free"}, map.pieces.length < map.total ? "Not shown" : "Free");
  if (map.usedBefore > 0) {
    drawRange(0, map.usedBefore, {class: "earlier"}, `Already in use: ${counted(map.usedBefore, "byte")}`);
  }
  for (const piece of [...map.pieces].sort(([one], [other]) => one - other)) {
    const [use, thread, offset, bytes] = piece;
    const look = use === FILLER ? {class: "filler"} : {fill: threadColour(threads.get(thread), use)};
    drawRange(offset, bytes, look, describePiece(piece));
  }
  const partial = map.pieces.length < map.total
      ? ` These are the first ${grouped(map.pieces.length)} of its ${grouped(map.total)} pieces.` : "";
  return [drawing, remark(`${size(extent)} of eden's ${size(map.capacity)}.${partial}`)];
}

function edenFigure({maps, timeline}, traces, width) {
  if (maps.length === 0) {
    return remark(timeline.hasSpaces ? "Nothing was allocated in eden."
                                     : "This trace does not tell where objects lie.");
  }
  // A thread has one colour in every map of the page.
  const threadsOf = (map) => map.pieces.map(([, thread]) => thread);
  const names = new Set(traces.flatMap((trace) => trace.maps).flatMap(threadsOf));
  const threads = new Map([...names].map((name, index) => [name, index]));

  const period = ({collectionsBefore}) =>
      collectionsBefore === timeline.total ? "At the end" : `Before collection ${grouped(collectionsBefore + 1)}`;
  const choice = html("select", {"aria-label": "When"}, maps.map((map) => html("option", {}, period(map))));
  const figure = html("div");
  const show = () => {
    const map = maps[choice.selectedIndex];
    const present = [...new Set(threadsOf(map))];
    const swatch = (name) => `linear-gradient(90deg, ${threadColour(threads.get(name), TLAB)} 50%, ` +
                             `${threadColour(threads.get(name), DIRECT)} 50%)`;
    const entries = present.slice(0, THREADS_IN_LEGEND).map((name) => [swatch(name), name]);
    if (present.length > entries.length) {
      entries.push(["none", `and ${counted(present.length - entries.length, "more thread")}`]);
    }
    if (map.usedBefore > 0) {
      entries.push(["var(--rule)", "already in use"]);
    }
    figure.replaceChildren(...drawEden(map, threads, width), legend([...entries, ["var(--ink)", "filler"]]));
  };
  choice.addEventListener("change", show);
  show();
  return html("div", {}, html("p", {}, choice), figure,
              remark("A thread's TLABs are light, and what it allocated directly in eden is dark. " +
                     "The smallest pieces are drawn wider than they are."));
}
