// Lays out the page. Each section has a column for each trace: one for a report, and two for a diff,
// unless its A is a baseline.

const data = JSON.parse(document.getElementById("data").textContent);
const {traces, diff, flame} = data;
const FIGURE_WIDTH = traces.length === 2 ? 604 : 1232;

const label = (index) => `${traces.length === 2 ? "AB"[index] : "B"}: ${traces[index].file}`;
const section = (id, title, ...content) => html("section", {id}, html("h2", {}, title), ...content);

function perTrace(draw) {
  return html("div", {class: "columns"}, traces.map((trace, index) =>
      html("div", {}, diff && html("h3", {}, label(index)), draw(trace, traces, FIGURE_WIDTH))));
}

function overview(trace) {
  const fact = (name, text) => [html("dt", {}, name), html("dd", {}, text)];
  const card = (value, text) => html("div", {}, html("b", {}, value), text);
  const {tlabs} = trace;
  return html("div", {},
      html("dl", {}, fact("Program", trace.program.join(" ")), fact("Options", trace.options.join(" ") || "none"),
           fact("Recorded by", trace.recording),
           trace.selection.length > 0 && fact("Selection", trace.selection.join(" "))),
      html("div", {class: "cards"},
           card(size(trace.bytes), counted(trace.bytes, trace.isLive ? "live byte" : "byte")),
           card(grouped(trace.objects), "objects"),
           trace.frameBytes > 0 && card(size(trace.frameBytes), "of that in frames"),
           trace.live && !trace.isLive && card(size(trace.live.bytes), `alive ${trace.liveWhen}`),
           trace.test.total > 0 && card(size(trace.test.bytes), `in ${counted(trace.test.total, "test")}`),
           trace.hasCollections && card(grouped(trace.timeline.total), "collections"),
           tlabs && card(percentage(tlabs.waste, tlabs.bytes), `waste in ${counted(tlabs.refills, "TLAB")}`)));
}

// A row is bytes, objects, its names, and what holds the objects if they are live.
function shareTable(key, ...titles) {
  return (trace) => {
    const {rows, total, bytes: all} = trace[key] ?? {rows: []};
    const bar = (bytes) => {
      const share = percentage(bytes, all);
      return {style: `background: linear-gradient(90deg, var(--bar) ${share}, transparent ${share})`};
    };
    const names = key === "live" || trace.isLive ? [...titles, "Held by"] : titles;
    return sortableTable([
      ...names.map((title, index) => ({title, kind: "name", value: (row) => row[2 + index] ?? ""})),
      {title: "Bytes", kind: "number", value: ([bytes]) => bytes},
      {title: "Share", kind: "number", value: ([bytes]) => bytes, show: (part) => percentage(part, all), attributes: bar},
      {title: "Objects", kind: "number", value: ([, objects]) => objects},
    ], rows, total);
  };
}

function tableSection(id, title, key, ...titles) {
  return traces.some((trace) => trace[key].total > 0) && section(id, title, perTrace(shareTable(key, ...titles)));
}

function changesTable({title, rows, total}) {
  const changes = rows.map(([name, status, bytesA, bytesB, objectsA, objectsB, isDetail]) =>
      ({name, status, bytesA, bytesB, bytes: bytesB - bytesA, objects: objectsB - objectsA, isDetail}));
  const column = (heading, kind, key) => ({title: heading, kind, value: (row) => row[key]});
  const change = {show: signed, attributes: (value) => ({class: value > 0 ? "more" : "less"})};
  return sortableTable([
    {...column(title[0].toUpperCase() + title.slice(1), "name", "name"),
     attributes: (name, {isDetail}) => isDetail ? {class: "detail"} : {}},
    column("Status", "word", "status"),
    {...column("Bytes", "number", "bytes"), ...change},
    {...column("Objects", "number", "objects"), ...change},
    column("Bytes in A", "number", "bytesA"),
    column("Bytes in B", "number", "bytesB"),
  ], changes, total);
}

function changesSections({runs: [a, b], callers, changes, sequence}) {
  const share = a.bytes === 0 || a.bytes === b.bytes ? "" : ` (${percentage(b.bytes - a.bytes, a.bytes)})`;
  return [
    html("p", {}, `From A to B: ${signed(b.bytes - a.bytes)} bytes${share} and ${signed(b.objects - a.objects)} objects.`),
    callers && section("changed-callers", "Changes by caller", changesTable(callers)),
    changes && section("changes", `Changes by ${changes.by}`, changesTable(changes)),
    sequence && section("changes", "First difference",
                        sequence.length > 0 ? html("pre", {}, sequence.join("\n")) : remark("None.")),
  ];
}

function liveSection() {
  const table = (trace) => trace.live && [html("p", {}, `Alive ${trace.liveWhen}:`), shareTable("live", "Caller and class")(trace)];
  return section("live", "What stays alive", perTrace(liveFigure), perTrace(table));
}

const isLive = traces.some((trace) => trace.isLive);
const overviews = [perTrace(overview), ...data.notes.map(remark)];
const stacks = flame && section("flame", flame.runs === 2 ? "Changes by stack" : "Stacks", flameFigure(flame));
document.title = diff ? diff.runs.map(({file}) => file).join(" against ")
                      : `${isLive ? "Live objects" : "Allocations"} in ${traces[0].file}`;
fill(document.querySelector("main"), {}, [
  html("h1", {}, document.title),
  diff && html("p", {class: `banner ${diff.verdict}`}, diff.conclusion),
  data.warnings.map((warning) => html("p", {class: "banner", role: "alert"}, warning)),
  diff ? [...changesSections(diff), stacks] : overviews,
  traces.some((trace) => trace.live) && liveSection(),
  tableSection("tests", "Tests", "test", "Test"),
  !isLive && tableSection("callers", "Callers", "caller", "Caller"),
  !diff && stacks,
  diff && section("runs", "The runs", ...overviews),
  tableSection("classes", "Classes", "class", "Class"),
  tableSection("sites", "Sites", "site", "Site", "Class"),
  traces.some((trace) => trace.timeline.total > 0) && section("timeline", "The heap over time", perTrace(timelineFigure)),
  traces.some((trace) => trace.maps.length > 0) && section("eden", "Eden", perTrace(edenFigure)),
  tableSection("paths", "Paths", "path", "Path"),
  tableSection("threads", "Threads", "thread", "Thread"),
]);
