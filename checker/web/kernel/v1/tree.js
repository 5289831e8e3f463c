// The tree of item prices, and its bound B_tree (V1 §8). Agents and goods are those of the main part.

import { max } from "../arithmetic.js";
import { cellsKey } from "../cells.js";
import { Broken, quoted } from "../failures.js";
import { progress } from "../progress.js";
import { endsWithCases, ruleWholeTree } from "../trees.js";
import { topOf } from "./best-bundle.js";
import { leafBound } from "./leaf.js";

/** @import { Case } from "./best-bundle.js" */
/** @import { Leaf, Split } from "./certificate.js" */
/** @import { MainPart } from "./main-part.js" */
/** @import { Steps } from "./steps.js" */

/** @param {MainPart} main @param {(Split | Leaf)[]} nodes @param {bigint} P @param {Steps} steps */
export function treeBound(main, nodes, P, steps) {
  ruleWholeTree(nodes, "tree", "item_prices");
  steps.charge(nodes.length * (main.wholeSize + 20));
  const none = main.goods.map(() => 0n);
  // Every t is below k_j by `tree.split`, so k_j can stand for hi = ∞.
  const root = { lo: main.agents.map(() => none), hi: main.agents.map(() => main.copies), free: main.copies };
  let [bound, done] = [0n, 0];
  for (const [leaf, here] of endsWithCases(nodes, root, (split, parent) => subcases(main, split, parent))) {
    progress("proof", 2 * done++, nodes.length);
    rulePrice(main, leaf);
    bound = max(bound, leafBound(main, leaf, here, P, steps));
  }
  return bound;
}

/** @param {MainPart} main @param {Split} split @param {Case} parent @returns {[Case, Case]} */
function subcases(main, split, parent) {
  ruleTwins(main, split, parent);
  ruleSplit(main, split, parent);
  const { agents, good: j, atMost: t } = split;
  const { lo, hi, free } = parent;
  const [i, listed] = [agents[0], new Set(agents)];
  return [
    { lo, hi: hi.map((most, k) => (listed.has(k) ? most.with(j, t) : most)), free },
    { lo: lo.with(i, lo[i].with(j, t + 1n)), hi, free: free.with(j, free[j] - (t + 1n - lo[i][j])) },
  ];
}

/** @param {MainPart} main @param {Split} split @param {Case} here */
function ruleTwins({ agents, caps, clipped }, split, { lo, hi }) {
  if (split.agents.length === 0) throw new Broken("tree.twins", "a split lists no agent");
  const [first, ...others] = split.agents.map((i) => [caps[i], cellsKey(clipped[i]), lo[i], hi[i]].join(";"));
  const at = others.findIndex((other) => other !== first);
  if (at >= 0) {
    const [one, other] = [quoted(agents[split.agents[0]]), quoted(agents[split.agents[at + 1]])];
    throw new Broken("tree.twins", `a split lists ${one} and ${other}, who cannot swap bundles`);
  }
}

/** @param {MainPart} main @param {Split} split @param {Case} here */
function ruleSplit({ agents, goods }, { agents: [i], good: j, atMost: t }, here) {
  if (t < here.lo[i][j] || t >= topOf(here, i, j)) {
    throw new Broken("tree.split", `a split on ${quoted(goods[j])} for ${quoted(agents[i])} does not divide its case`);
  }
}

/** @param {MainPart} main @param {Leaf} leaf */
function rulePrice({ goods }, { unit, prices }) {
  const j = prices.findIndex((price) => price < unit);
  if (j >= 0) throw new Broken("tree.price", `a leaf prices ${quoted(goods[j])} below 1`);
}
