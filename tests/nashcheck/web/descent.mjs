// Tries to make the kernel's bound too low: `node descent.mjs STEPS`, with an instance on each line of its input.
//
// It grows a random proof, of any nodes that the kernel lets pass, and keeps each change that does not raise the
// largest value of a leaf. By Lemma 5 that is never below the best score, which comes from enumeration.
// For each instance it prints how far above that score the bound ends.

import { createInterface } from "node:readline";
import { Broken } from "../../../checker/web/kernel/failures.js";
import { instanceOfVersion } from "../../../checker/web/kernel/instance.js";
import { parseJson } from "../../../checker/web/kernel/json.js";
import { leafValues } from "../../../checker/web/kernel/v2/bound.js";
import { problemOf } from "../../../checker/web/kernel/v2/problem.js";

Error.stackTraceLimit = 0;
let state = 1;
const below = (n) => Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * n);
const oneOf = (items) => items[below(items.length)];
const someOf = (n) => [...new Set([below(n), below(n), below(n)].slice(below(3)))];
const step = () => BigInt(oneOf([-1, 1]) * oneOf([1, 1, 2, 3, 6, 12, 24]));
const cost = (i, j) => BigInt(1 + ((3 * i + 5 * j) % 4));

/** The best of bonus · W − fine · Q − toll · C. Each allocation comes as [table, totals, Q] from the oracle. */
function bestScore(allocations, { agents }, { bonus, fine, toll }) {
  const scores = allocations.map(([table, totals, Q]) => {
    let score = -fine * BigInt(Q);
    for (const { i, w } of agents) {
      if (totals[i] > 0) score += bonus * w;
      for (const [j, count] of table[i].entries()) score -= toll * cost(i, j) * BigInt(count);
    }
    return score;
  });
  return scores.reduce((a, b) => (a > b ? a : b));
}

function randomSplit(n, m, isOuter) {
  const on = oneOf(["goods", "row", "row", "total"]);
  const agents = isOuter && (on === "total" || below(2)) ? someOf(n).slice(0, on === "row" ? 1 : n) : null;
  const [goods, row] = [on === "goods" ? someOf(m).sort() : null, on === "row" ? BigInt(below(6)) : null];
  return { isSplit: true, atMost: BigInt(below(7) - 2), goods, row, agents };
}

/** The multiplier with another z, or with another link. */
function changed(multiplier, n, m, i = below(n)) {
  if (below(3)) return { ...multiplier, z: multiplier.z + step() };
  const links = multiplier.links.filter(() => below(4));
  return { ...multiplier, links: [...links, { i, j: below(m), e: step() ** 2n % 25n }] };
}

/** The nodes, with one end replaced by what `change` makes of it. */
function withAnEnd(nodes, change) {
  const at = oneOf([...nodes.keys()].filter((at) => !nodes[at].isSplit));
  return nodes.toSpliced(at, 1, ...change(nodes[at]));
}

function changedPiece(piece, i, n, m, mayGrow) {
  const { slope, pairs } = piece;
  const at = below(pairs.length);
  if (mayGrow && below(12) === 0) return [randomSplit(n, m, false), piece, piece];
  if (below(3) === 0) return [{ ...piece, slope: slope + step() }];
  if (pairs.length > 0 && below(2)) return [{ ...piece, pairs: pairs.with(at, changed(pairs[at], n, m, i)) }];
  return [{ ...piece, pairs: [...pairs.slice(-3), changed({ r: BigInt(below(5)), z: 0n, links: [] }, n, m)] }];
}

function changedLeaf(leaf, n, m, mayGrow) {
  const { prices, trees } = leaf;
  const [r, i] = [below(prices.length), below(n)];
  if (mayGrow && below(25) === 0) {
    const split = randomSplit(n, m, true);
    const part = split.goods && !split.agents ? { ...leaf, prices: [...prices, { z: 0n, links: [] }] } : leaf;
    return [split, part, part];
  }
  if (below(3) === 0) return [{ ...leaf, prices: prices.with(r, changed(prices[r], n, m)) }];
  const tree = withAnEnd(trees[i], (piece) => changedPiece(piece, i, n, m, trees[i].length < 5));
  return [{ ...leaf, trees: trees.with(i, tree) }];
}

function slack({ instance: stated, allocations }, steps) {
  const problem = problemOf(instanceOfVersion(3)(parseJson(JSON.stringify(stated)), "instance"), { spend() {} });
  const [n, m] = [stated.agents.length, stated.goods.length];
  const rates = { unit: 1n, bonus: oneOf([0n, 12n, 12n, -6n]), fine: oneOf([0n, 6n, 6n]), toll: oneOf([0n, 0n, 3n]) };
  const F = ({ bonus }, { w }, T) => (T > 0n ? w * bonus : 0n);
  const valuesOf = (nodes) => {
    try {
      const proof = { claim: rates.toll > 0n ? "draw" : "breaches", nodes };
      return Array.from(leafValues(problem, proof, F, { ofPair: cost }), ({ value }) => value);
    } catch (error) {
      if (error instanceof Broken) return null;
      throw error;
    }
  };
  const best = bestScore(allocations, problem, rates);
  const above = (values) => values.reduce((total, value) => total + (value >= best ? value - best + 1n : 0n), 0n);
  const prices = Array(problem.rows.length).fill({ z: 0n, links: [] });
  let nodes = [{ isSplit: false, ...rates, prices, trees: Array(n).fill([{ isSplit: false, slope: 0n, pairs: [] }]) }];
  let values = valuesOf(nodes);
  for (let done = 0; done < steps && above(values) > 0n; done++) {
    const next = withAnEnd(nodes, (leaf) => changedLeaf(leaf, n, m, nodes.length < 5));
    const found = valuesOf(next);
    const isSplit = next.length > nodes.length;
    if (found !== null && (isSplit || above(found) <= above(values))) [nodes, values] = [next, found];
  }
  return Number(values.reduce((a, b) => (a > b ? a : b)) - best);
}

for await (const line of createInterface({ input: process.stdin })) console.log(slack(JSON.parse(line), process.argv[2]));
