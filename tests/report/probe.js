// Appended to a page by report_test.cpp. It uses the page as a reader would, and replaces it with what it saw,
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
    classes: rows("classes"),
    changes: rows("changes"),
    sequence: texts("#changes pre"),
    foreignElements: all("img, link, iframe, [src], [href], main script").length,
  };

  all("#classes th button").at(-1)?.click();
  seen.classesByObjects = rows("classes");
  all(".flame button").at(-2)?.click();
  seen.zoomedFrames = frames();
  for (const choice of all("#eden select")) {
    choice.selectedIndex = choice.length - 1;
    choice.dispatchEvent(new Event("change"));
  }
  seen.lastEden = eden();

  const escape = (character) => "\\u" + character.charCodeAt(0).toString(16).padStart(4, "0");
  const json = JSON.stringify(seen, (key, value) => typeof value === "string" ? value.toWellFormed() : value);
  document.documentElement.textContent = json.replace(/[^ -~]|[<>&]/g, escape);
}
