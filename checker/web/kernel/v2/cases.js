// The case of each node of a proof, and the rules on splits (V2 §6, "Cases").

import { Broken, quoted } from "../failures.js";
import { allowedCorners, extremesOf, strictRow } from "./rows.js";

/** @import { Proof, Split } from "./trees.js" */
/** @import { Agent, Problem } from "./problem.js" */
/** @import { Row, Rows } from "./rows.js" */

/** @typedef {{ rows: Rows, lo: bigint, hi: bigint }} AgentCase */
/** @typedef {{ rows: Rows, agents: AgentCase[] }} Case */

/** @param {Problem} problem @returns {Case} */
export function rootCase({ rows, agents }) {
  return { rows, agents: agents.map(({ rows, H }) => ({ rows, lo: 0n, hi: H })) };
}

/** The two cases below a split of an outer tree.
 * @param {Problem} problem @param {Proof} proof @param {Split} split @param {Case} parent @returns {[Case, Case]} */
export function outerSubcases(problem, proof, split, parent) {
  if (split.agents === null) {
    const [few, many] = rowsBelow(problem, split, parent.rows);
    return [
      { rows: few, agents: parent.agents },
      { rows: many, agents: parent.agents },
    ];
  }
  ruleTwins(problem, proof, split.agents, parent, split.where);
  const [few, many] = [parent.agents.slice(), parent.agents.slice()];
  for (const k of split.agents) {
    const [first, second] = agentSubcases(problem, problem.agents[k], split, parent.agents[k]);
    few[k] = first;
    if (k === split.agents[0]) many[k] = second;
  }
  return [
    { rows: parent.rows, agents: few },
    { rows: parent.rows, agents: many },
  ];
}

/** The two cases of an agent below a split.
 * @param {Problem} problem @param {Agent} agent @param {Split} split @param {AgentCase} parent
 * @returns {[AgentCase, AgentCase]} */
export function agentSubcases(problem, agent, split, parent) {
  const { rows, lo, hi } = parent;
  if (split.goods === null && split.row === null) {
    ruleRange(agent, split, parent);
    return [
      { rows, lo, hi: split.atMost },
      { rows, lo: split.atMost + agent.d, hi },
    ];
  }
  const [few, many] = rowsBelow(problem, split, rows);
  return [
    { rows: few, lo, hi },
    { rows: many, lo, hi },
  ];
}

/** The rows of the two cases below a split on goods or on a row.
 * @param {Problem} problem @param {Split} split @param {Rows} rows */
function rowsBelow({ instance, everyone }, split, rows) {
  const { goods, atMost } = split;
  if (goods === null) return ruleNarrow(split, rows).map((row) => rows.withNarrowed(Number(split.row), row));
  const count = { agents: everyone, goods, sizes: goods.map(() => 1n) };
  const { floor, ceiling } = extremesOf(instance, goods, count.sizes);
  return [strictRow(count, floor, atMost), strictRow(count, atMost + 1n, ceiling)].map((row) => rows.withAppended(row));
}

/** @param {Problem} problem @param {Proof} proof @param {number[]} agents @param {Case} here @param {string} where */
function ruleTwins({ instance, areAlike, meter }, { claim }, [i, ...others], here, where) {
  meter.spend(3 * others.length * here.agents[i].rows.changes.length);
  const k = others.find((k) => claim === "draw" || !areAlike(i, k) || !areSameCase(here.agents[i], here.agents[k]));
  if (k !== undefined) {
    const [one, other] = [quoted(instance.agents[i]), quoted(instance.agents[k])];
    throw new Broken("proof.twins", `${where} lists ${one} and ${other}, who cannot swap bundles`);
  }
}

/** @param {AgentCase} one @param {AgentCase} other */
function areSameCase(one, other) {
  if (one.lo !== other.lo || one.hi !== other.hi || one.rows.isNarrowed || other.rows.isNarrowed) return false;
  const [these, those] = [one.rows.changes, other.rows.changes];
  return these.length === those.length && these.every(({ row }, at) => areSameRow(row, those[at].row));
}

/** @param {Row} one @param {Row} other */
function areSameRow({ goods, a, b }, other) {
  if (a !== other.a || b !== other.b || goods.length !== other.goods.length) return false;
  return goods === other.goods || goods.every((j, at) => j === other.goods[at]);
}

/** @param {Agent} agent @param {Split} split @param {AgentCase} here */
function ruleRange({ d }, { atMost, where }, { lo, hi }) {
  if (atMost < lo || atMost >= hi || atMost % d !== 0n) {
    throw new Broken("proof.range", `${where} must split at a multiple of ${d} that is at least ${lo} and below ${hi}`);
  }
}

/** Gives the row with each of its two new ranges.
 * @param {Split} split @param {Rows} rows */
function ruleNarrow({ row: r, atMost, where }, rows) {
  if (r === null || r >= rows.length) throw new Broken("proof.narrow", `${where} splits a row that its case lacks`);
  const row = rows.at(Number(r));
  const halves = [
    { ...row, b: atMost },
    { ...row, a: atMost + 1n },
  ];
  if (atMost < row.a || atMost >= row.b || halves.some((half) => allowedCorners(half).length === 0)) {
    throw new Broken("proof.narrow", `${where} must leave an allowed count from ${row.a} to ${row.b} on each side`);
  }
  return halves;
}
