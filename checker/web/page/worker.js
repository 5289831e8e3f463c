// The worker does all the checking, so that the page stays responsive. It keeps what was proven, to answer questions.

import { decide, failed } from "../kernel/decide.js";
import { Malformed, quoted } from "../kernel/failures.js";
import { checkFileSize } from "../kernel/file.js";
import { onProgress } from "../kernel/progress.js";
import { keyIn, NO_KEY } from "./key.js";
import { personOf } from "./person.js";
import { reportOf } from "./report.js";

/** @import { Proven } from "../kernel/decide.js" */
/** @import { Stage } from "../kernel/progress.js" */
/** @import { Person } from "./person.js" */
/** @import { Report } from "./report.js" */

/** @typedef {{ certificate: File, instance?: File, page?: File, fingerprint?: string, seed?: string }} Job */
/** @typedef {{ job: Job } | { agent: number }} Question */
/** @typedef {{ stage: Stage, share: number } | { report: Report } | { agent: number, person: Person }} Answer */

const MILLISECONDS_BETWEEN_UPDATES = 100;

/** @type {Proven | null} */
let proven = null;
let key = NO_KEY;
let lastUpdate = 0;

/** @param {Answer} message */
function answer(message) {
  postMessage(message);
}

onProgress((stage, done, total) => {
  if (Date.now() - lastUpdate < MILLISECONDS_BETWEEN_UPDATES) return;
  lastUpdate = Date.now();
  answer({ stage, share: done / total });
});

addEventListener("message", async (/** @type {MessageEvent<Question>} */ { data }) => {
  if ("job" in data) {
    const verdict = await verdictOn(data.job).catch(failed);
    proven = verdict.proven;
    if (proven !== null && data.job.page !== undefined) key = keyIn(await data.job.page.text().catch(() => ""), proven);
    answer({ report: reportOf(verdict, data.job.seed !== undefined, key) });
  } else if (proven !== null) {
    answer({ agent: data.agent, person: personOf(proven, data.agent, key) });
  }
});

/** @param {Job} job */
async function verdictOn({ certificate, instance, fingerprint, seed }) {
  return decide(await bytesOf(certificate), { instance: instance && (await bytesOf(instance)), fingerprint, seed });
}

/** @param {File} file */
async function bytesOf(file) {
  checkFileSize(file.size);
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    throw new Malformed(`${quoted(file.name)} cannot be opened. If it was moved or changed, choose it again.`);
  }
}
