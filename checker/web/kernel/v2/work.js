// The limits of V2 §9 that count work, from the parsed file.

import { abs, bits, max, tally } from "../arithmetic.js";
import { arrayEntries } from "../cells.js";
import { LIMIT_2, within } from "../failures.js";
import { endsWithCases } from "../trees.js";
import { largestTotals } from "./problem.js";

/** @import { Holdings } from "../envy.js" */
/** @import { Instance } from "../instance.js" */
/** @import { Leaf, Piece, Proof, Split } from "./trees.js" */

/** @param {Instance} instance @param {(Proof | null)[]} proofs  All of them */
export function checkWork(instance, proofs) {
  const welfare = proofs.find((proof) => proof?.claim === "welfare") ?? null;
  const [n, m] = [instance.agents.length, instance.goods.length];
  const entries = instance.values.map(arrayEntries);
  const C = tally(instance.limits.map(({ agents, goods }) => (10 + goods.length) * agents.length));
  const N = n * (m + 50) + tally(entries);
  const h = bits(largestTotals(instance).reduce(max));
  let work = C + N + (welfare === null ? 0 : workOfLogarithms(welfare, n, h));
  for (const { nodes } of proofs.filter((proof) => proof !== null)) {
    checkDepth(nodes);
    const sharedSplits = nodes.filter((node) => node.isSplit && node.agents === null).length;
    for (const leaf of leavesOf(nodes)) {
      leaf.trees.forEach(checkDepth);
      const forPieces = piecesOf(leaf).flatMap((pieces, i) =>
        pieces.map(({ pairs }) => 100 + entries[i] + m * (1 + Math.ceil(pairs.length / 4))),
      );
      work += width(leaf, h) * (C + N + leaf.prices.length + m * sharedSplits + tally(forPieces));
    }
  }
  within(work, LIMIT_2.WORK, "the work");
}

/** @param {Proof["nodes"]} nodes */
function leavesOf(nodes) {
  return nodes.filter((node) => !node.isSplit);
}

/** The pieces of each agent.
 * @param {Leaf} leaf */
function piecesOf({ trees }) {
  return trees.map((tree) => tree.filter((node) => !node.isSplit));
}

/** @param {(Split | Leaf | Piece)[]} nodes */
function checkDepth(nodes) {
  for (const [, depth] of endsWithCases(nodes, 0, (_, above) => [above + 1, above + 1])) {
    within(depth, LIMIT_2.DEPTH, "the depth of a tree");
  }
}

/** @param {Leaf} leaf @param {number} h */
function width(leaf, h) {
  const inPieces = piecesOf(leaf).flatMap((pieces) => pieces.flatMap(numbersOf));
  const b = bits([leaf.unit, leaf.bonus, ...leaf.prices.map(({ z }) => z), ...inPieces].map(abs).reduce(max));
  return (1 + Math.floor(b / 512)) * (1 + Math.floor(h / 128));
}

/** @param {Piece} piece */
function numbersOf({ slope, pairs }) {
  return [slope, ...pairs.map(({ z }) => z)];
}

/** @param {Proof} welfare @param {number} n @param {number} h */
function workOfLogarithms({ nodes }, n, h) {
  /** @type {Map<bigint, number>} */
  const piecesByUnit = new Map();
  for (const leaf of leavesOf(nodes)) {
    piecesByUnit.set(leaf.unit, (piecesByUnit.get(leaf.unit) ?? 0) + piecesOf(leaf).flat().length);
  }
  const perUnit = [...piecesByUnit].map(([U, pieces]) => {
    const each = (bits(U) + 64) * (1 + Math.floor(bits(U) / 512)) * (1 + Math.floor(h / 64));
    return Math.min(2 ** h, n + 5 * pieces) * each;
  });
  return tally(perUnit);
}

/** Whether envy is within `ENVY_LOOKUPS`.
 * @param {Instance} instance @param {Holdings} holdings */
export function canMeasureEnvy({ agents, goods, values }, { lots, byWeight }) {
  const longest = goods.map(() => 1);
  for (const cells of values) {
    cells.forEach((cell, j) => {
      if (typeof cell !== "bigint") longest[j] = Math.max(longest[j], cell.length);
    });
  }
  const lengths = lots.map(({ good, count }) => Math.min(Number(count), longest[good]));
  const perBundle = [...byWeight.values()].flat().map((bundle) => 10 + tally(bundle.map((lot) => lengths[lot])));
  return agents.length * tally(perBundle) <= LIMIT_2.ENVY_LOOKUPS;
}
