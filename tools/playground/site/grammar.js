// The lexicon and the rules, which are compiled as they are edited.
import { compiler, get } from "./program.js";
import { byId, element, newestOnly } from "./page.js";
import { Editor } from "./editor.js";

/** The milliseconds without a key after which the sources are compiled. */
const pause = 250;
/** The key under which the browser keeps edits from one visit to the next. */
const storageKey = "fstag grammar";

const lexicon = new Editor("lexicon");
const rules = new Editor("rules");
const status = byId("compiled");
const download = byId("download");
const run = newestOnly(status);
/** @type {Uint8Array | null} The last file that compiled. */
let file = null;
/** @type {(file: Uint8Array | null) => void} */
let onCompiled;

/** @typedef {{lexicon: string, rules: string}} Sources */

/** @type {() => Sources} */
const sources = () => ({ lexicon: lexicon.area.value, rules: rules.area.value });

/**
 * A browser may refuse storage, and the page then does without.
 * @template T
 * @param {() => T} use
 * @returns {T | null}
 */
function withStorage(use) {
  try {
    return use();
  } catch {
    return null;
  }
}

function compile() {
  download.disabled = true;
  run(async overtaken => {
    status.textContent = "Compiling…";
    const result = await compiler.call("compile", sources());
    if (overtaken()) return;
    for (const editor of [lexicon, rules]) editor.showProblems(result.reply);
    if (result.file.length === 0) {
      status.textContent = `Not compiled: there is an error.${file ? " The tags below are those of the last version without one." : ""}`;
    } else {
      file = result.file;
      download.disabled = false;
      status.textContent = `Compiled: ${file.length.toLocaleString("en")} bytes. Run it with fstrun -m tagger.fst`;
    }
    onCompiled(file);
  });
}

/** @param {Sources | null} saved replaces the example. */
async function fill(saved) {
  const text = async url => (await get(url)).text();
  lexicon.setText(saved?.lexicon ?? await text("fly.tsv"));
  rules.setText(saved?.rules ?? await text("fly.rules"));
  compile();
}

/**
 * Fills the editors, the first time that it is called.
 * @param {typeof onCompiled} listener is given the last good file after each compilation.
 */
export async function startGrammar(listener) {
  if (onCompiled) return;
  onCompiled = listener;
  let timer = 0;
  for (const { area } of [lexicon, rules]) {
    area.addEventListener("input", () => {
      download.disabled = true;
      withStorage(() => localStorage.setItem(storageKey, JSON.stringify(sources())));
      clearTimeout(timer);
      timer = setTimeout(compile, pause);
    });
  }
  download.addEventListener("click", () => {
    const link = element("a", { download: "tagger.fst", href: URL.createObjectURL(new Blob([file])) });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  });
  byId("reset").addEventListener("click", () => {
    if (!confirm("Replace the lexicon and the rules by the example?")) return;
    withStorage(() => localStorage.removeItem(storageKey));
    fill(null);
  });
  await fill(withStorage(() => JSON.parse(localStorage.getItem(storageKey))));
}
