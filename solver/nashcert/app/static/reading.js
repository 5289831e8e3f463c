// Read back whoever is named, and wake the sheet if there is one.

import { ask, one } from "./app.js";

const who = one("#who");

who?.addEventListener("input", async () => {
  const name = who.value;
  const found = await (await ask(`${who.dataset.ask}?${new URLSearchParams({ name })}`)).json();
  if (name === who.value) one("#sentence").textContent = found.sentence ?? found.problem;
});

if (one(".sheet")) await import("./sheet.js");
