// The sheet: a click offers the roles of a row or a column, and the arrow keys move among them.

import { all, ask, one } from "./app.js";

const sheet = one(".sheet");
const dialog = one("dialog");
const columns = all("thead button", sheet);
const rows = all("tbody button", sheet);

sheet.addEventListener("click", async (event) => {
  const cell = event.target.closest("td, th");
  const column = columns[cell?.cellIndex - 1]?.value;
  const row = cell?.closest("tbody") && one("button", cell.parentElement).value;
  if (!column && !row) return;
  const response = await ask(`${sheet.dataset.roles}&${new URLSearchParams({ column: column ?? "", row: row ?? "" })}`);
  one("#roles").innerHTML = await response.text(); // the server has escaped every text in it
  dialog.showModal();
  one("[aria-pressed=true]", dialog)?.focus();
});

dialog.addEventListener("click", (event) => event.target === dialog && dialog.close());

// The whole sheet is one stop of the Tab key.
sheet.addEventListener("keydown", (event) => {
  const [c, r] = [columns.indexOf(event.target), rows.indexOf(event.target)];
  const moves =
    c >= 0
      ? { ArrowLeft: columns[c - 1], ArrowRight: columns[c + 1], ArrowDown: rows[0] }
      : { ArrowUp: rows[r - 1] ?? columns[0], ArrowDown: rows[r + 1], ArrowRight: columns[0] };
  if (!moves[event.key]) return;
  event.preventDefault();
  event.target.tabIndex = -1;
  moves[event.key].tabIndex = 0;
  moves[event.key].focus();
});

document.getElementById(new URLSearchParams(location.search).get("changed"))?.focus();
one(".wrong", sheet)?.scrollIntoView({ block: "nearest", inline: "nearest" });
