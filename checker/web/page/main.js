// The page's controls. Any change starts the check afresh in a new worker, so that no verdict outlives its inputs.

import { clear, element, showPerson, showProgress, showReport } from "./view.js";

/** @import { Answer, Question } from "./worker.js" */
/** @typedef {"certificate" | "instance" | "page"} Slot */

const WORKER = URL.createObjectURL(new Blob([element("worker").textContent ?? ""], { type: "text/javascript" }));

/** @type {{ certificate?: File, instance?: File, page?: File }} */
const files = {};
/** @type {Worker | null} */
let worker = null;

/** @param {string} id */
function field(id) {
  return /** @type {HTMLInputElement} */ (element(id));
}

/** @param {Question} question */
function ask(question) {
  worker?.postMessage(question);
}

function stop() {
  worker?.terminate();
  worker = null;
  clear();
}

/** @param {string} explanation */
function showNotChecked(explanation) {
  stop();
  showReport({ tone: "open", headline: "The certificate was not checked", explanation });
}

function check() {
  stop();
  const { certificate, instance, page } = files;
  const fingerprint = field("agreed-fingerprint").value.replace(/\s/g, "").toLowerCase() || undefined;
  const seed = field("agreed-seed").value || undefined;
  if (certificate === undefined) {
    if (page !== undefined) showNotChecked("That is a page about the result. Now choose the certificate itself.");
    return;
  }
  if (fingerprint !== undefined && !/^[0-9a-f]{64}$/.test(fingerprint)) {
    showNotChecked("A fingerprint has 64 characters, each from 0 to 9 or a to f. Give all of it, or leave it out.");
    return;
  }
  showProgress("reading", 0);
  worker = new Worker(WORKER);
  worker.addEventListener("message", (event) => event.target === worker && receive(event.data));
  worker.addEventListener("error", (event) => {
    if (event.target === worker) showNotChecked("This browser could not run the check. Try a newer one.");
  });
  ask({ job: { certificate, instance, page, fingerprint, seed } });
}

/** @param {Answer} answer */
function receive(answer) {
  if ("stage" in answer) showProgress(answer.stage, answer.share);
  else if ("report" in answer) {
    showReport(answer.report);
    if (answer.report.findings !== undefined) askForPerson();
  } else if (`${answer.agent}` === field("agent").value) showPerson(answer.person);
}

function askForPerson() {
  element("person").hidden = true;
  if (field("agent").value !== "") ask({ agent: Number(field("agent").value) });
}

/** A web page is taken for the organiser's page, wherever it is put.
 * @param {Slot} offered @param {File | undefined} file */
function choose(offered, file) {
  const slot = /\.html?$/i.test(file?.name ?? "") ? "page" : offered;
  files[slot] = file;
  element(`${slot}-name`).textContent = file?.name ?? "";
  element("forget-instance").hidden = files.instance === undefined;
  check();
}

for (const slot of /** @type {Slot[]} */ (["certificate", "instance", "page"])) {
  field(slot).addEventListener("change", () => {
    const file = field(slot).files?.[0];
    field(slot).value = ""; // so that the same file can be chosen again
    if (file !== undefined) choose(slot, file);
  });
}

addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  const dropped = event.dataTransfer?.files ?? [];
  if (dropped.length === 0) return;
  event.preventDefault(); // or the browser would leave the page to open the file
  const isInstance = event.target instanceof Node && element("instance-zone").contains(event.target);
  if (dropped.length > 1) showNotChecked("Drop one file at a time.");
  else choose(isInstance ? "instance" : "certificate", dropped[0]);
});

element("forget-instance").addEventListener("click", () => choose("instance", undefined));
element("agreed-fingerprint").addEventListener("input", check);
element("agreed-seed").addEventListener("input", check);
element("agent").addEventListener("change", askForPerson);
