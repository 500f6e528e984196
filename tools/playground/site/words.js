// The tagged words, of which one is chosen.
import { byId, element, percent } from "./page.js";

/** @typedef {import("./program.js").Sentence} Sentence */

/** A browser takes too long over more buttons than this, at each key. */
const maxWords = 3000;
/** A tag with less confidence than this is marked. */
const lowConfidence = 0.8;

const box = byId("words");
/** @type {{button: HTMLElement, sentence: Sentence, index: number}[]} */
let shown = [];
let chosen = 0;
/** @type {(sentence: Sentence | null, index: number) => void} */
let onChoose;

/**
 * @param {import("./program.js").Word} word
 * @param {import("./program.js").Summary} summary
 * @returns {HTMLElement}
 */
function wordButton(word, summary) {
  const button = element("button", { className: "word", tabIndex: -1, ariaPressed: false });
  const line = (className, text) => button.append(element("span", { className, dir: "auto" }, text), " ");
  line("form", word.text);
  line("tag", word.tag.replaceAll("|", " | ") + (word.guessed ? "*" : ""));
  if (summary.hasLemmas) line("lemma", word.lemma);
  if (summary.hasConfidence && word.confidence < lowConfidence) line("confidence low", `${percent(word.confidence)}?`);
  else if (summary.hasConfidence) line("confidence", percent(word.confidence));
  return button;
}

/**
 * @param {Sentence[]} sentences
 * @param {import("./program.js").Summary} summary
 * @param {number} count
 * @returns {string}
 */
function legend(sentences, summary, count) {
  const words = sentences.flatMap(sentence => sentence.words);
  if (count === 0) return "";
  const lines = ["tag", summary.hasLemmas && "lemma", summary.hasConfidence && "confidence"].filter(Boolean);
  return [
    count < words.length && `These are the first ${count} of ${words.length} words.`,
    `Under each word: its ${new Intl.ListFormat("en").format(lines)}.`,
    !summary.hasConfidence && "This tagger does not say how sure it is.",
    summary.hasConfidence && words.some(word => word.confidence < lowConfidence) && `A ? marks a confidence under ${percent(lowConfidence)}.`,
    words.some(word => word.guessed) && "A * marks a word that the lexicon lacks.",
    "Choose a word, by a click or the arrow keys, to see why.",
  ].filter(Boolean).join(" ");
}

/**
 * @param {Sentence[]} sentences
 * @param {import("./program.js").Summary} [summary]
 */
export function showWords(sentences, summary) {
  shown = [];
  const rows = [];
  for (const sentence of sentences) {
    if (shown.length === maxWords) break;
    const buttons = sentence.words.slice(0, maxWords - shown.length).map(word => wordButton(word, summary));
    shown.push(...buttons.map((button, index) => ({ button, sentence, index })));
    rows.push(element("div", { className: "sentence", dir: "auto" }, ...buttons));
  }
  const focused = box.contains(document.activeElement);
  box.replaceChildren(...rows);
  byId("legend").textContent = legend(sentences, summary, shown.length);
  choose(chosen, focused);
}

/**
 * @param {number} wanted counts from 0, through all the sentences.
 * @param {boolean} focus
 */
function choose(wanted, focus) {
  for (const button of box.querySelectorAll("[aria-pressed=true]")) Object.assign(button, { ariaPressed: false, tabIndex: -1 });
  if (shown.length === 0) return onChoose(null, 0);
  chosen = Math.max(0, Math.min(wanted, shown.length - 1));
  const { button, sentence, index } = shown[chosen];
  Object.assign(button, { ariaPressed: true, tabIndex: 0 });
  if (focus) button.focus();
  onChoose(sentence, index);
}

/** @param {number} index is the word to choose when words are next shown. */
export function prefer(index) {
  chosen = index;
}

/** @param {typeof onChoose} listener */
export function watchWords(listener) {
  onChoose = listener;
  box.addEventListener("click", event => {
    const clicked = shown.findIndex(word => word.button.contains(event.target));
    if (clicked >= 0) choose(clicked, true);
  });
  box.addEventListener("keydown", event => {
    const right = event.target.matches(".sentence:dir(rtl) > *") ? -1 : 1;
    const wanted = { ArrowRight: chosen + right, ArrowLeft: chosen - right, ArrowDown: chosen + 1, ArrowUp: chosen - 1, Home: 0, End: Infinity }[event.key];
    if (wanted === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    choose(wanted, true);
  });
}
