// Why the chosen word has its tag.
import { compiler } from "./program.js";
import { byId, element, newestOnly, pictureIn } from "./page.js";

/**
 * @typedef {import("./program.js").Tagger} Tagger
 * @typedef {{text: string, tag: string, proposed: string, overruled?: string[], removed?: {tag: string, rules: string[]}[],
 *   lines: string, broken?: string[]}} Reasons Go's workshop.Reasons.
 */

/** Explaining tags each word thousands of times, so it has a limit. */
export const maxExplained = 200;

const reasons = byId("reasons");
const run = newestOnly(reasons);
const drawLattice = pictureIn(byId("lattice"));
/** @type {{tagger?: Tagger, text?: string, answer?: Reasons[]}} */
let last = {};

/**
 * @param {Tagger} tagger
 * @param {string} text
 * @returns {Promise<Reasons[]>}
 */
export async function explain(tagger, text) {
  if (last.tagger !== tagger || last.text !== text) last = { tagger, text, answer: await compiler.ask(tagger, "explain", text) };
  return last.answer;
}

/**
 * @param {Tagger} tagger
 * @param {import("./program.js").Sentence | null} sentence
 * @param {number} index
 */
export function showWhy(tagger, sentence, index) {
  byId("why").hidden = !sentence;
  if (!sentence) return;
  const { Text: text, Tag: tag } = sentence.words[index];
  byId("why-title").replaceChildren("Why “", element("bdi", {}, text), `” is ${tag}`);
  run(async overtaken => {
    if (!reasons.firstChild) reasons.append(element("dd", {}, "Working it out…"));
    if (byId("lattice").parentNode.hidden = sentence.words.length > maxExplained) throw new Error(`Only a sentence of up to ${maxExplained} words is explained here.`);
    const word = (await explain(tagger, sentence.text))[index];
    if (overtaken()) return;
    if (byId("lattice").parentNode.hidden = word?.text !== text || word.tag !== tag) throw new Error("This sentence is split otherwise when it stands alone. Enter it alone to see why.");
    const lines = [...word.lines.matchAll(/^ +(\S+) +(.*)/gm)].map(match => match.slice(1));
    if (word.broken) lines.push(["broken", `no tags for this sentence obey every rule, and these break ${word.broken.join(", ")}`]);
    reasons.replaceChildren(...lines.flatMap(([heading, line]) => [element("dt", {}, heading), element("dd", {}, line)]));
    await drawLattice(tagger, { sentence: sentence.text, word: index + 1 }, `The possible tags of “${text}” and its neighbours. ${tag} is chosen.`);
  });
}
