// Chooses a tagger, and tags the text with it.
import { get, runtime } from "./program.js";
import { byId, errorText, newestOnly } from "./page.js";
import { prefer, showWords, watchWords } from "./words.js";
import { showWhy } from "./why.js";
import { showRules } from "./rules.js";
import { showInside } from "./inside.js";
import { startGrammar } from "./grammar.js";

const text = byId("text");
const status = byId("status");
const run = newestOnly(byId("words"), status);

/**
 * What each choice of tagger has: its file, the text that it starts with, and the word of
 * that text to explain. Once the text is edited, it stays.
 * @type {Record<string, {file?: Uint8Array | null, name?: string, text: string, word: number}>}
 */
const choices = {
  en: { text: text.defaultValue, word: 2 },
  "en-penn": { text: text.defaultValue, word: 2 },
  grammar: { text: "I watch a fly.", word: 3 },
  file: { text: text.defaultValue, word: 2 },
};
let choice = "en";
/** @type {import("./program.js").Tagger | null} */
let tagger = null;

/**
 * Loads the chosen tagger, and says why not if there is none that can tag.
 * @returns {Promise<string | undefined>}
 */
async function load() {
  const key = choice;
  const chosen = choices[key];
  if (!chosen.file && key.startsWith("en")) {
    status.textContent = "Loading the tagger…";
    runtime.start();
    chosen.file = new Uint8Array(await (await get(`${key}.fst`)).arrayBuffer());
  }
  if (!chosen.file || chosen.file !== tagger?.file) {
    tagger = null;
    try {
      if (chosen.file) tagger = await runtime.load(chosen.file);
    } catch (error) {
      throw new Error(`${chosen.name ?? key}: ${error.message}`);
    } finally {
      showInside(tagger);
    }
  }
  if (!tagger) return key === "file" ? "Choose a file above." : "The tags come once the lexicon and rules are compiled.";
  if (tagger.summary.needsReadings) return "This tagger takes an analyser's readings, so it cannot tag plain text. You can still look inside it, below.";
}

function update() {
  run(async overtaken => {
    let sentences = [];
    try {
      const obstacle = await load();
      if (!obstacle) sentences = await runtime.ask(tagger, "tag", text.value);
      status.textContent = obstacle ?? "";
    } catch (error) {
      status.replaceChildren(errorText(error));
    }
    if (overtaken()) return;
    showWords(sentences, tagger?.summary);
    showRules(tagger, sentences);
    if (performance.getEntriesByName("tagged").length === 0) performance.mark("tagged");
  });
}

byId("taggers").addEventListener("change", async event => {
  const unedited = text.value === choices[choice].text;
  choice = event.target.value;
  if (unedited) {
    text.value = choices[choice].text;
    prefer(choices[choice].word);
  }
  byId("grammar-panel").hidden = choice !== "grammar";
  byId("file-panel").hidden = choice !== "file";
  update();
  if (choice !== "grammar") return;
  await startGrammar(file => {
    choices.grammar.file = file;
    update();
  }).catch(error => status.replaceChildren(errorText(error)));
});

byId("file").addEventListener("change", async event => {
  const [file] = event.target.files;
  if (!file) return;
  try {
    Object.assign(choices.file, { name: file.name, file: new Uint8Array(await file.arrayBuffer()) });
    update();
  } catch (error) {
    status.replaceChildren(errorText(error));
  }
});

text.addEventListener("input", update);
watchWords((sentence, index) => showWhy(tagger, sentence, index));
prefer(choices.en.word);
update();
