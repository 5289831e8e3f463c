// The auxiliary bound B_aux (V1 §7). Agents and goods are those of the main part.

import { bits, capped, largestFirst, max, min, product, sum } from "../arithmetic.js";
import { Broken, LIMIT, quoted, within } from "../failures.js";
import { progress } from "../progress.js";

/** @import { Fraction } from "../arithmetic.js" */
/** @import { Run } from "../cells.js" */
/** @import { MainPart } from "./main-part.js" */

/** @param {MainPart} main */
export function auxiliaryBound(main) {
  if (main.bound === "caps") return product(ruleCaps(main), "the product of the caps");
  const { weights } = main.bound;
  const finiteCaps = main.caps.flatMap((cap, i) => (cap === null ? [] : [weights[i] * cap])).sort(largestFirst);
  const n = main.agents.length;
  ruleCounts(main.bound, n, finiteCaps.length);
  const [h, k] = [Number(main.bound.h), Number(main.bound.k)];
  within(main.wholeSize * bits(weights.reduce(max)), LIMIT.SCALED_BITS, "the number of bits in the scaled values");

  const items = main.goods.flatMap((_, j) => itemsOf(main, weights, j));
  const large = largestItems(items, h);
  const C = [...main.caps.filter((cap) => cap === null), ...finiteCaps];
  const filled = finiteCaps.slice(finiteCaps.length - k);
  const small = sum(items.map(({ value, count }) => value * count)) - sum(large);
  const delta = { top: small - sum(filled), bottom: BigInt(n - h - k) };
  ruleFilled(filled, delta);
  ruleLevel(C.slice(0, n - k), delta);
  ruleLarge(large, delta);

  // Each of the n factors above and below the line is multiplied by n − h − k, which makes δ an integer.
  const shares = [...large.map((item, t) => capped(item, C[t])), ...filled].map((share) => share * delta.bottom);
  const above = [...shares, ...Array(n - h - k).fill(delta.top)];
  const below = weights.map((weight) => weight * delta.bottom);
  return product(above, "the auxiliary bound") / product(below, "the product of the weights");
}

/** The k_j largest scaled values of one good. An integer cell alone has k_j of them, so none below it is taken.
 * @param {MainPart} main @param {bigint[]} weights @param {number} j @returns {Run[]} */
function itemsOf({ clipped, copies }, weights, j) {
  progress("proof", j, copies.length);
  let uniform = 0n;
  const entries = [];
  for (let i = 0; i < clipped.length; i++) {
    const cell = clipped[i][j];
    if (typeof cell === "bigint") uniform = max(uniform, weights[i] * cell);
    else for (const entry of cell) entries.push(weights[i] * entry);
  }
  const better = entries.filter((entry) => entry > uniform).sort(largestFirst);
  const taken = better.slice(0, Number(copies[j])).map((value) => ({ value, count: 1n }));
  return [...taken, { value: uniform, count: copies[j] - BigInt(taken.length) }];
}

/** b_1, ..., b_h.
 * @param {Run[]} items @param {number} h */
function largestItems(items, h) {
  /** @type {bigint[]} */
  const large = [];
  for (const { value, count } of items.toSorted((a, b) => largestFirst(a.value, b.value))) {
    large.push(...Array(Number(min(count, BigInt(h - large.length)))).fill(value));
  }
  return [...large, ...Array(h - large.length).fill(0n)];
}

/** Gives the caps.
 * @param {MainPart} main */
function ruleCaps({ agents, caps }) {
  return caps.map((cap, i) => {
    if (cap === null) throw new Broken("bound.caps", `${quoted(agents[i])} has no cap`);
    return cap;
  });
}

/** @param {{ h: bigint, k: bigint }} bound @param {number} n @param {number} withCaps */
function ruleCounts({ h, k }, n, withCaps) {
  if (h + k >= n) throw new Broken("bound.counts", `h + k must be below the number of agents, ${n}`);
  if (k > withCaps) throw new Broken("bound.counts", `k is ${k}, but only ${withCaps} agents have a cap`);
}

/** @param {bigint[]} caps @param {Fraction} delta */
function ruleFilled(caps, delta) {
  if (caps.some((cap) => cap * delta.bottom > delta.top)) {
    throw new Broken("bound.filled", "a cap that counts as reached is above the common share");
  }
}

/** @param {(bigint | null)[]} caps @param {Fraction} delta */
function ruleLevel(caps, delta) {
  if (caps.some((cap) => cap !== null && cap * delta.bottom < delta.top)) {
    throw new Broken("bound.level", "a cap that does not count as reached is below the common share");
  }
}

/** @param {bigint[]} items @param {Fraction} delta */
function ruleLarge(items, delta) {
  if (items.some((item) => item * delta.bottom < delta.top)) {
    throw new Broken("bound.large", "an item that counts as large is below the common share");
  }
}
