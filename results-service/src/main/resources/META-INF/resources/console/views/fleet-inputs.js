/** @import { Day, PowerSystem, Tab } from "../types.js" */
import { listFleets } from "../api/days.js";
import { api, send } from "../api/http.js";
import { Clock } from "../model/clock.js";
import { count } from "../model/format.js";
import { sampleSessions } from "../model/samples.js";
import { fill, h, newestOnly } from "../ui/dom.js";
import { dropZone, field, fieldError, form, input, numberInput, select } from "../ui/forms.js";
import { bullets, button, card, notice, problem, toast, warnings } from "../ui/parts.js";
import { readingOptions } from "../ui/reading-options.js";
import { sampleButton } from "../ui/save.js";
import { busField } from "./bus-field.js";
import { settingsFields, settingsForm } from "./fleet-settings.js";

/** @typedef {{ accepted: number, rejected: { line: number, reason: string }[], warnings: string[] }} Receipt */

/** The hours in which the share of plugged-in vehicles is the daytime one. */
const DAYTIME = { from: "07:00", until: "18:00" };

/**
 * The day's fleets, and the forms that add one.
 * @param {Day} day
 * @param {PowerSystem} system
 * @param {() => void} refresh
 * @returns {Tab}
 */
export function fleetInputs(day, system, refresh) {
  const list = h("div");
  const settings = h("div");
  const newest = newestOnly();
  /** @param {unknown} error */
  const report = (error) => fill(list, problem(error));
  const changed = () => {
    fill(settings);
    show();
    refresh();
  };
  /** @param {string} id */
  const remove = (id) =>
    confirm(`Remove the fleet ${id} from this day?`) &&
    send("DELETE", api`/fleets/${day.system}/${id}/days/${day.date}`).then(changed, report);
  /** @param {string} id */
  const edit = (id) => settingsForm(day, system, id, changed).then((element) => fill(settings, element), report);
  const show = () =>
    newest(listFleets(day)).then((fleets) => {
      const items = fleets.map(({ id, sessions }) =>
        h(
          "li",
          {},
          h("strong", {}, id),
          sessions && h("span", { class: "note" }, "Charging sessions"),
          sessions && button("Settings", () => edit(id), "small"),
          button("Remove", () => remove(id), "small"),
        ),
      );
      fill(
        list,
        items.length ? h("ul", { class: "fleets" }, items) : h("p", { class: "note" }, "This day has no fleet."),
      );
    }, report);
  return {
    element: card(
      "Fleets",
      null,
      list,
      settings,
      h(
        "details",
        { name: "fleet" },
        h("summary", {}, "Add a fleet of like vehicles"),
        populationForm(day, system, changed),
      ),
      h(
        "details",
        { name: "fleet" },
        h("summary", {}, "Add charging sessions from a file"),
        sessionsForm(day, system, changed),
      ),
    ),
    show,
  };
}

/**
 * @param {Day} day
 * @param {PowerSystem} system
 * @param {() => void} changed
 */
function populationForm(day, system, changed) {
  const bus = busField(system);
  const name = input("fleet", { value: "cars", required: true });
  const vehicles = numberInput("vehicles", 5000, { min: 1, step: 1 });
  const battery = numberInput("batteryKwh", 60);
  const charger = numberInput("chargerKw", 7.4);
  const driving = numberInput("dailyDrivingKwh", 8);
  const night = numberInput("pluggedInAtNight", 90, { max: 100 });
  const daytime = numberInput("pluggedInShare", 30, { max: 100 });
  const discharge = numberInput("dischargeShare", 25, { max: 100 });
  const efficiency = numberInput("chargeEfficiency", 92, { min: 1, max: 100 });
  const mode = select("mode", [
    ["optimised", "When it is cheapest"],
    ["uncontrolled", "On coming home"],
  ]);
  const add = async () => {
    const { times } = Clock.ofDate(day.date, day.timeZone, day.periodMinutes ?? 60);
    const population = {
      vehicles: vehicles.valueAsNumber,
      batteryKwh: battery.valueAsNumber,
      chargerKw: charger.valueAsNumber,
      dailyDrivingKwh: driving.valueAsNumber,
      pluggedInShare: times
        .slice(0, -1)
        .map((time) => (time >= DAYTIME.from && time < DAYTIME.until ? daytime : night).valueAsNumber / 100),
      dischargeShare: discharge.valueAsNumber / 100,
      chargeEfficiency: efficiency.valueAsNumber / 100,
      dischargeEfficiency: efficiency.valueAsNumber / 100,
      mode: mode.value,
    };
    await send("PUT", api`/fleets/${day.system}/${name.value.trim()}/days/${day.date}`, { population, ...bus.value() });
    toast(`Added the fleet ${name.value}.`);
    changed();
  };
  const fields = [
    field("Fleet name", name),
    field("Vehicles", vehicles),
    field("They charge", mode),
    field("Battery (kWh)", battery),
    field("Charger (kW)", charger),
    field("Daily driving (kWh)", driving),
    field("Plugged in at night (%)", night),
    field("Plugged in by day (%)", daytime, `${DAYTIME.from} to ${DAYTIME.until}`),
    field("Allow discharge (%)", discharge),
    field("Efficiency each way (%)", efficiency),
    bus.element,
  ];
  return form("Add the fleet", add, h("div", { class: "fields" }, fields)).element;
}

/**
 * @param {Day} day
 * @param {PowerSystem} system
 * @param {() => void} changed
 */
function sessionsForm(day, system, changed) {
  const settings = settingsFields(system);
  const name = input("fleet", { value: "sessions", required: true });
  const options = readingOptions(["column", "charger-kw", "time-zone", "date-order", "decimal", "encoding", "sheet"]);
  const outcome = h("div", { class: "rows" });
  /** @type {File | undefined} */
  let chosen;
  const zone = dropZone("Drop a file of sessions", "A row for each, with its arrival, departure and energy", (file) => {
    chosen = file;
  });
  const add = async () => {
    fill(outcome);
    if (!chosen) {
      throw fieldError("", "Choose a file first.");
    }
    const { connectionKw, dischargeCostPerMwh, bus } = settings.value();
    const stated = Object.entries({ "connection-kw": connectionKw, "discharge-cost-per-mwh": dischargeCostPerMwh, bus })
      .filter(([, value]) => value !== undefined)
      .map(([parameter, value]) => [parameter, `${value}`]);
    /** @type {Receipt} */
    const receipt = await send(
      "POST",
      `${api`/fleets/${day.system}/${name.value.trim()}/sessions`}?${options.query(Object.fromEntries(stated))}`,
      chosen,
    );
    const rejected = receipt.rejected.map(({ line, reason }) => `Line ${line}: ${reason}`);
    fill(
      outcome,
      receipt.accepted > 0 &&
        notice("good", `Accepted ${count(receipt.accepted, "session")}. Each counts for the days of its own stay.`),
      rejected.length > 0 && notice("warn", `Left out ${count(rejected.length, "row")}:`, bullets(rejected)),
      warnings(receipt.warnings),
    );
    changed();
  };
  const fields = h("div", { class: "fields" }, field("Name of their fleet", name), settings.elements);
  const sample = h(
    "p",
    { class: "note" },
    sampleButton("sessions.csv", () => sampleSessions(Clock.ofDate(day.date, day.timeZone, 60))),
  );
  return form("Add the sessions", add, [zone, sample, fields, options.element, outcome]).element;
}
