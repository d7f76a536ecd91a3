// Appended to a page by page_test.cpp. It uses the page as a reader would, and replaces it with what it saw,
// as JSON in printable ASCII that HTML leaves alone.
{
  const all = (selector) => [...document.querySelectorAll(selector)];
  const texts = (selector) => all(selector).map((node) => node.textContent);
  const rows = (id) => all(`#${id} tbody tr`).map((row) => [...row.cells].map((cell) => cell.textContent).join("|"));
  const frames = () => all(".flame button").map((frame) => `${frame.textContent} ${frame.style.width}`);
  const eden = () => [...new Set(texts(".eden rect:not(.free) title"))];

  const seen = {
    title: document.title,
    banners: texts(".banner"),
    areas: texts(".timeline polygon title"),
    collections: texts(".timeline .marker title"),
    eden: eden(),
    frames: frames(),
    sections: all("section").map(({id}) => id),
    graphs: all(".flame").length,
    frameTitles: all(".flame button").map(({title}) => title),
    ownFrames: texts(".flame .own"),
    tests: rows("tests"),
    callers: rows("callers"),
    live: rows("live"),
    censuses: texts(".census title"),
    classes: rows("classes"),
    changes: rows("changes"),
    sequence: texts("#changes pre"),
    foreignElements: all("img, link, iframe, [src], [href], main script").length,
  };

  all("#classes th button").at(-1)?.click();
  seen.classesByObjects = rows("classes");
  for (const search of all("#search")) {
    search.value = "VALUEof";
    search.dispatchEvent(new Event("input"));
  }
  seen.found = [...texts(".flame .found"), ...texts("#found")];
  all(".flame button").at(-2)?.click();
  seen.zoomedFrames = frames();
  all("#fold, #reverse").forEach((box) => box.click());
  seen.reversedUnfoldedFrames = frames();
  for (const choice of all("#eden select")) {
    choice.selectedIndex = choice.length - 1;
    choice.dispatchEvent(new Event("change"));
  }
  seen.lastEden = eden();

  const escape = (character) => "\\u" + character.charCodeAt(0).toString(16).padStart(4, "0");
  const json = JSON.stringify(seen, (key, value) => typeof value === "string" ? value.toWellFormed() : value);
  document.documentElement.textContent = json.replace(/[^ -~]|[<>&]/g, escape);
}
