// The page's side of the two WebAssembly programs.

/**
 * @typedef {{name: string, text: string}} Rule
 * @typedef {{stages: string[], rules: Rule[], meanings: Record<string, string>, needsReadings: boolean,
 *   hasConfidence: boolean, hasLemmas: boolean}} Summary
 * @typedef {{file: Uint8Array, summary: Summary}} Tagger
 * @typedef {{Text: string, Tag: string, XPOS: string, Feats: string, Lemma: string, Guessed: boolean, Confidence: number}} Word
 * @typedef {{text: string, words: Word[]}} Sentence
 */

/** A failure that is worth trying again. */
export class DownloadError extends Error {
  /** @param {string} what */
  constructor(what) {
    super(`Could not download ${what}. Trying again…`);
  }
}

/** A Go program in a worker. It starts when it is first needed, and again if it has died. */
class Program {
  #name;
  /** @type {Worker | null} */
  #worker = null;
  /** @type {Map<number, {resolve: Function, reject: Function}>} */
  #waiting = new Map();
  #calls = 0;
  /** @type {Uint8Array | null} The file of the tagger that the program holds. */
  #loaded = null;

  /** @param {string} name */
  constructor(name) {
    this.#name = name;
  }

  /** @returns {Worker} */
  start() {
    if (this.#worker) return this.#worker;
    this.#worker = new Worker(`worker.js?program=${this.#name}`, { type: "module" });
    this.#worker.onerror = () => this.#stop(new DownloadError(`the ${this.#name}`));
    this.#worker.onmessage = ({ data }) => {
      if (data.ended) return this.#stop(new Error(`the ${this.#name} stopped`));
      // A worker remembers a failed import, so only another can try again.
      if (data.lacks) return this.#stop(new DownloadError(data.lacks));
      const { resolve, reject } = this.#waiting.get(data.id);
      this.#waiting.delete(data.id);
      data.error === undefined ? resolve(data) : reject(new Error(data.error));
    };
    return this.#worker;
  }

  /** @param {Error} error */
  #stop(error) {
    this.#worker?.terminate();
    this.#worker = this.#loaded = null;
    for (const { reject } of this.#waiting.values()) reject(error);
    this.#waiting.clear();
  }

  /**
   * @template Reply
   * @param {string} method
   * @param {object | string} request
   * @param {Uint8Array} file
   * @returns {Promise<{reply: Reply, file: Uint8Array}>}
   */
  call(method, request, file = new Uint8Array()) {
    return new Promise((resolve, reject) => {
      this.#waiting.set(++this.#calls, { resolve, reject });
      this.start().postMessage({ id: this.#calls, method, request, file });
    });
  }

  /**
   * Checks a file, and makes it the program's tagger.
   * @param {Uint8Array} file
   * @returns {Promise<Tagger>}
   */
  async load(file) {
    this.#loaded = file;
    return { file, summary: (await this.call("load", {}, file)).reply };
  }

  /**
   * Calls a method on a tagger. The worker takes calls in order, so no other can come between.
   * @template Reply
   * @param {Tagger} tagger
   * @param {string} method
   * @param {object | string} request
   * @returns {Promise<Reply>}
   */
  async ask(tagger, method, request) {
    const [, answer] = await Promise.all([this.#loaded === tagger.file || this.load(tagger.file), this.call(method, request)]);
    return answer.reply;
  }
}

export const runtime = new Program("tagger");
export const compiler = new Program("compiler");
