// Unsent work, kept in this tab so that it survives a reload. It never leaves the browser.
import { keep, kept } from "../kept.js";

const key = `draft:${location.pathname}${location.search}`;
const DAY = 86_400_000;

/** Files and very long texts are too large for sessionStorage. */
function shelf(action) {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open("clccalc");
    opening.onupgradeneeded = () => opening.result.createObjectStore("files");
    opening.onerror = reject;
    opening.onsuccess = () => {
      const transaction = opening.result.transaction("files", "readwrite");
      const files = transaction.objectStore("files");
      files.delete(IDBKeyRange.upperBound(Date.now() - DAY));
      const request = action(files);
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = reject;
    };
  });
}

let shelved = {};

export function remember({ file, ...state }) {
  const large = file ?? (state.text.length > 500_000 ? state.text : null);
  if (large !== shelved.large) {
    const old = shelved.id;
    const { id } = (shelved = { large, id: large && Date.now() + Math.random() });
    if (old) shelf((files) => files.delete(old)).catch(() => {});
    if (id) shelf((files) => files.put(large, id)).catch(() => {});
  }
  keep(key, { ...state, ...(large && { text: "" }), shelved: shelved.id });
}

export const forget = () => keep(key, null);

export async function recall() {
  // A link to an example should open that example, not what was once made of it.
  if (location.search && performance.getEntriesByType("navigation")[0]?.type === "navigate") return null;
  try {
    const state = kept(key);
    if (!state?.shelved) return state;
    const large = await shelf((files) => files.get(state.shelved));
    shelved = { large, id: state.shelved };
    return large ? { ...state, [typeof large === "string" ? "text" : "file"]: large } : null;
  } catch {
    return null;
  }
}
