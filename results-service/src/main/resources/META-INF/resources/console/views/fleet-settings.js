/** @import { Day, FleetSettings, PowerSystem } from "../types.js" */
import { api, get, send } from "../api/http.js";
import { h } from "../ui/dom.js";
import { field, form, input } from "../ui/forms.js";
import { toast } from "../ui/parts.js";
import { busField } from "./bus-field.js";

/**
 * The fields of what holds for a fleet of sessions on every day.
 * @param {PowerSystem} system
 * @param {FleetSettings} [present]
 */
export function settingsFields(system, present = {}) {
  const amount = { type: "number", step: "any", min: 0 };
  const limit = input("connectionKw", { ...amount, value: present.connectionKw });
  const wear = input("dischargeCostPerMwh", { ...amount, value: present.dischargeCostPerMwh || null });
  const bus = busField(system);
  bus.control.value = present.bus ?? "";
  /** @param {HTMLInputElement} control */
  const read = (control) => (control.value === "" ? undefined : control.valueAsNumber);
  return {
    elements: [
      field("Connection limit (kW)", limit),
      field("Wear per MWh", wear, "Of what they give back"),
      bus.element,
    ],
    /** @returns {FleetSettings} */
    value: () => ({
      connectionKw: read(limit),
      dischargeCostPerMwh: read(wear),
      bus: system.network ? bus.value().bus : present.bus,
    }),
  };
}

/**
 * The form that changes a fleet's settings. Those that it does not show stay as they are.
 * @param {Day} day
 * @param {PowerSystem} system
 * @param {string} fleet
 * @param {() => void} changed
 */
export async function settingsForm(day, system, fleet, changed) {
  const url = api`/fleets/${day.system}/${fleet}`;
  /** @type {FleetSettings} */
  const present = await get(url);
  const fields = settingsFields(system, present);
  const store = async () => {
    await send("PUT", url, { ...present, ...fields.value() });
    toast(`Stored the settings of ${fleet}.`);
    changed();
  };
  const content = [
    h("p", { class: "note" }, `The settings of ${fleet} hold on every day.`),
    h("div", { class: "fields" }, fields.elements),
  ];
  return form("Store the settings", store, content).element;
}
