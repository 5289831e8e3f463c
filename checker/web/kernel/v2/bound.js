// The value of each leaf of a proof, and of its pieces (V2 §6, "The bound").

import { capped, max, sum } from "../arithmetic.js";
import { valueOfCopies } from "../cells.js";
import { progress } from "../progress.js";
import { endsWithCases, ruleWholeTree } from "../trees.js";
import { agentSubcases, outerSubcases, rootCase } from "./cases.js";
import { ownTerms, sharedTerms } from "./multipliers.js";
import { addToPrices, charge } from "./rows.js";

/** @import { Cell } from "../cells.js" */
/** @import { AgentCase } from "./cases.js" */
/** @import { Costs } from "./draw.js" */
/** @import { Term } from "./multipliers.js" */
/** @import { Agent, Problem } from "./problem.js" */
/** @import { Leaf, Piece, Proof } from "./trees.js" */
/** @typedef {(leaf: Leaf, agent: Agent, T: bigint) => bigint} Score  F_i(T) */
/** @typedef {{ problem: Problem, leaf: Leaf, F: Score, costs: Costs | null }} Setting  The same for a leaf's pieces */

/** Each leaf with its value.
 * @param {Problem} problem @param {Proof} proof @param {Score} F @param {Costs | null} costs  Only for `draw` */
export function* leafValues(problem, proof, F, costs = null) {
  const { nodes, where } = proof;
  ruleWholeTree(nodes, "proof", where);
  const leaves = endsWithCases(nodes, rootCase(problem), (split, here) => outerSubcases(problem, proof, split, here));
  let done = 0;
  for (const [leaf, here] of leaves) {
    const setting = { problem, leaf, F, costs };
    const terms = sharedTerms(problem, leaf, here);
    const p = pricesOf(problem, terms);
    let value = chargesOf(setting, terms);
    for (const agent of problem.agents) {
      progress("proof", 2 * done++, (nodes.length + 1) * problem.agents.length);
      value += largestPiece(setting, agent, here.agents[agent.i], p[agent.i]);
    }
    yield { leaf, value };
  }
}

/** @param {Setting} setting @param {Term[]} terms */
function chargesOf({ problem, leaf }, terms) {
  let charges = 0n;
  for (const { row, z, links } of terms) {
    const E = sum(links.map(({ i, j, e }) => e * problem.agents[i].top()[j]));
    charges += charge(row, z, E, leaf.fine);
  }
  return charges;
}

/** p_ij without the toll. Agents share one list until their prices differ.
 * @param {Problem} problem @param {Term[]} terms */
function pricesOf({ instance, agents }, terms) {
  const isForAll = (/** @type {Term} */ { row }) => row.agents.length === agents.length;
  const common = instance.goods.map(() => 0n);
  for (const { row, z } of terms.filter(isForAll)) addToPrices(common, z, row);
  const p = agents.map(() => common);
  const ownPrices = (/** @type {number} */ i) => {
    if (p[i] === common) p[i] = common.slice();
    return p[i];
  };
  for (const term of terms) {
    if (!isForAll(term) && term.z !== 0n) for (const i of term.row.agents) addToPrices(ownPrices(i), term.z, term.row);
    for (const { i, j, e } of term.links) ownPrices(i)[j] += e;
  }
  return p;
}

/** @param {Setting} setting @param {Agent} agent @param {AgentCase} root @param {bigint[]} p */
function largestPiece(setting, agent, root, p) {
  const { problem, leaf } = setting;
  const tree = leaf.trees[agent.i];
  ruleWholeTree(tree, "proof", `${leaf.where}.agents[${agent.i}]`);
  const pieces = endsWithCases(tree, root, (split, here) => agentSubcases(problem, agent, split, here));
  return Array.from(pieces, ([piece, here]) => pieceValue(setting, agent, piece, here, p)).reduce(max);
}

/** @param {Setting} setting @param {Agent} agent @param {Piece} piece @param {AgentCase} here @param {bigint[]} p */
function pieceValue(setting, agent, piece, here, p) {
  const { problem, leaf, F } = setting;
  const t = piece.slope;
  const terms = ownTerms(problem, agent, piece, here);
  const q = terms.length > 0 ? p.slice() : p;
  for (const { row, z, links } of terms) {
    addToPrices(q, z, row);
    for (const { j, e } of links) q[j] += e;
  }
  const scores = candidates(agent, here, leaf.unit, t).map((T) => F(leaf, agent, T) - t * (T - agent.base));
  return scores.reduce(max) + chargesOf(setting, terms) + gains(setting, agent, t, q);
}

/** @param {Agent} agent @param {AgentCase} here @param {bigint} U @param {bigint} t */
function candidates({ w, cap, d }, { lo, hi }, U, t) {
  const totals = [lo, hi, d];
  if (t > 0n) {
    const peak = capped((w * U) / t, cap);
    const tau = peak - (peak % d);
    totals.push(tau, tau + d);
  }
  return totals.filter((T) => lo <= T && T <= hi);
}

/** Term 3. A good of which no copy gains, and none must be held, adds 0 whatever its toll.
 * @param {Setting} setting @param {Agent} agent @param {bigint} t @param {bigint[]} q  Without the toll */
function gains({ leaf, costs }, { i, cells, least, most }, t, q) {
  let total = 0n;
  for (let j = 0; j < cells.length; j++) {
    const cell = cells[j];
    if (least[j] === 0n && (most[j] === 0n || (typeof cell === "bigint" && t * cell <= q[j]))) continue;
    const price = costs === null ? q[j] : q[j] + leaf.toll * costs.ofPair(i, j);
    total += largestGain(cell, t, price, least[j], most[j]);
  }
  return total;
}

/** The largest t V(c) − q c for c from `least` to `most`. Where it is linear in c, only the ends are tried.
 * @param {Cell} cell @param {bigint} t @param {bigint} q @param {bigint} least @param {bigint} most */
function largestGain(cell, t, q, least, most) {
  if (typeof cell === "bigint") {
    const each = t * cell - q;
    return each * (each > 0n ? most : least);
  }
  let gain = t * valueOfCopies(cell, least) - q * least;
  let largest = max(gain, t * valueOfCopies(cell, most) - q * most);
  for (const value of cell.slice(Number(least), Number(most))) {
    gain += t * value - q;
    largest = max(largest, gain);
  }
  return largest;
}
