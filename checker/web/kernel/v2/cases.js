// The case of each node of a proof, and the rules on splits (V2 §6, "Cases").

import { sum, upTo } from "../arithmetic.js";
import { Broken, quoted } from "../failures.js";

/** @import { Split } from "./certificate.js" */
/** @import { Agent, Problem } from "./problem.js" */
/** @import { OwnRow, Row } from "./rows.js" */

// A case lists only the rows that splits have appended. They follow those of V2 §4.
/** @typedef {{ appended: OwnRow[], lo: bigint, hi: bigint }} AgentCase */
/** @typedef {{ appended: Row[], agents: AgentCase[] }} Case */

/** @param {Problem} problem @returns {Case} */
export function rootCase({ agents }) {
  return { appended: [], agents: agents.map(({ H }) => ({ appended: [], lo: 0n, hi: H })) };
}

/** The two cases below a split of an outer tree.
 * @param {Problem} problem @param {Split} split @param {Case} parent @returns {[Case, Case]} */
export function outerSubcases(problem, split, parent) {
  if (split.agents === null) {
    const agents = upTo(problem.agents.length);
    const [few, many] = rowsOfSplit(problem, split.goods ?? [], split.atMost);
    return [
      { ...parent, appended: [...parent.appended, { ...few, agents }] },
      { ...parent, appended: [...parent.appended, { ...many, agents }] },
    ];
  }
  ruleTwins(problem, split.agents, parent, split.where);
  const [i, twins] = [split.agents[0], new Set(split.agents)];
  const [few, many] = agentSubcases(problem, problem.agents[i], split, parent.agents[i]); // twins have equal cases
  return [
    { ...parent, agents: parent.agents.map((own, k) => (twins.has(k) ? few : own)) },
    { ...parent, agents: parent.agents.with(i, many) },
  ];
}

/** The two cases of an agent below a split on its goods or on its total.
 * @param {Problem} problem @param {Agent} agent @param {Split} split @param {AgentCase} parent
 * @returns {[AgentCase, AgentCase]} */
export function agentSubcases(problem, agent, split, parent) {
  const { appended, lo, hi } = parent;
  if (split.goods === null) {
    ruleRange(agent, split, parent);
    return [
      { appended, lo, hi: split.atMost },
      { appended, lo: split.atMost + agent.d, hi },
    ];
  }
  const [few, many] = rowsOfSplit(problem, split.goods, split.atMost);
  return [
    { appended: [...appended, few], lo, hi },
    { appended: [...appended, many], lo, hi },
  ];
}

/** @param {Problem} problem @param {number[]} goods @param {bigint} b @returns {OwnRow[]} */
function rowsOfSplit({ instance }, goods, b) {
  const [sizes, K] = [goods.map(() => 1n), sum(goods.map((j) => instance.copies[j]))];
  return [
    { goods, sizes, lo: 0n, hi: b },
    { goods, sizes, lo: b + 1n, hi: K },
  ];
}

/** @param {Problem} problem @param {number[]} agents @param {Case} here @param {string} where */
function ruleTwins({ instance, areAlike }, [i, ...others], here, where) {
  const k = others.find((k) => !areAlike(i, k) || !areSameCase(here.agents[i], here.agents[k]));
  if (k !== undefined) {
    const [one, other] = [quoted(instance.agents[i]), quoted(instance.agents[k])];
    throw new Broken("proof.twins", `${where} lists ${one} and ${other}, who cannot swap bundles`);
  }
}

/** @param {AgentCase} a @param {AgentCase} b */
function areSameCase(a, b) {
  if (a === b) return true;
  if (a.lo !== b.lo || a.hi !== b.hi || a.appended.length !== b.appended.length) return false;
  return a.appended.every((row, at) => areSameRow(row, b.appended[at]));
}

/** @param {OwnRow} a @param {OwnRow} b */
function areSameRow(a, b) {
  return a === b || (a.lo === b.lo && a.hi === b.hi && a.goods.join() === b.goods.join());
}

/** @param {Agent} agent @param {Split} split @param {AgentCase} here */
function ruleRange({ d }, { atMost: b, where }, { lo, hi }) {
  if (b % d !== 0n || b < lo || b >= hi) {
    throw new Broken("proof.range", `${where} must split at a multiple of ${d} that is at least ${lo} and below ${hi}`);
  }
}
