// A tagger's rules: what each does to the text, and its automaton.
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
    element("b", {}, rule.name), element("code", {}, rule.text), element("span", { className: "effects" }))));
  choose(first);
}

/** Says how many sentences the rules' effects are known for, unless that is all. */
function reach(count, all) {
  if (count === all) return "";
  if (count === 0) return `The first sentence has over ${maxExplained} words, which is too many to show what the rules do.`;
  return `What the rules do is shown for the first ${count === 1 ? "sentence" : `${count} sentences`} of ${all}.`;
}

/**
 * @param {string} rule
 * @param {import("./why.js").Reasons[]} words
 * @returns {string}
 */
function effectsOf(rule, words) {
  const others = rules => rules.length > 1 ? ` (with ${rules.filter(other => other !== rule).join(", ")})` : "";
  const overruled = words.filter(w => w.overruled?.includes(rule)).map(w => `${w.text}/${w.proposed} for ${w.tag}${others(w.overruled)}`);
  const removed = words.flatMap(w => (w.removed ?? []).filter(r => r.rules.includes(rule)).map(r => `${w.text}/${r.tag}${others(r.rules)}`));
  return [overruled.length > 0 && `Overrules ${overruled.join(", ")}.`, removed.length > 0 && `Removes ${removed.join(", ")}.`].filter(Boolean).join(" ");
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
    byId("rule-hint").textContent = `Choose a rule to see its automaton. ${reach(first.length, sentences.length)}`;
    tagger.summary.rules.forEach(({ name }, i) => {
      const effects = effectsOf(name, explained);
      list.children[i].lastChild.textContent = effects || (first.length > 0 ? "Changes nothing here." : "");
    });
  });
}
