// The grid for a small estate: it grows, and takes cells that are pasted from a spreadsheet.

import { one } from "./app.js";

const table = one(".typed table");

function cellAt(r, c) {
  while (table.rows.length <= r) table.insertRow();
  const width = Math.max(c + 1, table.rows[0].cells.length);
  for (const row of table.rows) {
    while (row.cells.length < width) {
      const input = document.createElement("input");
      input.name = `row.${row.rowIndex}`;
      input.ariaLabel = `Row ${row.rowIndex + 1}, column ${row.cells.length + 1}`;
      row.insertCell().append(input);
    }
  }
  return one("input", table.rows[r].cells[c]);
}

const placeOf = (input) => [input.closest("tr").rowIndex, input.closest("td").cellIndex];

one("#add-item").addEventListener("click", () => cellAt(table.rows.length, 0).focus());
one("#add-heir").addEventListener("click", () => cellAt(0, table.rows[0].cells.length).focus());

table.addEventListener("keydown", (event) => {
  const [r, c] = placeOf(event.target);
  const to = { Enter: r + 1, ArrowDown: Math.min(r + 1, table.rows.length - 1), ArrowUp: Math.max(r - 1, 0) }[event.key];
  if (to === undefined) return;
  event.preventDefault();
  cellAt(to, c).focus();
});

table.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text/plain").trimEnd();
  if (!/[\t\n]/.test(text)) return;
  event.preventDefault();
  const [top, left] = placeOf(event.target);
  for (const [r, line] of text.split(/\r?\n/).entries()) {
    for (const [c, cell] of line.split("\t").entries()) cellAt(top + r, left + c).value = cell;
  }
  table.dispatchEvent(new Event("input", { bubbles: true }));
});
