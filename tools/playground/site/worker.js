// Runs one WebAssembly program, which the query names, away from the page's own thread.
import "./wasm_exec.js";

const program = `${new URLSearchParams(location.search).get("program")}.wasm`;

/** The program puts its functions here. */
globalThis.fstag = {};

async function start() {
  const response = await fetch(program);
  const go = new Go();
  // Not every server gives the media type that streaming needs.
  const typed = new Response(response.body, { headers: { "Content-Type": "application/wasm" } });
  const { instance } = await WebAssembly.instantiateStreaming(typed, go.importObject);
  go.run(instance).then(() => postMessage({ ended: true }));
}

/** Tells the page, which ends this worker. What waits for the file never goes on. */
const lack = file => new Promise(() => postMessage({ lacks: file }));

// A page of error is no WebAssembly, so it fails here too.
const started = start().catch(() => lack(program));

/** @type {Promise<{renderString: (dot: string, options: object) => string}> | undefined} */
let graphviz;

/**
 * Graphviz makes room for Helvetica. Where the browser has only a wider font, this shrinks the text to fit.
 * @param {string} svg
 * @returns {string}
 */
function fitText(svg) {
  const helveticaWidth = 4 * 55.6;
  const canvas = new OffscreenCanvas(1, 1).getContext("2d");
  canvas.font = "100px Helvetica, sans-serif";
  const scale = Math.min(1, helveticaWidth / canvas.measureText("noun").width);
  return svg.replace(/(<text [^>]*font-size=")([\d.]+)/g, (_, start, size) => start + (size * scale).toFixed(2));
}

onmessage = async ({ data: { id, method, request, file } }) => {
  try {
    await started;
    const result = fstag[method](JSON.stringify(request), file);
    if (!result) throw new Error("the program ran out of memory");
    if (result.error) throw new Error(result.error);
    let reply = JSON.parse(result.reply);
    if (method === "draw") {
      graphviz ??= import("./viz.js").then(viz => viz.instance(), () => lack("viz.js"));
      reply = fitText((await graphviz).renderString(reply, { format: "svg" }));
    }
    postMessage({ id, reply, file: result.file });
  } catch (error) {
    postMessage({ id, error: error.message });
  }
};
