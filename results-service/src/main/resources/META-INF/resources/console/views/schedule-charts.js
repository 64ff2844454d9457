/** @import { Clock } from "../model/clock.js" */
/** @import { Dispatch, Schedule } from "../types.js" */
import { reserveLayers } from "../model/commitment.js";
import { count, number, percent, range } from "../model/format.js";
import { heatLayers, plants, powerLayers } from "../model/layers.js";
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
  const label = "Generation and load";
  const chart = new DayChart({
    label,
    unit: "MW",
    clock,
    size,
    frozen: schedule.frozenPeriods,
    layers: powerLayers(schedule),
  });
  return card(label, "MW", chart);
}

/**
 * @param {Schedule} schedule
 * @param {Clock} clock
 */
export function priceCard({ pricePerMwh, frozenPeriods }, clock) {
  return marginalCostCard("Price", "load", pricePerMwh, frozenPeriods, clock);
}

/**
 * @param {Schedule} schedule
 * @param {Clock} clock
 */
export function reserveCards(schedule, clock) {
  const layers = reserveLayers(schedule);
  const { reservePricePerMwh: prices, frozenPeriods: frozen } = schedule;
  return (
    layers.length > 0 &&
    h(
      "div",
      { class: "cards" },
      card("Reserve", "MW", new DayChart({ label: "Reserve", unit: "MW", clock, frozen, layers })),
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
 */
function marginalCostCard(label, subject, values, frozen, clock) {
  const known = values.filter((price) => price !== null);
  const summary = known.length ? range(known) : "none";
  const layers = [{ label: `Marginal cost of ${subject}`, color: "var(--price)", values, summary }];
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
  return layers.length > 0 && card("Heat", "MW", new DayChart({ label: "Heat", unit: "MW", clock, frozen, layers }));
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
      plants(schedule, dispatch).units.map(([, mw]) => mw),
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
  return card(
    label,
    "MW from all units",
    new DayChart({ label, unit: "MW", clock, frozen: schedule.frozenPeriods, floating: true, layers }),
    h(
      "p",
      { class: "note" },
      `The day costs ${number(Math.min(...costs))} to ${number(Math.max(...costs))}`,
      totals.expectedCost !== undefined && `, and ${number(totals.expectedCost)} on average`,
      `. The chance of a shortfall is ${percent(totals.shortfallProbability ?? 0)}.`,
    ),
  );
}
