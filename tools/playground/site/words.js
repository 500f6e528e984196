// The tagged words, of which one is chosen.
import { byId, element } from "./page.js";
import { save, saved } from "./storage.js";
import { showWhy } from "./why.js";

/** @typedef {import("./program.js").Sentence} Sentence */

/** A browser takes too long over more buttons than this, at each key. */
const maxWords = 3000;
/** A tag with less confidence than this is marked, as the page's legend says. */
const lowConfidence = 0.8;
const percent = new Intl.NumberFormat("en", { style: "percent" }).format;

const box = byId("words");
/** @type {{button: HTMLElement, sentence: Sentence, index: number}[]} */
let shown = [];
let chosen = Number(saved("word") ?? 2);
/** @type {import("./program.js").Tagger | null} */
let tagger = null;

/** @type {(word: import("./program.js").Word) => HTMLElement} */
function wordButton(word) {
  const button = element("button", { className: "word", tabIndex: -1, ariaPressed: false });
  const line = (className, text) => button.append(element("span", { className, dir: "auto" }, text), " ");
  line("form", word.Text);
  line(word.Guessed ? "tag guessed" : "tag", word.Tag.replaceAll("|", " | ") + (word.Guessed ? "*" : ""));
  if (word.XPOS) line("xpos", word.XPOS);
  if (tagger.summary.hasLemmas) line("lemma", word.Lemma);
  // Of Number=Sing the value is enough, and of Poss=Yes the name.
  if (word.Feats) line("feats", word.Feats.split("|").map(feature => feature.replace(/=Yes$/, "").split("=").pop()).join(" "));
  if (tagger.summary.hasConfidence && word.Confidence < lowConfidence) line("confidence low", `${percent(word.Confidence)}?`);
  else if (tagger.summary.hasConfidence) line("confidence", percent(word.Confidence));
  return button;
}

/**
 * Spells out the columns of the chosen word.
 * @param {import("./program.js").Word} word
 */
function showColumns(word) {
  const codes = [word.Tag, word.XPOS, word.Feats].flatMap(column => column.split("|")).filter(Boolean);
  const meanings = new Map(Object.entries(tagger.summary.meanings));
  byId("chosen").textContent = word.Text;
  byId("columns").replaceChildren(...[
    ...[...new Set(codes)].map(code => [code, meanings.get(code) ?? ""]),
    ...tagger.summary.hasLemmas ? [[word.Lemma, "its lemma, or dictionary form"]] : [],
  ].map(([code, meaning]) => element("li", {}, element("b", {}, code), " ", meaning)));
}

/**
 * @param {typeof tagger} used
 * @param {Sentence[]} sentences
 */
export function showWords(used, sentences) {
  tagger = used;
  shown = [];
  const rows = [];
  for (const sentence of sentences) {
    if (shown.length === maxWords) break;
    const buttons = sentence.words.slice(0, maxWords - shown.length).map(wordButton);
    shown.push(...buttons.map((button, index) => ({ button, sentence, index })));
    rows.push(element("div", { className: "sentence", dir: "auto" }, ...buttons));
  }
  const focused = box.contains(document.activeElement);
  box.replaceChildren(...rows);
  const count = sentences.flatMap(sentence => sentence.words).length;
  byId("cut").textContent = shown.length < count ? `These are the first ${shown.length} of ${count} words.` : "";
  choose(chosen, focused);
}

/**
 * @param {number} wanted counts from 0, through all the sentences.
 * @param {boolean} focus
 */
function choose(wanted, focus) {
  for (const button of box.querySelectorAll("[aria-pressed=true]")) Object.assign(button, { ariaPressed: false, tabIndex: -1 });
  if (byId("card").hidden = shown.length === 0) return showWhy(tagger, null, 0);
  chosen = Math.max(0, Math.min(wanted, shown.length - 1));
  const { button, sentence, index } = shown[chosen];
  Object.assign(button, { ariaPressed: true, tabIndex: 0 });
  save("word", chosen);
  showColumns(sentence.words[index]);
  if (focus) button.focus();
  showWhy(tagger, sentence, index);
}

/**
 * Finds the word that is nearest to the chosen one in the next row of the screen.
 * @param {1 | -1} step is 1 for the row below.
 * @returns {number}
 */
function inNextRow(step) {
  const boxes = shown.map(word => word.button.getBoundingClientRect());
  const from = boxes[chosen];
  const row = boxes[step > 0 ? "find" : "findLast"](to => step * (to.top - from.top) > 1) ?? from;
  const distances = boxes.map(to => to.top === row.top ? Math.abs(to.left + to.right - from.left - from.right) : Infinity);
  return distances.indexOf(Math.min(...distances));
}

/** @param {number} index is the word to choose when words are next shown. */
export function prefer(index) {
  chosen = index;
}

box.addEventListener("click", event => {
  const clicked = shown.findIndex(word => word.button.contains(event.target));
  if (clicked >= 0) choose(clicked, true);
});
box.addEventListener("keydown", event => {
  const right = event.target.matches(".sentence:dir(rtl) > *") ? -1 : 1;
  const wanted = { ArrowRight: chosen + right, ArrowLeft: chosen - right, ArrowDown: inNextRow(1), ArrowUp: inNextRow(-1), Home: 0, End: Infinity }[event.key];
  if (wanted === undefined || event.altKey || event.metaKey) return;
  event.preventDefault();
  choose(wanted, true);
});
