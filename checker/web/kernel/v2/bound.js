// The value of each leaf of a proof, and of its pieces (V2 §6, "The bound").

import { capped, max, sum } from "../arithmetic.js";
import { valueOfCopies } from "../cells.js";
import { progress } from "../progress.js";
import { endsWithCases, ruleWholeTree } from "../trees.js";
import { agentSubcases, outerSubcases, rootCase } from "./cases.js";
import { ownTerms, sharedTerms } from "./multipliers.js";
import { charge } from "./rows.js";
import { LeafMeter } from "./work.js";

/** @import { Cell } from "../cells.js" */
/** @import { AgentCase } from "./cases.js" */
/** @import { Costs } from "./draw.js" */
/** @import { Term } from "./multipliers.js" */
/** @import { Agent, Problem } from "./problem.js" */
/** @import { Leaf, Piece, Proof } from "./trees.js" */
/** @typedef {(leaf: Leaf, agent: Agent, T: bigint) => bigint} Score  F_i(T) */
/** @typedef {{ problem: Problem, leaf: Leaf, F: Score, costs: Costs | null, work: LeafMeter }} Setting  Of a leaf */

/** Each leaf with its value.
 * @param {Problem} problem @param {Proof} proof @param {Score} F @param {Costs | null} costs  Only for `draw` */
export function* leafValues(problem, proof, F, costs = null) {
  const { nodes, where } = proof;
  ruleWholeTree(nodes, "proof", where);
  const leaves = endsWithCases(nodes, rootCase(problem), (split, here) => outerSubcases(problem, proof, split, here));
  let done = 0;
  for (const [leaf, here] of leaves) {
    const setting = { problem, leaf, F, costs, work: new LeafMeter(problem, leaf) };
    const terms = sharedTerms(problem, leaf, here);
    setting.work.forLeaf(problem, leaf);
    const p = pricesOf(setting, terms);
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

/** p_ij without the toll. The rows are added once for all agents who are in the same limits.
 * @param {Setting} setting @param {Term[]} terms */
function pricesOf({ problem: { instance, agents }, work }, terms) {
  /** @type {Map<number[] | null, Term[]>}  By the agents that their rows count, with null for all */
  const among = new Map();
  for (const term of terms.filter(({ z }) => z !== 0n)) {
    const counted = term.row.agents.length === agents.length ? null : term.row.agents;
    if (!among.has(counted)) among.set(counted, []);
    among.get(counted)?.push(term);
  }
  const common = withRows(
    instance.goods.map(() => 0n),
    among.get(null) ?? [],
    work,
  );
  /** @type {Map<string, bigint[]>} */
  const byGroups = new Map();
  const p = agents.map(({ groups }) => {
    const own =
      byGroups.get(`${groups}`) ??
      withRows(
        common,
        groups.flatMap((at) => among.get(instance.limits[at].agents) ?? []),
        work,
      );
    byGroups.set(`${groups}`, own);
    return own;
  });
  const links = terms.flatMap((term) => term.links);
  for (const i of new Set(links.map((link) => link.i))) p[i] = p[i].slice();
  for (const { i, j, e } of links) p[i][j] += e;
  return p;
}

/** The prices, plus each z times its row's coefficients. It is a new list if there is a term.
 * @param {bigint[]} prices @param {Term[]} terms @param {LeafMeter} work */
function withRows(prices, terms, work) {
  const result = terms.length > 0 ? prices.slice() : prices;
  for (const { row, z } of terms) {
    work.forAdding(row);
    for (let at = 0; at < row.goods.length; at++) result[row.goods[at]] += z * row.sizes[at];
  }
  return result;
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
  const { problem, leaf, F, costs, work } = setting;
  const t = piece.slope;
  const terms = ownTerms(problem, agent, piece, here);
  work.forPiece(agent, piece);
  const q = withRows(p, terms, work);
  for (const { links } of terms) for (const { j, e } of links) q[j] += e;
  if (costs !== null) work.forToll(agent, t, q);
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
