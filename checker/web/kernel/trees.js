// A binary tree, listed in preorder (V1 §8, V2 §6).

import { Broken } from "./failures.js";

/** @typedef {{ isSplit: true }} Split */
/** @typedef {{ isSplit: false }} End */

/** The rules `missing` and `extra`.
 * @param {(Split | End)[]} nodes @param {"tree" | "proof"} family @param {string} where */
export function ruleWholeTree(nodes, family, where) {
  let unfinished = 1;
  for (const node of nodes) {
    if (unfinished === 0) throw new Broken(`${family}.extra`, `${where} goes on after its tree ends`);
    unfinished += node.isSplit ? 1 : -1;
  }
  if (unfinished > 0) throw new Broken(`${family}.missing`, `${where} ends before its tree does`);
}

/** Each end of the tree, with the case that the splits above it derive from that of the root.
 * @template {Split | End} N @template Case
 * @param {N[]} nodes @param {Case} root
 * @param {(split: N & Split, parent: Case) => [Case, Case]} subcases  The cases of the first and second subtree
 * @returns {Generator<[N & End, Case]>} */
export function* endsWithCases(nodes, root, subcases) {
  const waiting = [root];
  for (const node of nodes) {
    const here = waiting.pop();
    if (here === undefined) return; // only in an array that breaks the rule `extra`
    if (node.isSplit) waiting.push(...subcases(/** @type {N & Split} */ (node), here).reverse());
    else yield [/** @type {N & End} */ (node), here];
  }
}
