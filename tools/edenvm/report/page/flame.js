// A flame graph that grows downwards. A frame is as wide as the bytes allocated under it. In a diff it is wide
// enough for both runs, and its colour tells the change.

const FLAME_ROW_HEIGHT = 18;
const NARROWEST_FRAME = 0.001;  // Of the graph's width.
const FRAME_LOOKS = ["other", "own", "class", "folded"];

const widthOf = (node) => node.figures[0];

function changeColour({figures: [width, before, , after]}) {
  const strength = Math.sqrt(Math.abs(after - before) / Math.max(width, 1));
  return `color-mix(in srgb, hsl(${after > before ? 4 : 212} 85% 64%) ${(100 * strength).toFixed(1)}%, #dfe2e6)`;
}

function describeFrame({name, figures: [width, bytes, objects, bytesAfter, objectsAfter]}, root) {
  if (bytesAfter === undefined) {
    return `${name}\n${counted(bytes, "byte")} (${percentage(width, widthOf(root))}) in ${counted(objects, "object")}`;
  }
  return `${name}\n${signed(bytesAfter - bytes)} bytes, from ${grouped(bytes)} to ${grouped(bytesAfter)}; ` +
         `${signed(objectsAfter - objects)} objects`;
}

// Most frames are too narrow for more. The whole name is in the tooltip.
const withoutPackage = (name) => name.replace(/^([a-z][a-z0-9_]*\.)+(?=[A-Z])/, "");

function drawFlame(graph, {root, focus, runs, isFound, zoomTo}) {
  let rows = 0;
  const addFrame = (node, depth, left, width) => {
    const style = `left: ${100 * left}%; width: ${100 * width}%; top: ${depth * FLAME_ROW_HEIGHT}px` +
                  (runs === 2 ? `; background: ${changeColour(node)}` : "");
    const frame = html("button", {title: describeFrame(node, root), style, class: FRAME_LOOKS[node.kind]},
                       withoutPackage(node.name));
    frame.classList.toggle("found", isFound(node));
    frame.addEventListener("click", () => zoomTo(node));
    graph.append(frame);
    rows = Math.max(rows, depth + 1);
  };
  const addBelow = (node, depth, left) => {
    for (const child of [...node.children.values()].sort((one, other) => widthOf(other) - widthOf(one))) {
      const width = widthOf(child) / widthOf(focus);
      if (width >= NARROWEST_FRAME) {
        addFrame(child, depth, left, width);
        addBelow(child, depth + 1, left);
      }
      left += width;
    }
  };
  const callers = [];
  for (let node = focus; node !== null; node = node.parent) {
    callers.unshift(node);
  }
  graph.replaceChildren();
  callers.forEach((node, depth) => addFrame(node, depth, 0, 1));
  addBelow(focus, callers.length, 0);
  graph.style.height = `${rows * FLAME_ROW_HEIGHT}px`;
}

function flameLegend(runs) {
  return legend(runs === 2
      ? [["hsl(4 85% 64%)", "more in B"], ["hsl(212 85% 64%)", "less in B"], ["#dfe2e6", "the same"],
         ["none", "Your own code is in bold."]]
      : [["var(--own)", "your own code"], ["var(--other)", "libraries and the JDK"], ["var(--class)", "the class allocated"]]);
}

function flameFigure({runs, total, notes, nodes}) {
  const stacks = flameStacks({nodes});
  const hasOwnCode = stacks.some(({stack}) => stack.some(({kind}) => kind === OWN));
  const search = html("input", {id: "search", type: "search", placeholder: "Search frames", "aria-label": "Search frames"});
  const fold = html("input", {id: "fold", type: "checkbox", [hasOwnCode ? "checked" : "disabled"]: ""});
  const reverse = html("input", {id: "reverse", type: "checkbox"});
  const found = html("span", {id: "found", class: "faint", role: "status"});
  const graph = html("div", {class: "flame"});

  const isFound = ({name}) => search.value !== "" && name.toLowerCase().includes(search.value.toLowerCase());
  const view = {runs, isFound};
  view.zoomTo = (focus) => drawFlame(graph, Object.assign(view, {focus}));
  const rebuild = () => {
    view.root = flameTree(stacks, runs, {isFolded: fold.checked, isReversed: reverse.checked});
    view.zoomTo(view.root);
  };
  fold.addEventListener("change", rebuild);
  reverse.addEventListener("change", rebuild);
  search.addEventListener("input", () => {
    const width = sum(stacks.filter(({stack}) => stack.some(isFound)).map(widthOf));
    found.textContent = search.value && `${percentage(width, widthOf(view.root))} is under a frame that matches`;
    view.zoomTo(view.focus);
  });
  rebuild();

  return html("div", {},
      html("p", {class: "controls"}, search, html("label", {}, fold, " Fold framework frames"),
           html("label", {}, reverse, " Reverse: classes first"), found),
      graph, flameLegend(runs), remark("Click a frame to widen it, and one above it to go back."),
      nodes.length < total && remark(`The widest ${grouped(nodes.length)} of ${grouped(total)} frames.`),
      notes.map(remark));
}
