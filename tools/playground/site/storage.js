// What the browser keeps over a reload. Each value is kept apart, so one tab cannot undo
// another's edit of something else. Tabs share the grammar and the user's file, and no more.
import { byId } from "./page.js";

/** Shows the warning that the browser refuses storage, or has no room. */
function refused() {
  byId("unsaved").hidden = false;
}

/** @type {(name: string, storage?: "sessionStorage" | "localStorage") => string | undefined} */
export function saved(name, storage = "sessionStorage") {
  try {
    return window[storage].getItem(`fstag ${name}`) ?? undefined;
  } catch {
    refused();
  }
}

/** @type {(name: string, value: string | number, storage?: "sessionStorage" | "localStorage") => void} */
export function save(name, value, storage = "sessionStorage") {
  try {
    window[storage].setItem(`fstag ${name}`, value);
  } catch {
    refused();
  }
}

/**
 * Uses the cache, which has room for a user's .fst file.
 * @type {<T>(use: (cache: Cache) => Promise<T>) => Promise<T | undefined>}
 */
export const withCache = use => Promise.resolve().then(() => caches.open("fstag")).then(use).catch(refused);
