// Charts against the bytes allocated so far: the live objects, and the use of eden, the survivors and the old generation.

// In the order of the data's levels, and so from the top down.
const SPACES = ["eden", "survivors", "old"];

function timelinePoints({start, end, duration, collections}) {
  const around = ({time, before, after}) => [{time, levels: before}, {time, levels: after}];
  return [{time: 0, levels: start}, ...collections.flatMap(around), {time: duration, levels: end}];
}

function describeCollection({number, kind, cause, before, after}, hasSpaces) {
  const changes = SPACES.map((space, index) => `${space}: ${size(before[index])} to ${size(after[index])}`);
  return [`Collection ${number} ${kind} ${cause && `(${cause})`}`, ...(hasSpaces ? changes : [])].join("\n");
}

// An empty chart. The charts of a diff share their scales, so `longest` and `highest` are those of both.
function axes({name, label, width, longest, highest, hasHeight}) {
  const frame = {left: 64, right: width - 24, top: 16, bottom: hasHeight ? 226 : 56};
  const x = (time) => frame.left + (frame.right - frame.left) * time / longest;
  const y = (bytes) => frame.bottom - (frame.bottom - frame.top) * bytes / highest;
  const chart = svg("svg", {class: name, viewBox: `0 0 ${width} ${frame.bottom + 40}`, role: "img", "aria-label": label});
  for (let time = 0; time <= longest; time += stepFor(longest, width / 90)) {
    chart.append(svg("line", {class: "grid", x1: x(time), x2: x(time), y1: frame.bottom, y2: frame.bottom + 4}),
                 svg("text", {x: x(time), y: frame.bottom + 17, "text-anchor": "middle"}, size(time)));
  }
  chart.append(svg("text", {x: width / 2, y: frame.bottom + 35, "text-anchor": "middle"}, "allocated so far"));
  for (let bytes = 0; hasHeight && bytes <= highest; bytes += stepFor(highest, 7)) {
    chart.append(svg("line", {class: "grid", x1: frame.left, x2: frame.right, y1: y(bytes), y2: y(bytes)}),
                 svg("text", {x: frame.left - 6, y: y(bytes) + 4, "text-anchor": "end"}, size(bytes)));
  }
  return {chart, frame, x, y};
}

const longestOf = (timelines) => Math.max(1, ...timelines.map((each) => each.duration));

function liveFigure({timeline, live}, traces, width) {
  if (!live) {
    return remark("This trace does not tell which objects stay alive. Record it with --lifetimes.");
  }
  const pointsOf = ({collections}) => [[0, 0], ...collections.map(({time, uncollected}) => [time, uncollected])];
  const all = traces.filter((trace) => trace.live).map((trace) => trace.timeline);
  const highest = Math.max(1, ...all.flatMap((each) => [...pointsOf(each), ...each.censuses]).map(([, bytes]) => bytes));
  const {chart, x, y} =
      axes({name: "live", label: "Live memory over time", width, longest: longestOf(all), highest, hasHeight: true});
  const points = pointsOf(timeline).map(([time, bytes]) => `${x(time)},${y(bytes)}`).join(" ");
  chart.append(svg("polyline", {class: "uncollected", points}));
  for (const [time, bytes] of timeline.censuses) {
    chart.append(svg("circle", {class: "census", cx: x(time), cy: y(bytes), r: 4}, tooltip(`${counted(bytes, "byte")} alive`)));
  }
  return html("div", {}, chart, legend([["var(--old)", "left after each collection"], ["var(--bad)", "alive at a census"]]));
}

function timelineChart(timeline, all, width) {
  const highest = Math.max(1, ...all.flatMap(timelinePoints).map((point) => sum(point.levels)));
  const {chart, frame, x, y} = axes({name: "timeline", label: "The heap's use over time", width,
                                     longest: longestOf(all), highest, hasHeight: timeline.hasSpaces});
  if (timeline.hasSpaces) {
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
