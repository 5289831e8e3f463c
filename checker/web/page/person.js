// What a certificate records for one person, in plain words.

import { shortDecimal, sum } from "../kernel/arithmetic.js";
import { quoted, visible } from "../kernel/failures.js";
import { hasWeights } from "../kernel/instance.js";

/** @import { Cell } from "../kernel/cells.js" */
/** @import { Proven } from "../kernel/decide.js" */
/** @import { Instance } from "../kernel/instance.js" */
/** @import { Limit } from "../kernel/limits.js" */

/** @typedef {{ name: string, value: string, received: string }} Good */
/** @typedef {{ share: string, goods: Good[], limits: string[], isDivided: boolean }} Person */

const MOST_NAMES_IN_A_SENTENCE = 12;

/** The goods that the person gets come first, and those of no value to them last.
 * @param {Proven} proven @param {number} i @returns {Person} */
export function personOf({ instance, figures }, i) {
  const { copies, scale, values } = instance;
  const divisible = new Set(instance.divisible);
  const goods = instance.goods.map((name, j) => {
    const held = figures?.bundles[i].get(j);
    const amount = `${held} of ${copies[j]}${divisible.has(j) ? " parts" : ""}`;
    return {
      name: visible(name),
      value: cellInWords(values[i][j], copies[j], divisible.has(j) ? " for each part" : " each", scale),
      received: held === undefined ? "" : amount,
      rank: held === undefined ? 1 + Number(values[i][j] === 0n) : 0,
    };
  });
  return {
    share: shareInWords(instance, i, figures?.utilities[i]),
    goods: goods.sort((a, b) => a.rank - b.rank),
    limits: instance.limits.filter(({ agents }) => agents.includes(i)).map((limit) => limitInWords(instance, limit)),
    isDivided: figures !== null,
  };
}

/** @param {Cell} cell @param {bigint} copies @param {string} each @param {bigint} scale */
function cellInWords(cell, copies, each, scale) {
  if (typeof cell === "bigint") return `${shortDecimal(cell, scale)}${copies > 1n && cell > 0n ? each : ""}`;
  const entries = cell.length < copies ? [...cell, 0n] : cell;
  return entries.map((entry) => shortDecimal(entry, scale)).join(", then ");
}

/** @param {Instance} instance @param {number} i @param {bigint | undefined} utility */
function shareInWords(instance, i, utility) {
  const { caps, weights, scale } = instance;
  const sentences = utility === undefined ? [] : [`Your share is worth ${shortDecimal(utility, scale)} to you.`];
  if (caps[i] !== null) sentences.push(`No share counts as worth more to you than ${shortDecimal(caps[i], scale)}.`);
  if (hasWeights(instance)) sentences.push(`Your entitlement is ${weights[i]} out of ${sum(weights)}.`);
  return [...sentences, "If the values below do not match what you gave, ask the organiser."].join(" ");
}

/** @param {Instance} instance @param {Limit} limit */
export function limitInWords(instance, { name, per, agents, goods, sizes, atLeast, atMost }) {
  const hasSizes = sizes.some((size) => size !== 1n);
  const people = listed(agents, (i) => quoted(instance.agents[i]));
  const things = listed(goods, (j, at) => `${quoted(instance.goods[j])}${hasSizes ? ` (counts ${sizes[at]})` : ""}`);
  const [isEveryone, isEverything] = [agents.length === instance.agents.length, goods.length === instance.goods.length];

  let who = per === "agent" || per === "pair" ? `Each of ${people} gets` : `Together, ${people} get`;
  if (isEveryone) who = per === "agent" || per === "pair" ? "Each person gets" : "All people together get";
  else if (agents.length === 1) who = `${people} gets`;

  let what = per === "good" || per === "pair" ? `of each of ${things}` : `in all of ${things}`;
  if (isEverything && !hasSizes) what = per === "good" || per === "pair" ? "of each good" : "of all the goods";
  if (goods.length === 1) what = `of ${things}`;

  return `${name === null ? "" : `${quoted(name)}: `}${who} ${amountInWords(atLeast, atMost)} ${what}.`;
}

/** @param {bigint | null} atLeast @param {bigint | null} atMost */
function amountInWords(atLeast, atMost) {
  if (atMost === null) return `at least ${atLeast}`;
  if (atMost === 0n) return "none";
  if (atLeast === null) return `at most ${atMost}`;
  return atLeast === atMost ? `exactly ${atMost}` : `from ${atLeast} to ${atMost}`;
}

/** @param {number[]} positions @param {(position: number, at: number) => string} inWords */
function listed(positions, inWords) {
  const names = positions.slice(0, MOST_NAMES_IN_A_SENTENCE).map(inWords);
  const last = positions.length > names.length ? `${positions.length - names.length} more` : names.pop();
  return names.length > 0 ? `${names.join(", ")} and ${last}` : `${last}`;
}
