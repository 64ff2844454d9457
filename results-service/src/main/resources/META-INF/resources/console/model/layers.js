/** @import { Dispatch, Layer, Schedule } from "../types.js" */
import { count } from "./format.js";
import { PowerUnit } from "./power-unit.js";
import { expand, isNoticeable, minus, negative, positive, rowOf, sum, sumRows } from "./series.js";

/** @typedef {[id: string, mw: number[]]} Row */
/** @typedef {Omit<Layer, "values"> & { values: number[] }} Band */

const MOST_UNITS = 10;
const UNIT_GROUPS = 6;
const MOST_RENEWABLES = 3;
const MOST_MARKETS = 3;
/** Less curtailment than this would not show in a chart or in the renewables' total. */
const LEAST_CURTAILED_SHARE = 1e-4;

/**
 * Rows by their energy, largest first, without those that are idle all day.
 * @param {Row[]} rows
 */
function ranked(rows) {
  return rows
    .filter(([, mw]) => isNoticeable(mw))
    .map((row) => ({ row, energy: sum(row[1]) }))
    .sort((a, b) => b.energy - a.energy);
}

/**
 * A few units stand for themselves, in an order that no revision changes. Many are ranked by energy, and cut into groups that make about the same.
 * @param {Row[]} rows
 * @param {number} periods
 * @returns {Row[]}
 */
export function groupUnits(rows, periods) {
  const units = ranked(rows);
  if (units.length <= MOST_UNITS) {
    return rows.filter(([, mw]) => isNoticeable(mw));
  }
  /** @type {Row[]} */
  const groups = [];
  let left = sum(units.map(({ energy }) => energy));
  /** @type {Row[]} */
  let members = [];
  let held = 0;
  units.forEach(({ row, energy }, rank) => {
    members.push(row);
    held += energy;
    const groupsLeft = UNIT_GROUPS - groups.length;
    if (rank === units.length - 1 || (groupsLeft > 1 && held >= left / groupsLeft)) {
      const label = groups.length === 0 ? `${members.length} largest units` : `Next ${members.length} units`;
      const mw = sumRows(
        members.map(([, values]) => values),
        periods,
      );
      groups.push([members.length === 1 ? row[0] : label, mw]);
      left -= held;
      held = 0;
      members = [];
    }
  });
  return groups;
}

/**
 * Shades of one hue differ in lightness, which every kind of colour vision can tell apart.
 * @param {Row[]} rows
 * @param {"unit" | "renewable" | "market" | "heat"} hue
 * @returns {Band[]}
 */
export function shaded(rows, hue) {
  return rows.map(([label, values], index) => {
    const share = Math.round((100 * index) / Math.max(rows.length - 1, 2));
    return { label, values, color: `color-mix(in oklab, var(--${hue}-first), var(--${hue}-last) ${share}%)` };
  });
}

/**
 * Stacks bands outwards from zero, each on the side of its sign, and leaves out the empty ones.
 * @param {Band[]} bands none of which changes sign
 * @param {number} periodHours
 * @param {PowerUnit} [unit]
 * @returns {Layer[]} from the top down
 */
export function stack(bands, periodHours, unit = PowerUnit.MW) {
  /** @param {number} sign */
  const side = (sign) => {
    /** @type {number[]} */
    let edge = [];
    return bands
      .filter(({ values }) => isNoticeable(values) && Math.sign(sum(values)) === sign)
      .map((band) => {
        const inner = band.values.map((_, t) => edge[t] ?? 0);
        edge = band.values.map((value, t) => value + (inner[t] ?? 0));
        const summary = unit.energy(sum(band.values) * periodHours);
        return { summary, ...band, low: sign > 0 ? inner : edge, high: sign > 0 ? edge : inner };
      });
  };
  return [...side(1).reverse(), ...side(-1)];
}

/**
 * @param {string} label
 * @param {number[]} values
 * @param {number} periodHours
 * @param {PowerUnit} unit
 * @returns {Layer}
 */
export function demandLine(label, values, periodHours, unit) {
  return { label, values, color: "var(--ink)", summary: unit.energy(sum(values) * periodHours) };
}

/**
 * Unserved and surplus power. On a network one bus can be short while another has too much, and the two do not cancel.
 * @param {Dispatch} dispatch
 */
export function powerMismatch({ shortfall: { powerMw, busMw = {} } }) {
  const rows = Object.keys(busMw).length ? Object.values(busMw) : [powerMw];
  return {
    unserved: sumRows(rows.map(positive), powerMw.length),
    surplus: sumRows(rows.map(negative), powerMw.length),
  };
}

/**
 * @param {{ unserved: number[], surplus: number[] }} mw
 * @returns {Band[]}
 */
function mismatch({ unserved, surplus }) {
  return [
    { label: "Unserved", values: unserved, color: "var(--shortfall)" },
    { label: "Surplus", values: surplus, color: "var(--shortfall)", hatched: true },
  ];
}

/**
 * Purchases above zero, and sales below it.
 * @param {Schedule} schedule
 * @returns {Band[]}
 */
function marketBands({ marketMw = {}, lossMw }) {
  const markets = Object.entries(marketMw);
  /**
   * @param {string} verb
   * @param {(mw: number[]) => number[]} part
   */
  const side = (verb, part) => {
    /** @type {Row[]} */
    const rows = markets.map(([id, mw]) => [`${verb} ${id}`, part(mw)]);
    const all = sumRows(
      rows.map(([, mw]) => mw),
      lossMw.length,
    );
    return shaded(rows.length > MOST_MARKETS ? [[`${verb} ${count(rows.length, "market")}`, all]] : rows, "market");
  };
  return [...side("Bought from", positive), ...side("Sold to", negative).map((band) => ({ ...band, hatched: true }))];
}

/**
 * A dispatch's power rows, parted into units and renewables.
 * @param {Schedule} schedule
 * @param {Dispatch} [dispatch] one of its scenarios
 */
export function plants(schedule, dispatch = schedule) {
  const rows = Object.entries(dispatch.powerMw);
  /** @param {Row} row */
  const isRenewable = ([id]) => rowOf(schedule.renewableAvailableMw, id) !== undefined;
  return { units: rows.filter((row) => !isRenewable(row)), renewables: rows.filter(isRenewable) };
}

/**
 * The renewables' power in each period.
 * @param {Schedule} schedule
 */
export function renewableMw(schedule) {
  const periods = schedule.lossMw.length;
  const used = sumRows(
    plants(schedule).renewables.map(([, mw]) => mw),
    periods,
  );
  const available = Object.values(schedule.renewableAvailableMw).map((series) => expand(series, periods));
  const curtailed = positive(minus(sumRows(available, periods), used));
  return { used, curtailed: sum(curtailed) > LEAST_CURTAILED_SHARE * sum(used) ? curtailed : curtailed.map(() => 0) };
}

/**
 * Supply above zero, and what else takes power below it. Apart from curtailment, they add up to the load.
 * @param {Schedule} schedule
 * @returns {Layer[]}
 */
export function powerLayers(schedule) {
  const periods = schedule.lossMw.length;
  const hours = schedule.periodMinutes / 60;
  const { units, renewables } = plants(schedule);
  const { used, curtailed } = renewableMw(schedule);
  const running = renewables.filter(([, mw]) => isNoticeable(mw));
  const fleets = Object.values(schedule.fleetMw);
  const drawn = fleets.map((mw) => mw.map((value) => -value));
  /** @type {Row[]} */
  const giving = units.map(([id, mw]) => [id, positive(mw)]);
  const taking = units.map(([, mw]) => negative(mw));
  const bands = [
    ...shaded(groupUnits(giving, periods), "unit"),
    ...shaded(running.length > MOST_RENEWABLES ? [[count(running.length, "renewable"), used]] : running, "renewable"),
    ...marketBands(schedule),
    { label: "Units drawing", values: sumRows(taking, periods), color: "var(--unit-first)", hatched: true },
    { label: "Fleets discharging", values: sumRows(drawn.map(positive), periods), color: "var(--fleet)" },
    { label: "Losses", values: negative(schedule.lossMw.map((mw) => -mw)), color: "var(--loss)" },
    { label: "Fleets charging", values: sumRows(drawn.map(negative), periods), color: "var(--fleet)", hatched: true },
    ...mismatch(powerMismatch(schedule)),
    { label: "Curtailed", values: curtailed, color: "var(--renewable-first)", hatched: true },
  ];
  const unit = PowerUnit.of(schedule);
  const load = expand(schedule.loadMw, periods);
  const areas = stack(bands, hours, unit);
  return areas.length && !isNoticeable(load) ? areas : [demandLine("Load", load, hours, unit), ...areas];
}

/**
 * @param {Schedule} schedule
 * @returns {Layer[]}
 */
export function heatLayers(schedule) {
  const periods = schedule.lossMw.length;
  const hours = schedule.periodMinutes / 60;
  const makers = shaded(groupUnits(Object.entries(schedule.heatMw), periods), "heat");
  const unit = PowerUnit.of(schedule);
  const short = schedule.shortfall.heatMw;
  const bands = stack([...makers, ...mismatch({ unserved: positive(short), surplus: negative(short) })], hours, unit);
  return bands.length ? [demandLine("Demand", expand(schedule.heatDemandMw, periods), hours, unit), ...bands] : [];
}
