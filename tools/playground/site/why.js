// Why the chosen word has its tag.
import { compiler } from "./program.js";
import { byId, element, newestOnly, pictureIn } from "./page.js";

/**
 * @typedef {import("./program.js").Tagger} Tagger
 * @typedef {{text: string, tag: string, possible: string[], proposed: string, overruled?: string[],
 *   guess?: {shape: string, lower_case?: string, ending?: string, beginning?: string},
 *   context?: {offset: number, word: string, instead: string, tag: string}[],
 *   removed?: {tag: string, rules: string[]}[]}} Reasons Go's inspect.Word.
 */

/** Explaining tags each word thousands of times, so it has a limit. */
export const maxExplained = 200;

const reasons = byId("reasons");
const run = newestOnly(reasons);
const drawLattice = pictureIn(byId("lattice"));
/** @type {{tagger?: Tagger, text?: string, answer?: Promise<object>}} */
let last = {};

/**
 * @param {Tagger} tagger
 * @param {string} text
 * @returns {Promise<{words: Reasons[], broken?: string[]}[]>}
 */
export async function explain(tagger, text) {
  if (last.tagger !== tagger || last.text !== text) last = { tagger, text, answer: compiler.ask(tagger, "explain", text) };
  return (await last.answer).sentences;
}

/** @type {(offset: number) => string} */
const place = offset => ({ 1: "after it", "-1": "before it" })[offset] ?? `${Math.abs(offset)} words ${offset < 0 ? "before" : "after"} it`;

/**
 * @param {Reasons} word
 * @param {string[]} broken names the rules that its sentence breaks.
 * @returns {[string, string[]][]} Headings, and what stands under each.
 */
function describe(word, broken) {
  const { guess, context = [], removed = [] } = word;
  const clues = guess && [
    `its shape (${guess.shape})`, guess.lower_case && `“${guess.lower_case}”`,
    guess.ending && `the ending “${guess.ending}”`, guess.beginning && `the beginning “${guess.beginning}”`,
  ].filter(Boolean).join(", ");
  const neighbours = context.map(c => `“${c.word}” ${place(c.offset)} makes it ${word.proposed}. With “${c.instead}” there, it would be ${c.tag}.`);
  if (neighbours.length === 0 && word.possible.length > 1) neighbours.push(`No one neighbour would change the first choice, ${word.proposed}.`);
  return [
    ["The word", [guess ? `The lexicon lacks it, so it is guessed from ${clues}.` : "The lexicon lists it."]],
    ["Its possible tags, the likeliest first", [word.possible.join(", ")]],
    ["Its neighbours", neighbours],
    ["The rules", [
      ...removed.map(r => `${r.tag} is removed by ${r.rules.join(" with ")}.`),
      word.tag !== word.proposed && `So ${word.proposed} becomes ${word.tag}.`,
      broken.length > 0 && `No tags for this sentence obey every rule. These break ${broken.join(", ")}.`,
    ].filter(Boolean)],
  ];
}

/**
 * @param {Tagger} tagger
 * @param {import("./program.js").Sentence | null} sentence
 * @param {number} index
 */
export function showWhy(tagger, sentence, index) {
  byId("why").hidden = !sentence;
  if (!sentence) return;
  const { text, tag } = sentence.words[index];
  byId("why-title").replaceChildren("Why “", element("bdi", {}, text), `” is ${tag}`);
  run(async overtaken => {
    if (!reasons.firstChild) reasons.append(element("dd", {}, "Working it out…"));
    if (byId("lattice").hidden = sentence.words.length > maxExplained) throw new Error(`Only a sentence of up to ${maxExplained} words is explained here.`);
    const sentences = await explain(tagger, sentence.text);
    if (overtaken()) return;
    const word = sentences.flatMap(s => s.words)[index];
    if (byId("lattice").hidden = word?.text !== text || word.tag !== tag) throw new Error("This sentence is split otherwise when it stands alone. Enter it alone to see why.");
    const parts = describe(word, sentences.flatMap(s => s.broken ?? [])).filter(([, lines]) => lines.length > 0);
    reasons.replaceChildren(...parts.flatMap(([heading, lines]) => [element("dt", {}, heading), ...lines.map(line => element("dd", {}, line))]));
    await drawLattice(tagger, { sentence: sentence.text, word: index + 1 }, `The possible tags of “${text}” and its neighbours. ${tag} is chosen.`);
  });
}
