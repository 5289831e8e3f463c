// Puts the worker's answers on the page. All that comes from a file is set as text, never as markup.

/** @import { Stage } from "../kernel/progress.js" */
/** @import { Good, Person } from "./person.js" */
/** @import { Findings, Report } from "./report.js" */

const ENTRIES_AT_A_TIME = 200;
const BY_NAME = new Intl.Collator(undefined, { numeric: true });

/** @type {Record<Stage, string>} */
const STAGES = {
  reading: "Reading the file…",
  values: "Reading the values…",
  fingerprint: "Taking the fingerprint…",
  allocation: "Checking the limits…",
  prices: "Checking the prices…",
  proof: "Checking the proof…",
  envy: "Comparing the shares…",
};

/** @param {string} id */
export function element(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} tag @param {(string | Node)[]} content */
function created(tag, ...content) {
  const node = document.createElement(tag);
  node.append(...content);
  return node;
}

/** @param {string} text */
function item(text) {
  return created("li", text);
}

export function clear() {
  for (const id of ["working", "verdict", "findings", "person"]) element(id).hidden = true;
}

/** @param {Stage} stage @param {number} share */
export function showProgress(stage, share) {
  element("working").hidden = false;
  element("stage").textContent = STAGES[stage];
  element("progress").setAttribute("value", `${share}`);
}

/** @param {Report} report */
export function showReport({ tone, headline, explanation, line, findings }) {
  clear();
  element("verdict").className = `verdict ${tone}`;
  element("headline").textContent = headline;
  element("explanation").textContent = explanation;
  element("line").textContent = line ?? "";
  element("details").hidden = line === undefined;
  element("verdict").hidden = false;
  if (findings !== undefined) showFindings(findings);
}

/** @param {Findings} findings */
function showFindings({ claims, breaches, limits, fingerprint, people, owner, note }) {
  element("proven").replaceChildren(...claims.filter(({ isProven }) => isProven).map(({ text }) => item(text)));
  element("unproven").replaceChildren(...claims.filter(({ isProven }) => !isProven).map(({ text }) => item(text)));
  element("fingerprint").textContent = fingerprint;
  element("limits-title").textContent = `All the limits in this certificate (${limits.length})`;
  showList("limits", limits);
  showList("breaches", breaches);
  element("key-note").textContent = note;
  const names = people.map((name, i) => new Option(name, `${i}`, i === owner, i === owner));
  names.sort((a, b) => BY_NAME.compare(a.text, b.text));
  element("agent").replaceChildren(new Option("Choose your name", ""), ...names);
  element("findings").hidden = false;
}

/** @param {Person} person */
export function showPerson({ lead, share, advice, headings, goods, key, breaches, limits }) {
  for (const [id, text] of Object.entries({ lead, share, advice })) element(id).textContent = text;
  element("headings").replaceChildren(...headings.map((heading) => created("th", heading)));
  fill("goods", goods, row);
  showList("key", key);
  showList("own-breaches", breaches);
  showList("own-limits", limits);
  element("person").hidden = false;
}

/** @param {Good} good */
function row({ name, supply, value, remark, received }) {
  const small = (/** @type {string} */ text) => (text === "" ? "" : created("small", text));
  const cells = [[created("bdi", name), small(supply)], [value, small(remark)], [received]].map((content) =>
    created("td", ...content),
  );
  return Object.assign(created("tr", ...cells), { className: received === "" ? "" : "held" });
}

/** An empty list is hidden, together with its heading.
 * @param {string} id @param {string[]} texts */
function showList(id, texts) {
  element(`${id}-part`).hidden = texts.length === 0;
  fill(id, texts, item);
}

/** Shows the start of a long list, and the rest as its button is pressed.
 * @template T @param {string} id @param {T[]} entries @param {(entry: T) => Node} render */
function fill(id, entries, render) {
  const [list, button] = [element(id), element(`more-${id}`)];
  const showMore = () => {
    const shown = list.childElementCount;
    list.append(...entries.slice(shown, shown + ENTRIES_AT_A_TIME).map(render));
    button.textContent = `Show more (${entries.length - list.childElementCount} left)`;
    button.hidden = list.childElementCount === entries.length;
  };
  list.replaceChildren();
  button.onclick = showMore;
  showMore();
}
