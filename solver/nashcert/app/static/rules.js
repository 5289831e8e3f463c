// The forms of the rules: rows come and go, and each save is followed by the count and the problems.

import { all, ask, one } from "./app.js";

const form = one("#rules");
const PAUSE = 350; // milliseconds without typing, before the file is read again
let fresh = Date.now();
let timer;
let checking = Promise.resolve(); // one at a time, as each reads the file again
let waiting = false;

form.addEventListener("click", (event) => {
  const { add, remove } = event.target.dataset;
  if (add) {
    const rows = one(`#rows-${add}`);
    rows.insertAdjacentHTML("beforeend", one(`#blank-${add}`).innerHTML.replaceAll("NUMBER", fresh++));
    one("input", rows.lastElementChild).focus();
  } else if (remove) {
    event.target.closest(".entry").remove();
    one(`[data-add="${remove}"]`).focus();
    form.dispatchEvent(new Event("input"));
  }
});

async function check() {
  waiting = false;
  const found = await (await ask(form.dataset.check)).json();
  if (waiting) return;
  one("#count").textContent = found.count;
  one("#standing").innerHTML = found.standing; // the server has escaped every text in it
  for (const entry of all(".entry", form)) {
    one(".problem", entry).textContent = found.problems[entry.id] ?? "";
    one(".notice", entry).textContent = found.notices[entry.id] ?? "";
  }
  Object.assign(one("#mend"), { hash: found.mend, hidden: !found.mend });
}

form.addEventListener("saved", () => {
  clearTimeout(timer);
  timer = setTimeout(() => {
    if (!waiting) checking = checking.then(check).catch(() => {}); // the banner tells of a server that is gone
    waiting = true;
  }, PAUSE);
});
