// Lays out the page. Each section has a column for each trace: one for a report, and two for a diff.

const data = JSON.parse(document.getElementById("data").textContent);
const {traces, diff} = data;
const FIGURE_WIDTH = diff ? 604 : 1232;

const label = (index) => `${"AB"[index]}: ${traces[index].file}`;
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
           fact("Recorded by", trace.recording), trace.classGlob !== "*" && fact("Classes", trace.classGlob)),
      html("div", {class: "cards"},
           card(size(trace.bytes), counted(trace.bytes, "byte")),
           card(grouped(trace.objects), "objects"),
           trace.hasCollections && card(grouped(trace.timeline.total), "collections"),
           tlabs && card(percentage(tlabs.waste, tlabs.bytes), `waste in ${counted(tlabs.refills, "TLAB")}`)));
}

// A row is its names, then bytes and objects.
function shareTable(key, ...titles) {
  return (trace) => {
    const bar = (bytes) => {
      const share = percentage(bytes, trace.bytes);
      return {style: `background: linear-gradient(90deg, var(--bar) ${share}, transparent ${share})`};
    };
    const bytes = (row) => row[titles.length];
    return sortableTable([
      ...titles.map((title, index) => ({title, kind: "name", value: (row) => row[index]})),
      {title: "Bytes", kind: "number", value: bytes},
      {title: "Share", kind: "number", value: bytes, show: (part) => percentage(part, trace.bytes), attributes: bar},
      {title: "Objects", kind: "number", value: (row) => row[titles.length + 1]},
    ], trace[key].rows, trace[key].total);
  };
}

function changesSection() {
  const [a, b] = traces;
  const share = a.bytes === 0 || a.bytes === b.bytes ? "" : ` (${percentage(b.bytes - a.bytes, a.bytes)})`;
  const totals = html("p", {}, `From A to B: ${signed(b.bytes - a.bytes)} bytes${share} and ` +
                               `${signed(b.objects - a.objects)} objects.`);
  if (diff.by === "sequence") {
    return section("changes", "First difference", totals,
                   diff.sequence ? html("pre", {}, diff.sequence.join("\n")) : remark("None."));
  }
  const rows = diff.rows.map(([name, status, bytesA, bytesB, objectsA, objectsB]) =>
      ({name, status, bytesA, bytesB, bytes: bytesB - bytesA, objects: objectsB - objectsA}));
  const column = (title, kind, key) => ({title, kind, value: (row) => row[key]});
  const change = {show: signed, attributes: (value) => ({class: value > 0 ? "more" : "less"})};
  return section("changes", `Changes by ${diff.by}`, totals, sortableTable([
    column({site: "Site and class", class: "Class", path: "Path"}[diff.by], "name", "name"),
    column("Status", "word", "status"),
    {...column("Bytes", "number", "bytes"), ...change},
    {...column("Objects", "number", "objects"), ...change},
    column("Bytes in A", "number", "bytesA"),
    column("Bytes in B", "number", "bytesB"),
  ], rows, diff.total));
}

document.title = diff ? `${traces[0].file} against ${traces[1].file}` : `Allocations in ${traces[0].file}`;
fill(document.querySelector("main"), {}, [
  html("h1", {}, document.title),
  data.warnings.map((warning) => html("p", {class: "banner", role: "alert"}, warning)),
  diff && html("p", {class: `banner ${diff.verdict}`}, diff.conclusion),
  perTrace(overview),
  data.notes.map(remark),
  diff && changesSection(),
  section("timeline", "The heap over time", perTrace(timelineFigure)),
  section("eden", "Eden", perTrace(edenFigure)),
  traces.some((trace) => trace.flame) && section("flame", "Stacks", perTrace(flameFigure)),
  section("classes", "Classes", perTrace(shareTable("classes", "Class"))),
  section("sites", "Sites", perTrace(shareTable("sites", "Site", "Class"))),
  traces.some((trace) => trace.paths.total > 0) && section("paths", "Paths", perTrace(shareTable("paths", "Path"))),
  section("threads", "Threads", perTrace(shareTable("threads", "Thread"))),
]);
