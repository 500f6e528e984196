// Chooses a tagger, and tags the text with it.
import { DownloadError, runtime } from "./program.js";
import { byId, newestOnly } from "./page.js";
import { save, saved, withCache } from "./storage.js";
import { prefer, showWords } from "./words.js";
import { showRules } from "./rules.js";
import { showInside } from "./inside.js";
import { showSearch } from "./search.js";
import { startGrammar } from "./grammar.js";

const text = byId("text");
const status = byId("status");
const language = byId("language");
/** The radio buttons, whose value is "ready", "grammar" or "file". */
const { kind } = byId("taggers").elements;
const run = newestOnly(byId("words"), status);
const open = newestOnly(byId("file-status"));

/** @type {Record<string, Uint8Array | null>} The file of "grammar", of "file", and of each language that was fetched. */
const files = {};
/** @type {import("./program.js").Tagger | null} */
let tagger = null;
/** The chosen tagger's sample text, which goes with it until the text is edited. */
let sample = "";

/** @type {() => HTMLOptionElement | HTMLInputElement} */
const choice = () => kind.value === "ready" ? language.selectedOptions[0] : byId("taggers").querySelector("input:checked");

/** @type {(option: HTMLOptionElement) => Promise<Uint8Array>} */
async function download({ value, text }) {
  status.textContent = `Loading ${text}…`;
  runtime.start();
  try {
    const { body } = await fetch(`${value}.fst.gzip`);
    return new Uint8Array(await new Response(body.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer());
  } catch {
    throw new DownloadError(`the tagger for ${text}`);
  }
}

/** Says why the chosen tagger gives no tags, or returns "". */
function obstacle() {
  if (!tagger) return kind.value === "file" ? "Choose a file above." : "The tags come once the lexicon and rules are compiled.";
  return tagger.summary.needsReadings ? "This tagger takes an analyser's readings, so it cannot tag plain text. You can still look inside it, below." : "";
}

/** @param {import("./program.js").Sentence[]} sentences */
function show(sentences) {
  showWords(tagger, sentences);
  showRules(tagger, sentences);
  showSearch(obstacle() ? null : tagger, text.value);
}

function update() {
  save("text", text.value);
  run(async overtaken => {
    const chosen = choice();
    if (kind.value === "ready" && !files[chosen.value]) {
      // Another tagger's tags must not pass for those of this one, which may be long in coming.
      showInside(tagger = null);
      show([]);
      files[chosen.value] = await download(chosen);
    }
    const file = files[chosen.value];
    if (file !== tagger?.file) showInside(tagger = file ? await runtime.load(file) : null);
    const sentences = obstacle() ? [] : await runtime.ask(tagger, "tag", text.value);
    if (overtaken()) return;
    status.textContent = obstacle();
    show(sentences);
    if (performance.getEntriesByName("tagged").length === 0) performance.mark("tagged");
  });
}

function useSample() {
  text.value = sample = choice().dataset.sample;
  prefer(Number(choice().dataset.word ?? 2));
}

function switchTagger() {
  save("kind", kind.value);
  save("language", language.value);
  sample = choice().dataset.sample;
  byId("grammar-panel").hidden = kind.value !== "grammar";
  byId("file-panel").hidden = kind.value !== "file";
  update();
  if (kind.value !== "grammar") return;
  startGrammar(file => {
    files.grammar = file;
    update();
  });
}

/** Takes a file only if it is a tagger, so that the last one stays if it is not. */
function openFile(name, blob) {
  open(async () => {
    const file = new Uint8Array(await blob.arrayBuffer());
    await runtime.load(file).catch(error => {
      throw Object.assign(error, { message: `${name}: ${error.message}` });
    });
    files.file = file;
    byId("file-name").textContent = `Tagging with ${name}.`;
    byId("file-status").textContent = "";
    update();
    await withCache(cache => cache.put("own.fst", new Response(file)));
    save("file", name, "localStorage");
  });
}

byId("taggers").addEventListener("change", event => {
  if (event.target === language) kind.value = "ready";
  if (text.value === sample) useSample();
  switchTagger();
});
byId("sample").addEventListener("click", () => {
  useSample();
  update();
});
byId("open").addEventListener("click", () => byId("file").click());
byId("file").addEventListener("change", ({ target }) => {
  for (const file of target.files) openFile(file.name, file);
  // A browser reports no change if the same name is chosen again.
  target.value = "";
});
text.addEventListener("input", update);

kind.value = saved("kind") ?? "ready";
language.selectedIndex = Math.max(0, [...language].findIndex(option => option.value === (saved("language") ?? "en")));
text.value = saved("text") ?? choice().dataset.sample;
switchTagger();
const kept = kind.value === "file" && saved("file", "localStorage");
if (kept) withCache(async cache => openFile(kept, await (await cache.match("own.fst")).blob()));
