/** @import { Clock } from "../model/clock.js" */
/** @import { Dispatch, Layer, Schedule } from "../types.js" */
import { reserveLayers } from "../model/commitment.js";
import { count, number, percent, range } from "../model/format.js";
import { heatLayers, plants, powerLayers } from "../model/layers.js";
import { marketPriceLayers } from "../model/markets.js";
import { PowerUnit } from "../model/power-unit.js";
import { sumRows } from "../model/series.js";
import { DayChart } from "../ui/chart.js";
import { h } from "../ui/dom.js";
import { card } from "../ui/parts.js";

/**
 * @param {Schedule} schedule
 * @param {Clock} clock
 * @param {"large" | "small"} size
 */
export function powerCard(schedule, clock, size) {
  const label = Object.keys(schedule.powerMw).length ? "Generation and load" : "Purchases and demand";
  const unit = PowerUnit.of(schedule);
  const chart = new DayChart({
    label,
    ...unit.axis,
    clock,
    size,
    frozen: schedule.frozenPeriods,
    layers: powerLayers(schedule),
  });
  return card(label, unit.symbol, chart);
}

/**
 * @param {Schedule} schedule
 * @param {Clock} clock
 */
export function priceCard(schedule, clock) {
  const { pricePerMwh, frozenPeriods } = schedule;
  return marginalCostCard("Price", "load", pricePerMwh, frozenPeriods, clock, marketPriceLayers(schedule));
}

/**
 * @param {Schedule} schedule
 * @param {Clock} clock
 */
export function reserveCards(schedule, clock) {
  const layers = reserveLayers(schedule);
  const unit = PowerUnit.of(schedule);
  const { reservePricePerMwh: prices, frozenPeriods: frozen } = schedule;
  return (
    layers.length > 0 &&
    h(
      "div",
      { class: "cards" },
      card("Reserve", unit.symbol, new DayChart({ label: "Reserve", ...unit.axis, clock, frozen, layers })),
      prices && marginalCostCard("Reserve price", "reserve", prices, frozen, clock),
    )
  );
}

/**
 * @param {string} label
 * @param {string} subject what one more MWh of would cost
 * @param {(number | null)[]} values
 * @param {number} frozen
 * @param {Clock} clock
 * @param {Layer[]} [others]
 */
function marginalCostCard(label, subject, values, frozen, clock, others = []) {
  const known = values.filter((price) => price !== null);
  const summary = known.length ? range(known) : "none";
  const layers = [{ label: `Marginal cost of ${subject}`, color: "var(--price)", values, summary }, ...others];
  const note = known.length < values.length ? "per MWh; none in a period that is not met" : "per MWh";
  return card(label, note, new DayChart({ label, unit: "per MWh", clock, frozen, layers }));
}

/**
 * @param {Schedule} schedule
 * @param {Clock} clock
 */
export function heatCard(schedule, clock) {
  const layers = heatLayers(schedule);
  const frozen = schedule.frozenPeriods;
  const unit = PowerUnit.of(schedule);
  return (
    layers.length > 0 && card("Heat", unit.symbol, new DayChart({ label: "Heat", ...unit.axis, clock, frozen, layers }))
  );
}

/**
 * @param {Schedule} schedule
 * @param {Clock} clock
 */
export function scenarioCard(schedule, clock) {
  const { scenarios, totals } = schedule;
  if (scenarios.length === 0) {
    return null;
  }
  /** @param {Dispatch} dispatch */
  const output = (dispatch) =>
    sumRows(
      [...plants(schedule, dispatch).units.map(([, mw]) => mw), ...Object.values(dispatch.marketMw ?? {})],
      clock.periods,
    );
  const outputs = scenarios.map(output);
  const values = output(schedule);
  const layers = [
    { label: "Forecast", color: "var(--unit-first)", values },
    {
      label: `Range of ${count(scenarios.length, "scenario")}`,
      color: "var(--spread)",
      low: values.map((_, t) => Math.min(...outputs.map((mw) => mw[t] ?? 0))),
      high: values.map((_, t) => Math.max(...outputs.map((mw) => mw[t] ?? 0))),
    },
  ];
  const costs = scenarios.map((scenario) => scenario.totals.cost);
  const label = "Spread over scenarios";
  const unit = PowerUnit.of(schedule);
  return card(
    label,
    `${unit.symbol} from all units${Object.keys(schedule.marketMw ?? {}).length ? " and markets" : ""}`,
    new DayChart({ label, ...unit.axis, clock, frozen: schedule.frozenPeriods, floating: true, layers }),
    h(
      "p",
      { class: "note" },
      `The day costs ${number(Math.min(...costs))} to ${number(Math.max(...costs))}`,
      totals.expectedCost !== undefined && `, and ${number(totals.expectedCost)} on average`,
      `. The chance of a shortfall is ${percent(totals.shortfallProbability ?? 0)}.`,
    ),
  );
}
