// Names, numbers and lists, as the page writes them.

import { shortDecimal } from "../kernel/arithmetic.js";
import { isNegative } from "../kernel/cells.js";
import { quoted } from "../kernel/failures.js";
import { hasBase } from "../kernel/instance.js";

/** @import { Instance } from "../kernel/instance.js" */

const MOST_NAMES_IN_A_SENTENCE = 12;

/** @param {string} name */
export function named(name) {
  return `“${quoted(name).slice(1, -1)}”`;
}

/** a / scale exactly, with commas between the thousands.
 * @param {bigint | number} a @param {bigint} scale */
export function figure(a, scale = 1n) {
  const [whole, ...places] = shortDecimal(BigInt(a), scale).split(".");
  return [whole.replace(/\B(?=(\d{3})+$)/g, ",").replace("-", "−"), ...places].join(".");
}

/** @param {bigint | number} count @param {string} one @param {string} several */
export function counted(count, one, several = `${one}s`) {
  return `${figure(count)} ${BigInt(count) === 1n ? one : several}`;
}

/** @template T @param {T[]} items @param {(item: T, at: number) => string} inWords */
export function listed(items, inWords) {
  const names = items.slice(0, MOST_NAMES_IN_A_SENTENCE).map(inWords);
  const last = items.length > names.length ? `${figure(items.length - names.length)} more` : names.pop();
  return names.length > 0 ? `${names.join(", ")} and ${last}` : `${last}`;
}

/** @param {string} text */
export function capitalised(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Whether goods can only lower a total from its base. Each value is then shown as a burden, without its minus sign.
 * @param {Instance} instance */
export function hasBurdens(instance) {
  const { payments, values } = instance;
  const isNoGain = values.every((cells) => cells.every((cell) => cell === 0n || isNegative(cell)));
  return payments === null && hasBase(instance) && isNoGain && values.some((cells) => cells.some(isNegative));
}
