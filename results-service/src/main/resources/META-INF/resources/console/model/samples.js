// Made-up files for a given day, which show a layout that is understood and can be used as they are.

/** @import { Clock } from "./clock.js" */

const HOUR_MS = 3_600_000;
const CARS = 12;

/**
 * @param {Clock} clock
 * @param {number} hours since the day's start
 */
function stamp(clock, hours) {
  return new Date(clock.startMs + hours * HOUR_MS).toISOString().replace(".000", "");
}

/** @param {Clock} clock */
export function sampleSeries(clock) {
  const rows = Array.from({ length: clock.periods }, (_, period) => {
    const hours = period * clock.periodHours;
    const angle = (2 * Math.PI * hours) / 24;
    const load = 760 - 170 * Math.cos(angle - 0.6) - 70 * Math.cos(2 * angle - 1.4);
    const wind = 110 + 70 * Math.cos(angle + 0.5);
    const price = 90 - 25 * Math.cos(angle - 0.8) - 40 * Math.cos(2 * angle - 1);
    return `${stamp(clock, hours)},${[load, wind, price].map(Math.round).join(",")}\n`;
  });
  return `Time,Load (MW),Wind (MW),Price (EUR/MWh)\n${rows.join("")}`;
}

/** @param {Clock} clock */
export function sampleSessions(clock) {
  const rows = Array.from({ length: CARS }, (_, car) => {
    const arrival = 1 + car;
    return `car-${car + 1},${stamp(clock, arrival)},${stamp(clock, arrival + 6 + (car % 4))},${15 + 5 * (car % 5)},11\n`;
  });
  return `id,arrival,departure,energyKwh,maxChargeKw\n${rows.join("")}`;
}
