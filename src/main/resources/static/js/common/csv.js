/** Tables as CSV files. */

/**
 * @param {(string | number | undefined)[][]} rows
 */
export function csvOf(rows) {
  return new Blob(
    rows.map((row) => `${row.map(cell).join(",")}\r\n`),
    { type: "text/csv" },
  );
}

/**
 * A spreadsheet would run a text that starts like a formula, so that gets an apostrophe in front.
 * @param {string | number | undefined} value
 */
function cell(value) {
  if (typeof value !== "string") return Number.isFinite(value) ? String(value) : "";
  const text = /^\s*[-=+@]/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
