// The key in a page that the organiser handed out: what people and goods are called, and which answer became which
// value. The fingerprint does not cover it, so the page shows its words only beside the numbers, and says whose they are.

import { visible } from "../kernel/failures.js";

/** @import { Proven } from "../kernel/decide.js" */

/** @typedef {{ person: string, people: string, good: string, goods: string }} Nouns */
/** @typedef {{ isGiven: boolean, nouns: Nouns, answers: Map<string, string[]>, owner: number | null, note: string }} Key */

/** @type {Key} */
export const NO_KEY = {
  isGiven: false,
  nouns: { person: "person", people: "people", good: "good", goods: "goods" },
  answers: new Map(),
  owner: null,
  note: "",
};

const TAG = /<meta name="nashcert-key" content=(?:"([^"]*)"|'([^']*)')/;
/** @type {Record<string, string>} */
const ENTITIES = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
// So short that it cannot add a claim to the sentence in which it stands
const NOUN = /^(?=.{1,30}$)[\p{Letter}\p{Mark}-]+( [\p{Letter}\p{Mark}-]+)?$/u;

/** The page is searched as text, and never loaded.
 * @param {string} html @param {Proven} proven @returns {Key} */
export function keyIn(html, { instance, fingerprint }) {
  const stated = statedKey(html);
  if (stated?.version !== 1)
    return { ...NO_KEY, note: "That file has no key that can be read here, so it is not used." };
  const owner = instance.agents.indexOf(stated.participant);
  if (("participant" in stated && owner < 0) || (stated.fingerprint ?? fingerprint) !== fingerprint) {
    return { ...NO_KEY, note: "That page is about another division, so it is not used." };
  }
  return {
    isGiven: true,
    nouns: nounsOf(stated.nouns),
    answers: answersOf(stated.answers),
    owner: owner < 0 ? null : owner,
    note: "Nouns and answers come from the organiser's page, and are not checked. All else is from the certificate.",
  };
}

/** @param {string} html @returns {any} */
function statedKey(html) {
  const [, inDoubleQuotes, inSingleQuotes] = TAG.exec(html) ?? [];
  try {
    const text = (inDoubleQuotes ?? inSingleQuotes).replace(/&(?:#(\w+)|(\w+));/g, (whole, code, name) =>
      code === undefined ? (ENTITIES[name] ?? whole) : String.fromCodePoint(Number(`0${code}`)),
    );
    return JSON.parse(text);
  } catch {
    return null;
  }
}

/** @param {any} stated @returns {Nouns} */
function nounsOf(stated) {
  const { person, people, good, goods } = stated ?? {};
  const areNouns = [person, people, good, goods].every((noun) => typeof noun === "string" && NOUN.test(noun));
  return areNouns ? { person, people, good, goods } : NO_KEY.nouns;
}

/** The answers that became each value, by the digits of that value.
 * @param {any} stated */
function answersOf(stated) {
  /** @type {Key["answers"]} */
  const answers = new Map();
  for (const entry of Array.isArray(stated) ? stated : []) {
    const { value, answer } = entry ?? {};
    if (typeof value !== "string" || typeof answer !== "string" || !/^(0|-?[1-9][0-9]{0,99})$/.test(value)) continue;
    if (!answers.has(value)) answers.set(value, []);
    answers.get(value)?.push(visible(answer));
  }
  return answers;
}
