// The use of the old generation, the survivors and eden, stacked, against the bytes allocated so far.

// In the order of the data's levels, and so from the top down.
const SPACES = ["eden", "survivors", "old"];

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

function timelinePoints({start, end, duration, collections}) {
  const around = ({time, before, after}) => [{time, levels: before}, {time, levels: after}];
  return [{time: 0, levels: start}, ...collections.flatMap(around), {time: duration, levels: end}];
}

function describeCollection({number, kind, cause, before, after}, hasSpaces) {
  const changes = SPACES.map((space, index) => `${space}: ${size(before[index])} to ${size(after[index])}`);
  return [`Collection ${number} ${kind} ${cause && `(${cause})`}`, ...(hasSpaces ? changes : [])].join("\n");
}

// The charts of a diff share their scales, so `all` has the timelines of both.
function timelineChart(timeline, all, width) {
  const frame = {left: 64, right: width - 24, top: 16, bottom: timeline.hasSpaces ? 226 : 56};
  const longest = Math.max(1, ...all.map((each) => each.duration));
  const highest = Math.max(1, ...all.flatMap(timelinePoints).map((point) => sum(point.levels)));
  const x = (time) => frame.left + (frame.right - frame.left) * time / longest;
  const y = (bytes) => frame.bottom - (frame.bottom - frame.top) * bytes / highest;
  const chart = svg("svg", {class: "timeline", viewBox: `0 0 ${width} ${frame.bottom + 40}`, role: "img",
                            "aria-label": "The heap's use over time"});

  for (let time = 0; time <= longest; time += stepFor(longest, width / 90)) {
    chart.append(svg("line", {class: "grid", x1: x(time), x2: x(time), y1: frame.bottom, y2: frame.bottom + 4}),
                 svg("text", {x: x(time), y: frame.bottom + 17, "text-anchor": "middle"}, size(time)));
  }
  chart.append(svg("text", {x: width / 2, y: frame.bottom + 35, "text-anchor": "middle"}, "allocated so far"));

  if (timeline.hasSpaces) {
    for (let bytes = 0; bytes <= highest; bytes += stepFor(highest, 7)) {
      chart.append(svg("line", {class: "grid", x1: frame.left, x2: frame.right, y1: y(bytes), y2: y(bytes)}),
                   svg("text", {x: frame.left - 6, y: y(bytes) + 4, "text-anchor": "end"}, size(bytes)));
    }
    SPACES.forEach((space, index) => {
      const outline = timelinePoints(timeline).map(({time, levels}) => `${x(time)},${y(sum(levels.slice(index)))}`);
      const points = [`${x(0)},${y(0)}`, ...outline, `${x(timeline.duration)},${y(0)}`].join(" ");
      chart.append(svg("polygon", {points, style: `fill: var(--${space})`}, tooltip(space)));
    });
  }

  const isCrowded = timeline.collections.length > width / 10;
  for (const collection of timeline.collections) {
    const at = x(collection.time);
    const full = collection.kind === "full" ? " full" : "";
    if (full || !isCrowded) {
      chart.append(svg("line", {class: `collection${full}`, x1: at, x2: at, y1: frame.top, y2: frame.bottom}));
    }
    chart.append(svg("path", {class: `marker${full}`, d: `M${at},${frame.top} l-4,-10 h8 z`},
                     tooltip(describeCollection(collection, timeline.hasSpaces))));
  }
  return chart;
}

function timelineFigure({timeline, hasCollections}, traces, width) {
  if (!timeline.hasSpaces && timeline.total === 0) {
    return remark(hasCollections ? "No collections, and this trace does not tell the heap's use."
                                 : "This trace does not tell the heap's use.");
  }
  const shown = timeline.collections.length;
  return html("div", {},
      timelineChart(timeline, traces.map((trace) => trace.timeline), width),
      legend([...(timeline.hasSpaces ? SPACES.map((space) => [`var(--${space})`, space]) : []),
              ["var(--faint)", "collection"], ["var(--bad)", "full collection"]]),
      !timeline.hasSpaces && remark("This trace tells of collections, but not of the heap's use."),
      shown < timeline.total && remark(`A sample of ${grouped(shown)} of ${grouped(timeline.total)} collections.`));
}
