// Limits and their breaches, in plain words.

import { missesOf } from "../kernel/allocation.js";
import { isAmong } from "../kernel/arithmetic.js";
import { counted, figure, listed, named } from "./words.js";

/** @import { Bundle } from "../kernel/allocation.js" */
/** @import { Instance } from "../kernel/instance.js" */
/** @import { Limit } from "../kernel/limits.js" */
/** @import { Nouns } from "./key.js" */

const MOST_BREACHES_LISTED = 5_000;

/** @param {Instance} instance @param {Limit} limit @param {Nouns} nouns */
export function limitInWords(instance, limit, nouns) {
  const demand = demandInWords(instance, limit, nouns);
  if (limit.soft === null) return demand;
  return `${demand} It may give way, at ${counted(limit.soft, "breach", "breaches")} for each one too many or too few.`;
}

/** Each count of a soft limit that misses. With `only`, just those that count this person's copies.
 * @param {Instance} instance @param {Bundle[]} bundles @param {Nouns} nouns @param {number | null} only */
export function breachesInWords(instance, bundles, nouns, only = null) {
  const sentences = [];
  for (const limit of instance.limits) {
    if (limit.soft === null || (only !== null && !isAmong(limit.agents, only))) continue;
    for (const { i, j, count, by } of missesOf(limit, bundles)) {
      if (only !== null && (i ?? only) !== only) continue;
      if (sentences.length === MOST_BREACHES_LISTED) return [...sentences, "There are more, which are not listed."];
      const who = i === null ? (limit.agents.length > 1 ? null : limit.agents[0]) : i;
      const get = who === null ? "They get" : `${named(instance.agents[who])} gets`;
      const what = j === null ? "" : ` of ${named(instance.goods[j])}`;
      const breaches = counted(limit.soft * by, "breach", "breaches");
      sentences.push(`${demandInWords(instance, limit, nouns)} ${get} ${figure(count)}${what} instead: ${breaches}.`);
    }
  }
  return sentences;
}

/** @param {Instance} instance @param {Limit} limit @param {Nouns} nouns */
function demandInWords(instance, limit, nouns) {
  const name = limit.name === null ? "" : `${named(limit.name)}: `;
  const demand = `${whoGets(instance, limit, nouns)} ${whatInWords(instance, limit, nouns)}`;
  return `${name}${demand}${limit.orNone ? ", or none" : ""}.`;
}

/** @param {Instance} instance @param {Limit} limit @param {Nouns} nouns */
function whoGets(instance, { per, agents }, { person, people }) {
  const isEach = per === "agent" || per === "pair";
  if (agents.length === instance.agents.length) return isEach ? `Each ${person} gets` : `All ${people} together get`;
  const names = listed(agents, (i) => named(instance.agents[i]));
  if (agents.length === 1) return `${names} gets`;
  return isEach ? `Each of ${names} gets` : `Together, ${names} get`;
}

/** @param {Limit} limit */
function amountInWords({ atLeast, atMost }) {
  if (atMost === null) return `at least ${figure(atLeast ?? 0n)}`;
  if (atLeast === null) return `at most ${figure(atMost)}`;
  return atLeast === atMost ? `exactly ${figure(atMost)}` : `from ${figure(atLeast)} to ${figure(atMost)}`;
}

/** @param {Instance} instance @param {Limit} limit @param {Nouns} nouns */
function whatInWords(instance, limit, nouns) {
  const { per, goods, sizes, hasSizes, atLeast, atMost } = limit;
  const [amount, isEach] = [amountInWords(limit), per === "good" || per === "pair"];
  if (limit.hasDefaultGoods && !hasSizes && goods.length !== 1) {
    const inAll = `${(atMost ?? atLeast) === 1n ? nouns.good : nouns.goods} in all`;
    const butCash = instance.payments === null ? "" : `, not counting ${named(instance.goods[instance.payments.good])}`;
    return `${amount} ${isEach ? `of each ${nouns.good}` : inAll}${butCash}`;
  }
  const names = listed(
    goods,
    (j, at) => `${named(instance.goods[j])}${hasSizes ? ` (counts ${figure(sizes[at])})` : ""}`,
  );
  if (atMost === 0n && !limit.countsCash) return `none of ${names}`;
  if (goods.length === 1) return `${amount} of ${names}`;
  return `${amount} ${isEach ? "of each of" : "from among"} ${names}`;
}
