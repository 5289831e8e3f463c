// Follow the search, and go on to its result.

import { ask, one } from "./app.js";

const PAUSE = 400; // milliseconds

async function follow() {
  try {
    const now = await (await ask(one("#solving").dataset.progress)).json();
    if (now.next) return location.replace(now.next);
    for (const part of ["stage", "gap", "seconds"]) {
      if (one(`#${part}`).textContent !== now[part]) one(`#${part}`).textContent = now[part];
    }
  } catch {
    one("#stage").textContent = "The search has ended with the app.";
  }
  setTimeout(follow, PAUSE);
}

follow();
