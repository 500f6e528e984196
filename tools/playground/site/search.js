// The query, whose matches light up among the words.
import { compiler } from "./program.js";
import { byId, newestOnly } from "./page.js";
import { save, saved } from "./storage.js";

const query = byId("query");
const found = byId("found");
const run = newestOnly(found);
/** @type {import("./program.js").Tagger | null} */
let tagger = null;
let text = "";

function search() {
  save("query", query.value);
  run(async overtaken => {
    for (const word of byId("words").querySelectorAll(".match")) word.classList.remove("match", "first", "target");
    found.textContent = "";
    if (!tagger || !query.value.trim()) return;
    const rows = byId("words").children;
    const sentences = await compiler.ask(tagger, "find", { query: query.value, text });
    if (overtaken()) return;
    sentences.forEach((matches, i) => matches?.forEach(({ Start, End, Target }) => {
      const words = [...rows[i]?.children ?? []];
      for (const word of words.slice(Start, End)) word.classList.add("match");
      words[Start]?.classList.add("first");
      words[Target]?.classList.add("target");
    }));
    const count = sentences.flat().filter(Boolean).length;
    found.textContent = `${count || "No"} ${count === 1 ? "match" : "matches"}.`;
  });
}

query.value = saved("query") ?? "";
query.addEventListener("input", search);
byId("examples").addEventListener("click", event => {
  query.value = event.target.value ?? query.value;
  search();
});

/**
 * Searches the words that are shown, and offers the examples whose tags the tagger has.
 * @type {(shown: typeof tagger, tagged: string) => void}
 */
export function showSearch(shown, tagged) {
  [tagger, text] = [shown, tagged];
  if (byId("search").hidden = !tagger) return;
  for (const example of byId("examples").querySelectorAll("[data-needs]")) {
    example.hidden = !example.dataset.needs.split(" ").every(code => code in tagger.summary.meanings);
  }
  search();
}
