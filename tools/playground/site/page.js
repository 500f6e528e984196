// What the parts of the page share. Users' text reaches the page only as text nodes, and
// pictures only as images, so none of it can become markup.
import { compiler, DownloadError } from "./program.js";

/** The milliseconds after which a failed download is tried again. */
const retryPause = 2000;

/** @type {(id: string) => HTMLElement} */
export const byId = id => document.getElementById(id);

/**
 * @param {string} tag
 * @param {object} properties
 * @param {...(Node | string)} children
 * @returns {HTMLElement}
 */
export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * Returns a function that runs a job. While one runs, only the newest other waits, so fast
 * typing builds no queue. A job is given a test of whether it has been overtaken. If a
 * download fails it, it runs again until it succeeds or another takes its place.
 * @param {HTMLElement} busy is marked meanwhile.
 * @param {HTMLElement} errors shows a failure.
 * @returns {(job: (overtaken: () => boolean) => Promise<void>) => Promise<void>}
 */
export function newestOnly(busy, errors = busy) {
  let waiting = null;
  let running = false;
  let retry = 0;
  return async function run(job) {
    clearTimeout(retry);
    waiting = job;
    if (running) return;
    busy.ariaBusy = running = true;
    while (waiting) {
      const next = waiting;
      waiting = null;
      await next(() => waiting !== null).catch(error => {
        errors.replaceChildren(element("span", { className: "error" }, `✖ ${error.message}`));
        if (error instanceof DownloadError && !waiting) retry = setTimeout(run, retryPause, next);
      });
    }
    busy.ariaBusy = running = false;
  };
}

/**
 * Returns a function that draws into a box, given the options of Go's inspect.Draw.
 * @param {HTMLElement} box
 * @returns {(tagger: import("./program.js").Tagger, options: object, description: string) => Promise<void>}
 */
export function pictureIn(box) {
  const run = newestOnly(box);
  let url = "";
  // What matters most is in the middle, which an enlarged picture would hide.
  const centre = () => box.scrollLeft = (box.scrollWidth - box.clientWidth) / 2;
  box.parentNode.addEventListener("change", centre);
  return (tagger, options, description) => run(async overtaken => {
    if (!box.firstChild) box.append("Drawing…");
    const svg = await compiler.ask(tagger, "draw", options);
    if (overtaken()) return;
    URL.revokeObjectURL(url);
    url = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    const image = element("img", { src: url, alt: description });
    await image.decode();
    box.replaceChildren(image);
    centre();
  });
}
