// The trees that the flame graph can show. All are built from one list of stacks, outermost frame first.

const [OTHER, OWN, CLASS, FOLDED] = [0, 1, 2, 3];

// A frame's figures are its width, and then the bytes and objects of each run.
function flameStacks({nodes}) {
  const labels = [];
  const frames = nodes.map(([parent, label, ...figures]) => {
    if (Array.isArray(label)) {
      labels.push({name: label[0], kind: label[1]});
      label = labels.length - 1;
    }
    return {parent, label: labels[label], figures, rest: [...figures]};
  });
  for (const {parent, figures} of frames.slice(1)) {
    figures.forEach((figure, index) => frames[parent].rest[index] -= figure);
  }
  return frames.filter(({rest}) => rest[0] > 0).map((innermost) => {
    const stack = innermost.label?.kind === CLASS ? [] : [{name: "(narrower frames)", kind: FOLDED}];
    for (let frame = innermost; frame.label; frame = frames[frame.parent]) {
      stack.push(frame.label);
    }
    return {stack: stack.reverse(), figures: innermost.rest};
  });
}

// The frames that lead to the user's own become one. Those under the last own frame tell how it allocates, and stay.
function foldFramework(stack) {
  const lastOwn = stack.findLastIndex(({kind}) => kind === OWN);
  if (lastOwn < 0) {
    return [{name: "(outside your own code)", kind: FOLDED}, stack.at(-1)];
  }
  return stack.flatMap((label, index) => {
    if (index > lastOwn || label.kind === OWN) {
      return [label];
    }
    return stack[index + 1].kind === OWN ? [{name: "(framework)", kind: FOLDED}] : [];
  });
}

function flameTree(stacks, runs, {isFolded, isReversed}) {
  const nodeFor = (label, parent) => ({...label, parent, figures: Array(1 + 2 * runs).fill(0), children: new Map()});
  const root = nodeFor({name: "all", kind: FOLDED}, null);
  for (const {stack, figures} of stacks) {
    const labels = isFolded ? foldFramework(stack) : [...stack];
    const add = (node) => figures.forEach((figure, index) => node.figures[index] += figure);
    let node = root;
    add(node);
    for (const label of isReversed ? labels.reverse() : labels) {
      const key = label.kind + label.name;
      if (!node.children.has(key)) {
        node.children.set(key, nodeFor(label, node));
      }
      node = node.children.get(key);
      add(node);
    }
  }
  return root;
}
