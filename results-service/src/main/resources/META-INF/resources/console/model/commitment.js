/** @import { Layer, Schedule } from "../types.js" */
import { stack } from "./layers.js";
import { PowerUnit } from "./power-unit.js";
import { expand, isNoticeable, rowOf, sum, sumRows } from "./series.js";

/**
 * Periods in a row in which a unit is on. One that was under way before the day has no start.
 * @typedef {{ first: number, last: number, started: boolean }} Run
 */
/** @typedef {{ id: string, runs: Run[], periodsOn: number, starts: number, switches: boolean }} UnitRuns */

/**
 * The runs of each unit that may be switched, the longest-running unit first.
 * @param {Schedule} schedule
 * @returns {UnitRuns[]}
 */
export function unitRuns({ on = {}, starts }) {
  return Object.entries(on)
    .map(([id, states]) => {
      /** @type {Run[]} */
      const runs = [];
      states.forEach((state, t) => {
        const open = runs.at(-1);
        const started = Boolean(rowOf(starts, id)?.[t]);
        if (state && open?.last === t - 1 && !started) {
          open.last = t;
        } else if (state) {
          runs.push({ first: t, last: t, started });
        }
      });
      const periodsOn = sum(states);
      const started = runs.filter((run) => run.started).length;
      return { id, runs, periodsOn, starts: started, switches: started > 0 || periodsOn % states.length > 0 };
    })
    .sort((a, b) => b.periodsOn - a.periodsOn);
}

/** @param {Schedule} schedule */
export function startCount({ starts = {} }) {
  return sum(Object.values(starts).map(sum));
}

/**
 * The reserve that is held and that is lacking, stacked against the requirement; nothing if none is required.
 * @param {Schedule} schedule
 * @returns {Layer[]}
 */
export function reserveLayers(schedule) {
  const periods = schedule.lossMw.length;
  const required = expand(schedule.reserveRequiredMw ?? 0, periods);
  if (!isNoticeable(required)) {
    return [];
  }
  /** @param {boolean} ofUnits */
  const held = (ofUnits) =>
    sumRows(
      Object.entries(schedule.reserveMw ?? {})
        .filter(([id]) => Object.hasOwn(schedule.powerMw, id) === ofUnits)
        .map(([, mw]) => mw),
      periods,
    );
  const unit = PowerUnit.of(schedule);
  const bands = [
    { label: "Units", values: held(true), color: "var(--unit-first)" },
    { label: "Fleets", values: held(false), color: "var(--fleet)" },
    { label: "Lacking", values: schedule.shortfall.reserveMw ?? [], color: "var(--shortfall)", hatched: true },
  ].map((band) => ({ ...band, summary: `${unit.range(band.values)} ${unit.symbol}` }));
  return [
    { label: "Required", values: required, color: "var(--ink)", summary: `${unit.range(required)} ${unit.symbol}` },
    ...stack(bands, schedule.periodMinutes / 60),
  ];
}
