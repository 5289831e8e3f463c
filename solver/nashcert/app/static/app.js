// What every page needs: saving while typing, dropping files, and a sign that the server is at work.

export const one = (selector, within = document) => within.querySelector(selector);
export const all = (selector, within = document) => [...within.querySelectorAll(selector)];

const RETRY = 2000; // milliseconds

/** As fetch, with a banner for as long as the server does not answer. */
export async function ask(url, options) {
  try {
    const response = await fetch(url, options);
    if (response.status === 403) throw new Error("another start of the app has this port");
    one("#lost").hidden = true;
    return response;
  } catch (error) {
    one("#lost").hidden = false;
    throw error;
  }
}

let saving = Promise.resolve();

/** Send the form at each keystroke, one request at a time, and fire "saved" once the server has the latest. */
function saveWhileTyping(form) {
  let waiting = false;
  let unsaved = false;
  const send = async () => {
    waiting = false;
    try {
      const response = await ask(form.action, { method: "POST", body: new URLSearchParams(new FormData(form)) });
      one("#unsaved").textContent = response.ok ? "" : (await response.json()).problem;
      if (waiting) return;
      unsaved = !response.ok;
      one("#saved").textContent = unsaved ? "Not saved" : "Saved";
      if (!unsaved) form.dispatchEvent(new Event("saved"));
    } catch {
      one("#saved").textContent = "Not saved";
      setTimeout(save, RETRY);
    }
  };
  const save = () => {
    if (waiting) return;
    waiting = unsaved = true;
    one("#saved").textContent = "Saving…";
    saving = saving.then(send);
  };
  form.addEventListener("input", save);
  form.addEventListener("submit", (event) => event.preventDefault());
  addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
}

/** A link or a button takes effect only once all that was typed is saved. */
function leaveWhenSaved() {
  document.addEventListener("click", async (event) => {
    const link = event.target.closest("a[href]:not([download], [target], [href^='#'])");
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    await saving;
    if (link.pathname !== location.pathname) document.body.classList.add("busy");
    location.assign(link.href);
  });
  document.addEventListener("submit", async (event) => {
    const form = event.target;
    if (event.defaultPrevented || form.method !== "post") return;
    event.preventDefault();
    if (document.body.classList.contains("busy")) return; // a double click
    document.body.classList.add("busy");
    await saving;
    const { name, value } = event.submitter ?? {};
    if (name) form.append(Object.assign(document.createElement("input"), { type: "hidden", name, value }));
    form.submit();
  });
  addEventListener("pageshow", () => document.body.classList.remove("busy"));
}

/** Files that are dropped beside any place for them go to the last one on the page. */
function takeFiles(input) {
  const zone = input.closest(".drop");
  const send = () => {
    const fits = [...input.files].reduce((sum, file) => sum + file.size, 0) <= Number(input.dataset.limit);
    one(".problem", input.form).textContent = fits ? "" : input.dataset.tooLarge;
    if (fits && input.files.length) input.form.requestSubmit();
  };
  input.addEventListener("change", send);
  for (const kind of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(kind, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      const target = event.target.closest?.(".drop") ?? all(".drop").at(-1);
      zone.classList.toggle("over", kind === "dragover" && target === zone);
      if (kind !== "drop" || target !== zone) return;
      input.files = event.dataTransfer.files;
      send();
    });
  }
}

/** A frame is as tall as its page, so that there is one scroll bar. */
function fit(frame) {
  const watch = () => {
    const page = frame.contentDocument?.documentElement;
    if (page) new ResizeObserver(() => (frame.style.height = `${page.offsetHeight}px`)).observe(page);
  };
  frame.addEventListener("load", watch);
  if (frame.contentDocument?.URL === frame.src) watch();
}

all("form[data-autosave]").forEach(saveWhileTyping);
all(".drop input").forEach(takeFiles);
all("iframe").forEach(fit);
leaveWhenSaved();
for (const button of all("[data-copy]")) {
  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText(one(button.dataset.copy).textContent);
    button.textContent = "Copied";
  });
}
