// The pictures of a whole tagger, which are drawn only while they are in view.
import { byId, element, pictureIn } from "./page.js";
import { save, saved } from "./storage.js";

const details = byId("inside");
const select = byId("part");
const drawPart = pictureIn(byId("part-picture"));
/** @type {import("./program.js").Tagger | null} */
let shown = null;

function draw() {
  save("inside", details.open ? select.value : "");
  if (shown && details.open) drawPart(shown, JSON.parse(select.value), select.selectedOptions[0].text);
}

details.addEventListener("toggle", draw);
select.addEventListener("change", draw);

/** @param {import("./program.js").Tagger | null} tagger */
export function showInside(tagger) {
  shown = tagger;
  if (details.hidden = !tagger) return;
  const { stages, rules, needsReadings } = tagger.summary;
  const parts = [
    ["All the parts", { part: "overview" }],
    !needsReadings && ["The tokenizer", { part: "tokenizer" }],
    ["The lexicon", { part: "lexicon" }],
    ...stages.map((name, i) => [`Stage ${i + 1}: ${name}`, { stage: i + 1 }]),
    rules.length > 0 && ["All the rules together", { part: "rules" }],
  ].filter(Boolean).map(([name, options]) => [name, JSON.stringify(options)]);
  const before = select.value || saved("inside");
  details.open = Boolean(saved("inside")) || details.open;
  select.replaceChildren(...parts.map(([name, value]) => element("option", { value, selected: value === before }, name)));
  draw();
}
