/** The browser's storage, which privacy settings may forbid. */

/**
 * @param {"localStorage" | "sessionStorage"} store
 * @param {string} name
 */
export function recall(store, name) {
  try {
    return window[store].getItem(name) ?? "";
  } catch {
    return "";
  }
}

/**
 * @param {"localStorage" | "sessionStorage"} store
 * @param {string} name
 * @param {string} value
 */
export function remember(store, name, value) {
  try {
    window[store].setItem(name, value);
  } catch {
    // The value then lasts until the page is reloaded.
  }
}
