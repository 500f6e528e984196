// The lexicon and the rules, which are compiled as they are edited.
import { compiler } from "./program.js";
import { byId, element, newestOnly } from "./page.js";
import { Editor } from "./editor.js";

/** The milliseconds without a key after which the sources are compiled. */
const pause = 250;

const status = byId("compiled");
const download = byId("download");
const run = newestOnly(status);
/** @type {Uint8Array | null} The last file that compiled. */
let file = null;
/** @type {(file: Uint8Array | null) => void} */
let onCompiled;
/** @type {Editor[]} */
let editors = [];
let timer = 0;

function compileSoon() {
  download.disabled = true;
  clearTimeout(timer);
  timer = setTimeout(compile, pause);
}

function compile() {
  run(async overtaken => {
    status.textContent = "Compiling…";
    const result = await compiler.call("compile", { lexicon: byId("lexicon").value, rules: byId("rules").value });
    if (overtaken()) return;
    for (const editor of editors) editor.showProblems(result.reply);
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

/**
 * Fills the editors, the first time that it is called.
 * @param {typeof onCompiled} listener is given the last good file after each compilation.
 */
export function startGrammar(listener) {
  if (onCompiled) return;
  onCompiled = listener;
  editors = [new Editor("lexicon", compileSoon), new Editor("rules", compileSoon)];
  download.addEventListener("click", () => {
    const link = element("a", { download: "tagger.fst", href: URL.createObjectURL(new Blob([file])) });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  });
  byId("reset").addEventListener("click", () => {
    if (confirm("Replace the lexicon and the rules by the example?")) editors.forEach(editor => editor.reset());
  });
}
