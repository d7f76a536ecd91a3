// A flame graph with the outermost frames on top. A frame is as wide as the bytes allocated under it.

const FLAME_ROW_HEIGHT = 18;
const NARROWEST_FRAME = 0.001;  // Of the graph's width.

function flameTree({flame, bytes, objects}) {
  const nodes = [{name: "all", bytes, objects, parent: null, children: []}];
  for (const [parent, name, bytes, objects, isClass] of flame.nodes) {
    const node = {name, bytes, objects, isClass, parent: nodes[parent], children: []};
    nodes[parent].children.push(node);
    nodes.push(node);
  }
  return nodes[0];
}

// Methods are warm and classes blue. The shade follows from the name, so it is the same in both of a diff's graphs.
function frameColour({name, isClass}) {
  const hash = [...name].reduce((total, character) => (total * 31 + character.codePointAt(0)) % 9973, 0);
  return `hsl(${isClass ? 195 + hash % 25 : 15 + hash % 35} 80% ${70 + hash % 11}%)`;
}

// Most frames are too narrow for more. The whole name is in the tooltip.
const withoutPackage = (name) => name.replace(/^([a-z][a-z0-9_]*\.)+(?=[A-Z])/, "");

function flameFigure(trace) {
  if (!trace.flame) {
    return remark("This trace has no stacks. Record it with --stacks.");
  }
  const root = flameTree(trace);
  const graph = html("div", {class: "flame"});

  const zoomTo = (focus) => {
    let rows = 0;
    const addFrame = (node, depth, left, width) => {
      const title = `${node.name}\n${counted(node.bytes, "byte")} (${percentage(node.bytes, root.bytes)}) in ` +
                    counted(node.objects, "object");
      const style = `left: ${100 * left}%; width: ${100 * width}%; top: ${depth * FLAME_ROW_HEIGHT}px; ` +
                    `background: ${frameColour(node)}`;
      const frame = html("button", {title, style}, withoutPackage(node.name));
      frame.addEventListener("click", () => zoomTo(node));
      graph.append(frame);
      rows = Math.max(rows, depth + 1);
    };
    const addBelow = (node, depth, left) => {
      for (const child of node.children) {
        const width = child.bytes / focus.bytes;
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
  };
  zoomTo(root);

  const {nodes, total, notes} = trace.flame;
  return html("div", {}, graph,
      remark("Click a frame to widen it, and one above it to go back. The blue frames are the classes allocated."),
      nodes.length < total && remark(`The widest ${grouped(nodes.length)} of ${grouped(total)} frames.`),
      notes.map(remark));
}
