// The depth of the trees, and the table of work on limits and leaves (V2 §9). No proof depends on this file.

import { abs, bits, max, tally } from "../arithmetic.js";
import { LIMIT_2, within } from "../failures.js";
import { isStrict } from "../limits.js";
import { endsWithCases } from "../trees.js";

/** @import { GeneralForm, InfeasibleForm } from "./certificate.js" */
/** @import { Limit } from "../limits.js" */
/** @import { Meter } from "../meter.js" */
/** @import { Agent, Problem } from "./problem.js" */
/** @import { Row } from "./rows.js" */
/** @import { Leaf, Piece, Split } from "./trees.js" */

/** @param {GeneralForm | InfeasibleForm} file @param {Meter} meter */
export function countInAdvance(file, meter) {
  const proofs = file.form === "general" ? [file.served, file.breaches, file.welfare, file.draw] : [file.proof];
  for (const { nodes } of proofs.filter((proof) => proof !== null)) {
    checkDepth(nodes);
    for (const node of nodes) if (!node.isSplit) node.trees.forEach(checkDepth);
  }
  meter.spend(tally(file.instance.limits.map(workOfLimit)));
}

/** @param {(Split | Leaf | Piece)[]} nodes */
function checkDepth(nodes) {
  for (const [, depth] of endsWithCases(nodes, 0, (_, above) => [above + 1, above + 1])) {
    within(depth, LIMIT_2.DEPTH, "the depth of a tree");
  }
}

/** @param {Limit} limit */
function workOfLimit(limit) {
  const { per, agents, goods, atLeast } = limit;
  const forAGood = per === "good" || (per === "pair" && !isStrict(limit)) ? 200 : 20;
  const forAPair = per === "pair" && atLeast !== null ? 40 : 3;
  return 40 * agents.length + forAGood * goods.length + forAPair * agents.length * goods.length;
}

/** The work on one leaf, which counts more where its numbers are long. */
export class LeafMeter {
  /** @param {Problem} problem @param {Leaf} leaf */
  constructor({ meter, h }, { unit, bonus, fine, toll, prices, trees }) {
    const pieces = trees.flat().filter((node) => !node.isSplit);
    const multipliers = [...prices, ...pieces.flatMap(({ pairs }) => pairs)];
    const inMultipliers = multipliers.flatMap(({ z, links }) => [z, ...links.map(({ e }) => e)]);
    const b = bits(
      [unit, bonus, fine, toll, ...pieces.map(({ slope }) => slope), ...inMultipliers].map(abs).reduce(max),
    );
    this.widthInTenths = 10 + Math.floor(((b + 100) * (h + 60)) / 2_000);
    this.meter = meter;
  }

  /** @param {number} units */
  spend(units) {
    this.meter.spend(Math.floor((this.widthInTenths * units) / 10));
  }

  /** @param {Problem} problem @param {Leaf} leaf */
  forLeaf({ agents }, { prices }) {
    this.spend(50 * prices.length);
    for (const { groups } of agents) this.spend(3 * groups.length);
  }

  /** @param {Agent} agent @param {Piece} piece */
  forPiece({ cells, notSimple }, { pairs }) {
    this.spend(100 + 2 * cells.length + 50 * pairs.length + 20 * notSimple.goods + 3 * notSimple.entries);
  }

  /** @param {Agent} agent @param {bigint} t @param {bigint[]} q  Without the toll */
  forToll({ cells }, t, q) {
    const gaining = cells.filter((cell, j) => t * (typeof cell === "bigint" ? cell : cell[0]) > q[j]);
    this.spend(2 * cells.length + 10 * gaining.length);
  }

  /** @param {Row} row */
  forAdding({ goods }) {
    this.spend(10 + 2 * goods.length);
  }
}
