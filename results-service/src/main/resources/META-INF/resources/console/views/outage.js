/** @import { Child, Day, Forecast, PowerSystem } from "../types.js" */
import { getSystem } from "../api/days.js";
import { api, get, send } from "../api/http.js";
import { capacityMw, ratingMw, withChange } from "../model/availability.js";
import { Clock } from "../model/clock.js";
import { expand, rowOf } from "../model/series.js";
import { fill, h } from "../ui/dom.js";
import { field, fieldError, form, input, numberInput, select, suggestions } from "../ui/forms.js";
import { button, loading, notice, problem, toast } from "../ui/parts.js";

/**
 * Opens the dialog that takes a unit or a line out of service, derates it or brings it back.
 * @param {Day} day
 * @param {string} id the unit or line to start with
 * @param {() => void} refresh
 */
export async function reportOutage(day, id, refresh) {
  const body = h("div", { class: "rows" }, loading("Loading the units…"));
  const dialog = h("dialog", { "aria-label": "Report an outage" }, h("h2", {}, "Report an outage"), body);
  const close = () => dialog.close();
  dialog.addEventListener("close", () => dialog.remove());
  addEventListener("hashchange", close, { once: true });
  document.body.appendChild(dialog).showModal();
  /** @param {Child} reason */
  const giveUp = (reason) => fill(body, reason, h("div", { class: "actions" }, button("Close", close)));
  try {
    const { system } = await getSystem(day.system);
    const clock = Clock.ofDate(day.date, day.timeZone, system.periodMinutes ?? 60);
    if (capacities(system).size === 0) {
      giveUp(notice("warn", `${day.system} has no units or lines that could be out.`));
    } else if (firstOpenPeriod(clock) === clock.periods) {
      giveUp(notice("warn", "Every period of this day has begun. Report the outage for the next day."));
    } else {
      fill(body, outageForm(day, clock, system, id, close, refresh));
      body.querySelector("input")?.focus();
    }
  } catch (error) {
    giveUp(problem(error));
  }
}

/**
 * What each unit, line and link has available when it is in full service.
 * @param {PowerSystem} system
 */
function capacities({ thermalUnits = [], chpUnits = [], boilers = [], network }) {
  const units = [...thermalUnits, ...chpUnits, ...boilers];
  const lines = [...(network?.lines ?? []), ...(network?.links ?? [])];
  return new Map([
    ...units.map((unit) => /** @type {const} */ ([unit.id, capacityMw(unit)])),
    ...lines.map((line) => /** @type {const} */ ([line.id, ratingMw(line)])),
  ]);
}

/**
 * A day that has not begun, or is over, is solved whole.
 * @param {Clock} clock
 */
function firstOpenPeriod(clock) {
  const position = clock.position(Date.now());
  return position > 0 && position < clock.periods ? Math.ceil(position) : 0;
}

/**
 * @param {Day} day
 * @param {Clock} clock
 * @param {PowerSystem} system
 * @param {string} id
 * @param {() => void} close
 * @param {() => void} refresh
 */
function outageForm(day, clock, system, id, close, refresh) {
  const assets = capacities(system);
  const kind = system.network ? "Unit or line" : "Unit";
  const first = firstOpenPeriod(clock);
  /** @type {[number, string][]} */
  const boundaries = [...clock.labels.entries()].slice(first);
  const name = input("unit", { required: true, value: id, placeholder: "Type or choose its id" });
  const state = select("state", [
    ["out", "Out of service"],
    ["derated", "Derated"],
    ["back", "Back in service"],
  ]);
  const derated = numberInput("availableMw", 0);
  const deratedField = field("Available MW", derated);
  const from = select("from", boundaries.slice(0, -1));
  const until = select("until", boundaries.slice(1), clock.periods);
  const showDerating = () => {
    derated.disabled = state.value !== "derated";
    deratedField.hidden = derated.disabled;
  };
  state.addEventListener("change", showDerating);
  showDerating();

  const report = async () => {
    const asset = name.value;
    const capacity = assets.get(asset);
    if (capacity === undefined) {
      throw fieldError("unit", `There is no ${kind.toLowerCase()} "${asset}" in ${day.system}.`);
    }
    const mw = { derated: derated.valueAsNumber, back: capacity }[state.value] ?? 0;
    const change = { from: Number(from.value), until: Number(until.value), mw };
    if (change.until <= change.from) {
      throw fieldError("until", "The end must come after the start.");
    }
    const url = api`/forecasts/${day.system}/${day.date}`;
    /** @type {Forecast} */
    const forecast = await get(url);
    const present = rowOf(forecast.availableMw, asset) ?? capacity;
    const availableMw = withChange(present, clock.periods, change);
    if (expand(present, clock.periods).every((value, t) => value === availableMw[t])) {
      throw fieldError("state", "The schedule already assumes this.");
    }
    await send("PUT", `${url}/availability/${encodeURIComponent(asset)}`, { availableMw });
    close();
    toast(`Reported ${asset} for ${clock.span(change.from, change.until - 1)}. The day is being solved again.`);
    refresh();
  };
  const fields = [
    field(kind, name),
    suggestions(name, [...assets.keys()]),
    h("div", { class: "fields" }, field("State", state), deratedField),
    h("div", { class: "fields" }, field("From", from), field("Until", until)),
    first > 0 && h("p", { class: "note" }, "Periods that have begun keep their values."),
  ];
  return form("Report and reschedule", report, fields, button("Cancel", close)).element;
}
