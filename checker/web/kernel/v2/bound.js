// The value of each leaf of a proof, and of its pieces (V2 §6, "The bound").

import { capped, max } from "../arithmetic.js";
import { valueOfCopies } from "../cells.js";
import { Broken } from "../failures.js";
import { progress } from "../progress.js";
import { endsWithCases, ruleWholeTree } from "../trees.js";
import { agentSubcases, outerSubcases, rootCase } from "./cases.js";
import { addToPrices, charge, numberOfSharedRows, sharedRows } from "./rows.js";

/** @import { Cell } from "../cells.js" */
/** @import { AgentCase, Case } from "./cases.js" */
/** @import { Leaf, Piece, Proof } from "./certificate.js" */
/** @import { Agent, Problem } from "./problem.js" */
/** @import { Row } from "./rows.js" */
/** @typedef {(leaf: Leaf, agent: Agent, T: bigint) => bigint} Score  F_i(T) */

/** Each leaf with its value.
 * @param {Problem} problem @param {Proof} proof @param {Score} F */
export function* leafValues(problem, { nodes, where }, F) {
  ruleWholeTree(nodes, "proof", where);
  const n = problem.agents.length;
  const leaves = endsWithCases(nodes, rootCase(problem), (split, here) => outerSubcases(problem, split, here));
  let done = 0;
  for (const [leaf, here] of leaves) {
    const { charges, p } = pricesOf(problem, leaf, here);
    let value = charges;
    for (const agent of problem.agents) {
      progress("proof", 2 * done++, (nodes.length + 1) * n);
      value += largestPiece(problem, leaf, agent, here.agents[agent.i], p[agent.i], F);
    }
    yield { leaf, value };
  }
}

/** The sum of the charges of a leaf's multipliers, and the prices p_ij.
 * @param {Problem} problem @param {Leaf} leaf @param {Case} here */
function pricesOf({ instance }, leaf, here) {
  ruleSharedRows(leaf, numberOfSharedRows(instance) + here.appended.length);
  const common = instance.goods.map(() => 0n);
  const isForAll = (/** @type {Row} */ row) => row.agents.length === instance.agents.length;
  let charges = 0n;
  for (const { z, row } of pricedRows(instance, leaf, here)) {
    charges += charge(z, row);
    if (isForAll(row)) addToPrices(common, z, row);
  }
  const p = instance.agents.map(() => common);
  for (const { z, row } of pricedRows(instance, leaf, here)) {
    for (const i of isForAll(row) ? [] : row.agents) {
      if (p[i] === common) p[i] = common.slice();
      addToPrices(p[i], z, row);
    }
  }
  return { charges, p };
}

/** The shared rows of a leaf's case whose multiplier z is not 0.
 * @param {Problem["instance"]} instance @param {Leaf} leaf @param {Case} here */
function* pricedRows(instance, { prices }, { appended }) {
  let at = 0;
  for (const rows of [sharedRows(instance), appended]) {
    for (const row of rows) {
      const z = prices[at++];
      if (z !== 0n) yield { z, row };
    }
  }
}

/** @param {Problem} problem @param {Leaf} leaf @param {Agent} agent @param {AgentCase} root @param {bigint[]} p
 * @param {Score} F */
function largestPiece(problem, leaf, agent, root, p, F) {
  const tree = leaf.trees[agent.i];
  ruleWholeTree(tree, "proof", `${leaf.where}.agents[${agent.i}]`);
  const pieces = endsWithCases(tree, root, (split, here) => agentSubcases(problem, agent, split, here));
  return Array.from(pieces, ([piece, here]) => pieceValue(leaf, agent, piece, here, p, F)).reduce(max);
}

/** @param {Leaf} leaf @param {Agent} agent @param {Piece} piece @param {AgentCase} here @param {bigint[]} p
 * @param {Score} F */
function pieceValue(leaf, agent, piece, here, p, F) {
  const t = piece.slope;
  const scores = candidates(agent, here, leaf.unit, t).map((T) => F(leaf, agent, T) - t * T);
  const term1 = scores.reduce(max);

  let term2 = 0n;
  const q = p.slice();
  for (const { r, z } of piece.pairs) {
    const row = ruleOwnRow(agent, piece, here, r);
    term2 += charge(z, row);
    addToPrices(q, z, row);
  }

  let term3 = 0n;
  const { cells, least, most } = agent;
  for (let j = 0; j < cells.length; j++) term3 += largestGain(cells[j], t, q[j], least[j], most[j]);
  return term1 + term2 + term3;
}

/** @param {Agent} agent @param {AgentCase} here @param {bigint} U @param {bigint} t */
function candidates({ w, cap, d }, { lo, hi }, U, t) {
  const totals = [lo, hi, d];
  if (t > 0n) {
    const peak = capped((w * U) / t, cap);
    const e = peak - (peak % d);
    totals.push(e, e + d);
  }
  return totals.filter((T) => lo <= T && T <= hi);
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

/** @param {Leaf} leaf @param {number} rows */
function ruleSharedRows({ prices, where }, rows) {
  if (prices.length !== rows) {
    throw new Broken("proof.rows", `${where} has ${prices.length} prices, but its case has ${rows} shared rows`);
  }
}

/** Gives own row r.
 * @param {Agent} agent @param {Piece} piece @param {AgentCase} here @param {bigint} r */
function ruleOwnRow({ rows }, { where }, { appended }, r) {
  const count = rows.length + appended.length;
  if (r >= count) throw new Broken("proof.rows", `${where} uses a row that its case lacks: it has ${count} own rows`);
  return r < rows.length ? rows[Number(r)] : appended[Number(r) - rows.length];
}
