// How far a check has come. Nothing here affects a verdict.

/** @typedef {"reading" | "values" | "fingerprint" | "allocation" | "prices" | "proof" | "envy"} Stage */
/** @typedef {(stage: Stage, done: number, total: number) => void} Listener */

/** @type {Listener} */
let listener = () => {};

/** @param {Listener} next */
export function onProgress(next) {
  listener = next;
}

/** @type {Listener} */
export function progress(stage, done, total) {
  listener(stage, done, total);
}
