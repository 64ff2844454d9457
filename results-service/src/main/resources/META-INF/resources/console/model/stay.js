/** @import { Plan } from "../types.js" */
import { sum } from "./series.js";

/**
 * A vehicle's stay from the period of its arrival, as far as it is planned.
 * @typedef {ReturnType<typeof joinStay>} Stay
 */

/**
 * Joins a day's plan with the days before it and with what it expects after midnight. One day alone would mislead: a
 * night that is put off until the morning saves on its first day, and costs on its second.
 * @param {Plan} plan
 * @param {Plan[]} earlier a day without a plan counts as idle
 */
export function joinStay(plan, earlier) {
  const { periodMinutes, aheadKw = [] } = plan;
  const periodMs = periodMinutes * 60_000;
  /** @param {string} instant */
  const position = (instant) => (Date.parse(instant) - Date.parse(plan.start)) / periodMs;
  const first = Math.floor(position(plan.arrival));
  const departure = Math.ceil(position(plan.departure));
  const end = Math.min(departure, plan.kw.length + aheadKw.length);
  const days = [...earlier, plan];
  /** @type {number[]} */
  const kw = new Array(end - first).fill(0);
  /** @type {(number | null)[]} */
  const socKwh = kw.map(() => null);
  for (const day of days.filter((other) => other.periodMinutes === periodMinutes)) {
    (day === plan ? [...day.kw, ...aheadKw] : day.kw).forEach((power, t) => {
      const index = position(day.start) + t - first;
      if (index in kw) {
        kw[index] = power;
        socKwh[index] = day.socKwh?.[t] ?? null;
      }
    });
  }
  /**
   * @param {"cost" | "saving"} figure
   * @param {number | null | undefined} ahead
   */
  const total = (figure, ahead) =>
    days.every((day) => typeof day[figure] === "number")
      ? sum(days.map((day) => day[figure] ?? 0)) + (ahead ?? 0)
      : null;
  return {
    plan,
    start: new Date(Date.parse(plan.start) + first * periodMs).toISOString(),
    periodMinutes,
    /** Where the plan's own day begins, in periods of the stay. */
    dayStart: -first,
    kw,
    socKwh,
    cost: total("cost", plan.aheadCost),
    // Without a plan for the day of arrival, what charging on arrival would have cost there is not known.
    saving: days.some((day) => position(day.start) <= first) ? total("saving", plan.aheadSaving) : null,
    staysOn: departure > plan.kw.length,
    isWhole: end === departure,
  };
}
