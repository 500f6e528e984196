// A tagger's rules: what each removes from the text, and its automaton.
import { byId, element, newestOnly, pictureIn } from "./page.js";
import { explain, maxExplained } from "./why.js";

const list = byId("rule-list");
const run = newestOnly(list, byId("rule-hint"));
const drawAutomaton = pictureIn(byId("automaton"));
/** @type {import("./program.js").Tagger | null} */
let listed = null;
let chosen = "";

/** @param {import("./program.js").Rule} rule */
function choose(rule) {
  chosen = rule.name;
  drawAutomaton(listed, { rule: rule.name }, `The automaton of ${rule.name}: ${rule.text}`);
}

/** @param {import("./program.js").Tagger} tagger */
function listRules(tagger) {
  listed = tagger;
  const { rules } = tagger.summary;
  const first = rules.find(rule => rule.name === chosen) ?? rules[0];
  list.replaceChildren(...rules.map(rule => element("label", {},
    element("input", { type: "radio", name: "rule", checked: rule === first, onchange: () => choose(rule) }), " ",
    element("b", {}, rule.name), element("code", {}, rule.text), element("span", { className: "removed" }))));
  choose(first);
}

/**
 * @param {import("./program.js").Tagger | null} tagger
 * @param {import("./program.js").Sentence[]} sentences
 */
export function showRules(tagger, sentences) {
  if (byId("rule-panel").hidden = !tagger?.summary.rules.length) return;
  run(async overtaken => {
    if (tagger !== listed) listRules(tagger);
    let words = 0;
    const first = sentences.filter(sentence => (words += sentence.words.length) <= maxExplained);
    const explained = first.length > 0 ? await explain(tagger, first.map(sentence => sentence.text).join("\n\n")) : [];
    if (overtaken()) return;
    byId("rule-hint").textContent = "Choose a rule to see its automaton." +
      (first.length < sentences.length ? ` The readings are those of the first ${first.length} sentences.` : "");
    tagger.summary.rules.forEach(({ name }, i) => {
      const removed = explained.flatMap(sentence => sentence.words).flatMap(word => (word.removed ?? [])
        .filter(r => r.rules.includes(name))
        .map(r => `${word.text}/${r.tag}` + (r.rules.length > 1 ? ` (with ${r.rules.filter(other => other !== name).join(", ")})` : "")));
      list.children[i].lastChild.textContent = removed.length > 0 ? `Removes ${removed.join(", ")}` : "Removes nothing here";
    });
  });
}
