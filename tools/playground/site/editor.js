// A text area with numbered lines, and the compiler's problems with them.
import { byId, element } from "./page.js";
import { save, saved } from "./storage.js";

/** @typedef {{source: string, line: number, column: number, message: string, warning: boolean}} Problem */

export class Editor {
  /** @type {Problem[]} */
  #problems = [];

  /**
   * @param {"lexicon" | "rules"} name
   * @param {() => void} onChange is called after an edit, in this tab or in another.
   */
  constructor(name, onChange) {
    this.name = name;
    this.area = byId(name);
    this.lines = byId(`${name}-lines`);
    this.area.addEventListener("input", () => {
      save(name, this.area.value, "localStorage");
      this.#number();
      onChange();
    });
    this.area.addEventListener("scroll", () => this.lines.scrollTop = this.area.scrollTop);
    const restore = () => {
      this.area.value = saved(name, "localStorage") ?? this.area.defaultValue;
      this.#number();
      onChange();
    };
    addEventListener("storage", event => event.key?.endsWith(name) && restore());
    restore();
  }

  /** Goes back to the example. */
  reset() {
    this.area.value = this.area.defaultValue;
    this.area.dispatchEvent(new Event("input"));
  }

  #number() {
    const marks = new Map(this.#problems.map(p => [p.line, p.warning ? "⚠ " : "✖ "]));
    this.lines.textContent = this.area.value.split("\n").map((_, i) => `${marks.get(i + 1) ?? "  "}${i + 1}`).join("\n");
    this.lines.scrollTop = this.area.scrollTop;
  }

  /** @param {Problem[]} problems holds those of both editors. */
  showProblems(problems) {
    this.#problems = problems.filter(p => p.source === this.name);
    this.area.ariaInvalid = this.#problems.some(p => !p.warning);
    byId(`${this.name}-problems`).replaceChildren(...this.#problems.map(p => {
      const text = `${p.warning ? "⚠ Warning" : "✖ Error"}${p.line ? ` at line ${p.line}` : ""}: ${p.message}`;
      return element("li", { className: p.warning ? "" : "error" }, p.line ? element("button", { onclick: () => this.#goTo(p) }, text) : text);
    }));
    this.#number();
  }

  /** @param {Problem} problem */
  #goTo({ line, column }) {
    const lines = this.area.value.split("\n");
    const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
    // The compiler counts characters, and a text area counts UTF-16 units.
    const at = start + [...lines[line - 1] ?? ""].slice(0, Math.max(column - 1, 0)).join("").length;
    this.area.focus();
    this.area.setSelectionRange(at, at);
    this.area.scrollTop = (line - 1) * parseFloat(getComputedStyle(this.area).lineHeight) - this.area.clientHeight / 2;
  }
}
