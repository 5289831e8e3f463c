// The keys of the general and the infeasible form (V2 §2 and §7).

import { allocationIn } from "../allocation.js";
import { Malformed } from "../failures.js";
import { instanceOfVersion } from "../instance.js";
import { boolean, Fields, name, setWithin, TOP } from "../shapes.js";
import { TreeReader } from "./trees.js";

/** @typedef {ReturnType<typeof readGeneralForm>} GeneralForm */
/** @typedef {ReturnType<typeof readInfeasibleForm>} InfeasibleForm */

const COMMON = ["format", "version", "instance"];
const GENERAL_2 = [...COMMON, "allocation", "welfare", "served", "seed", "optimal"];
const GENERAL_3 = [...GENERAL_2, "breaches", "draw"];

/** @param {unknown} file @param {2 | 3} version */
export function readGeneralForm(file, version) {
  const fields = new Fields(file, TOP, version === 3 ? GENERAL_3 : GENERAL_2);
  if (fields.has("draw") && !fields.has("seed")) throw new Malformed(`${TOP} has 'draw', which needs 'seed'`);
  const instance = fields.required("instance", instanceOfVersion(version));
  const trees = new TreeReader(instance, version);
  return {
    form: /** @type {const} */ ("general"),
    instance,
    bundles: fields.required("allocation", allocationIn(instance)),
    served: fields.optional("served", trees.proofOf("served")),
    breaches: fields.optional("breaches", trees.proofOf("breaches")),
    welfare: fields.required("welfare", trees.proofOf("welfare")),
    draw: fields.optional("draw", trees.proofOf("draw")),
    seed: fields.optional("seed", name),
    optimal: fields.optional("optimal", boolean),
  };
}

/** @param {unknown} file @param {2 | 3} version */
export function readInfeasibleForm(file, version) {
  const fields = new Fields(file, TOP, [...COMMON, "infeasible"]);
  const instance = fields.required("instance", instanceOfVersion(version));
  const claim = fields.required("infeasible", (value, where) => new Fields(value, where, ["limits", "proof"]));
  return {
    form: /** @type {const} */ ("infeasible"),
    instance,
    conflict: claim.required("limits", setWithin(instance.limits.length)),
    proof: claim.optional("proof", new TreeReader(instance, version).proofOf("infeasible")),
  };
}
