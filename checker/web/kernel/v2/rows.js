// An instance's supply and limits as rows (V2 §4), and the charge of a multiplier on a row (V2 §6).

import { countUpTo, max, upTo } from "../arithmetic.js";
import { isStrict, miss } from "../limits.js";

/** @import { Instance } from "../instance.js" */
/** @import { Bounds, Count, Limit } from "../limits.js" */

/** @typedef {Count & { bounds: Bounds, a: bigint, b: bigint }} Row  Of an own row's agents, only its owner counts. */
/** @typedef {{ length: number, row: (at: number) => Row }} Block  The rows of one limit, made as they are needed */

/** @type {Bounds} */
const ONLY_A_RANGE = { atLeast: null, atMost: null, orNone: false, soft: null };

/** The shared rows of a case, or the own rows of one agent in it. A short file can have very many. */
export class Rows {
  /** @param {Block} root  The rows of V2 §4
   * @param {{ r: number, row: Row }[]} changes  The rows that splits have appended or narrowed, in that order */
  constructor(root, changes = [], length = root.length) {
    this.root = root;
    this.changes = changes;
    this.length = length;
  }

  /** @param {number} r */
  at(r) {
    return this.changes.findLast((change) => change.r === r)?.row ?? this.root.row(r);
  }

  /** @param {Row} row */
  withAppended(row) {
    return new Rows(this.root, [...this.changes, { r: this.length, row }], this.length + 1);
  }

  /** @param {number} r @param {Row} row */
  withNarrowed(r, row) {
    return new Rows(this.root, [...this.changes, { r, row }], this.length);
  }

  get isNarrowed() {
    return this.root.length + this.changes.length > this.length;
  }
}

/** @param {Instance} instance */
export function sharedRows(instance) {
  const agents = upTo(instance.agents.length);
  /** @type {Block["row"]} */
  const supply = (j) => strictRow({ agents, goods: [j], sizes: [1n] }, 0n, instance.copies[j]);
  const shared = instance.limits.filter(({ per }) => per === "good" || per === "total");
  const blocks = shared.map((limit) => blockOf(instance, limit));
  return new Rows(joined([{ length: instance.goods.length, row: supply }, ...blocks]));
}

/** The own rows of each agent.
 * @param {Instance} instance */
export function ownRows(instance) {
  /** @type {Block[][]} */
  const blocks = instance.agents.map(() => []);
  for (const limit of instance.limits) {
    if (limit.per !== "agent" && (limit.per !== "pair" || isStrict(limit))) continue;
    const block = blockOf(instance, limit);
    for (const i of limit.agents) blocks[i].push(block);
  }
  return blocks.map((own) => new Rows(joined(own)));
}

/** @param {Instance} instance @param {Limit} limit @returns {Block} */
function blockOf(instance, limit) {
  const { per, agents, goods, sizes } = limit;
  if (per === "good" || per === "pair") {
    return {
      length: goods.length,
      row: (at) => rowOf(instance, limit, { agents, goods: [goods[at]], sizes: [sizes[at]] }),
    };
  }
  const row = rowOf(instance, limit, limit);
  return { length: 1, row: () => row };
}

/** One block with the rows of all these, in order.
 * @param {Block[]} blocks @returns {Block} */
function joined(blocks) {
  let length = 0;
  const ends = blocks.map((block) => (length += block.length));
  return {
    length,
    row: (r) => {
      const at = countUpTo(ends, r);
      return blocks[at].row(r - (ends[at - 1] ?? 0));
    },
  };
}

/** @param {Instance} instance @param {Bounds} bounds @param {Count} count @returns {Row} */
function rowOf(instance, bounds, { agents, goods, sizes }) {
  const { floor, ceiling } = extremesOf(instance, goods, sizes);
  if (bounds.soft !== null) return { agents, goods, sizes, bounds, a: floor, b: ceiling };
  return {
    agents,
    goods,
    sizes,
    bounds,
    a: bounds.orNone ? 0n : (bounds.atLeast ?? floor),
    b: bounds.atMost ?? ceiling,
  };
}

/** @param {Count} count @param {bigint} a @param {bigint} b @returns {Row} */
export function strictRow({ agents, goods, sizes }, a, b) {
  return { agents, goods, sizes, bounds: ONLY_A_RANGE, a, b };
}

/** @param {Instance} instance @param {number[]} goods @param {bigint[]} sizes */
export function extremesOf({ low, high }, goods, sizes) {
  let [floor, ceiling] = [0n, 0n];
  for (let at = 0; at < goods.length; at++) {
    floor += sizes[at] * low[goods[at]];
    ceiling += sizes[at] * high[goods[at]];
  }
  return { floor, ceiling };
}

/** Those of a, b, lo, hi, 0 and 1 that are allowed and in the range. If any count is, one of these is.
 * A floor or a ceiling that stands for lo or hi is in the range only as a or b.
 * @param {Row} row */
export function allowedCorners({ bounds, a, b }) {
  const corners = [a, b, bounds.atLeast ?? a, bounds.atMost ?? b, 0n, 1n];
  return corners.filter((c) => a <= c && c <= b && (bounds.soft !== null || miss(bounds, c) === 0n));
}

/** Lemma 4.
 * @param {Row} row @param {bigint} z @param {bigint} E  The most that its links add @param {bigint} S  The fine */
export function charge(row, z, E, S) {
  const { bounds, a, b } = row;
  if (isStrict(bounds)) return z > 0n ? z * b : z * a;
  const g = (/** @type {bigint} */ c) => z * c - S * (bounds.soft ?? 0n) * miss(bounds, c) + (c > 0n ? E : 0n);
  return allowedCorners(row).map(g).reduce(max);
}
