/** @import { Case, Imported, SystemDocument, Unit } from "../types.js" */
import { getSystem, listSystems, putSystem, submitCase } from "../api/days.js";
import { capacityMw } from "../model/availability.js";
import { addDays, Clock, isZone, wallClock } from "../model/clock.js";
import { calendarDate, count, number } from "../model/format.js";
import { sum } from "../model/series.js";
import { dayLink } from "../routes.js";
import { h } from "../ui/dom.js";
import { field, fieldError, form, input, numberInput, select, suggestions } from "../ui/forms.js";
import { card, notice, warnings } from "../ui/parts.js";

const DAY_HOURS = [23, 24, 25];
const PERIOD_MINUTES = [60, 30, 15, 10, 5];
const DEFAULT_SECONDS = 10;

/**
 * Names a system that was read from a file, and stores it: with its day if it has one, and otherwise to await a load.
 * @param {Imported} imported
 * @param {string} fileName
 */
export async function systemForm({ case: problem, kind, notes }, fileName) {
  const taken = new Set((await listSystems()).map(({ system }) => system));
  const { loadMw } = problem.forecast;
  const periods = Array.isArray(loadMw) ? loadMw.length : 1;
  const ownMinutes = problem.system.periodMinutes ?? 60;
  const hasForecast = kind === "case" || kind === "pglib";
  const isDay = hasForecast && DAY_HOURS.includes((periods * ownMinutes) / 60);
  const ownZone = hasForecast ? (problem.system.timeZone ?? "UTC") : Intl.DateTimeFormat().resolvedOptions().timeZone;

  const name = input("system", { required: true, maxlength: 64, value: freeName(problem.name ?? fileName, taken) });
  const replaces = h("span");
  name.addEventListener("input", () => {
    const replaced = kind === "table" ? "the units of the system" : "the whole system";
    replaces.textContent = taken.has(name.value.trim()) ? `This replaces ${replaced} that has this name.` : "";
  });
  const date = input("date", { type: "date", required: true, value: addDays(wallClock(Date.now(), ownZone).date, 1) });
  const zone = input("timeZone", { required: true, value: ownZone });
  const minutes = select(
    "periodMinutes",
    PERIOD_MINUTES.map((value) => [value, `${value} minutes`]),
    ownMinutes,
  );
  minutes.disabled = isDay;
  const seconds = numberInput("timeLimitSeconds", problem.solver?.timeLimitSeconds ?? DEFAULT_SECONDS);

  const create = async () => {
    const day = { system: name.value.trim(), date: date.value };
    const clock = { timeZone: zone.value.trim(), periodMinutes: Number(minutes.value) };
    check(day, clock, isDay ? periods : null);
    const whole =
      kind === "table" && taken.has(day.system) ? onNetworkOf(await getSystem(day.system), problem) : problem;
    const solver = { ...whole.solver, timeLimitSeconds: seconds.valueAsNumber };
    const settled = { ...whole, system: { ...whole.system, ...clock }, solver };
    await (isDay ? submitCase(day, settled) : putSystem(day.system, settled));
    location.assign(dayLink(day, isDay ? "schedule" : "inputs"));
  };
  const fields = [
    field("Name", name, replaces),
    field("Day to schedule", date),
    field("Time zone", zone),
    field("Periods", minutes),
    field("Longest solve (s)", seconds),
  ];
  const content = [
    h("p", {}, contents(problem, isDay)),
    hasForecast && !isDay && notOneDay(periods, ownMinutes, kind === "case" ? fileName : ""),
    warnings(notes),
    h("div", { class: "fields" }, fields),
    suggestions(zone, ["UTC", ...Intl.supportedValuesOf("timeZone")]),
  ];
  const next = kind === "empty" ? "Go on to its prices" : "Keep the units and add a load";
  return card("Name it and choose its day", null, form(isDay ? "Schedule the day" : next, create, content).element);
}

/**
 * A table has units alone, so they take their places in the network of the system that they replace.
 * @param {SystemDocument} earlier
 * @param {Case} problem
 * @returns {Case}
 */
function onNetworkOf(earlier, problem) {
  const { network, thermalUnits = [], chpUnits = [] } = earlier.system;
  const buses = new Map([...thermalUnits, ...chpUnits].map(({ id, bus }) => [id, bus]));
  /** @param {Unit[]} [units] */
  const placed = (units) => units?.map((unit) => ({ bus: buses.get(unit.id), ...unit }));
  const { system, solver } = problem;
  return {
    ...problem,
    system: { network, ...system, thermalUnits: placed(system.thermalUnits), chpUnits: placed(system.chpUnits) },
    solver: { lookAheadHours: earlier.solver?.lookAheadHours, ...solver },
  };
}

/**
 * Refuses what would leave a system stored without its day.
 * @param {{ system: string, date: string }} day
 * @param {{ timeZone: string, periodMinutes: number }} clock
 * @param {number | null} periods of the case, if it is to be the day's inputs
 */
function check({ system, date }, { timeZone, periodMinutes }, periods) {
  if (!/^[a-z\d][\w.-]*$/i.test(system)) {
    throw fieldError(
      "system",
      "Use letters, digits, dots, hyphens and underscores, and start with a letter or a digit.",
    );
  }
  if (!isZone(timeZone)) {
    throw fieldError("timeZone", `"${timeZone}" is not a time zone such as Europe/Amsterdam.`);
  }
  const actual = Clock.ofDate(date, timeZone, periodMinutes).periods;
  if (periods !== null && periods !== actual) {
    const day = calendarDate(date, "medium");
    throw fieldError(
      "date",
      `The case has ${periods} periods, but ${day} has ${actual} in ${timeZone}. Choose another day.`,
    );
  }
}

/**
 * @param {string} wish
 * @param {Set<string>} taken
 */
function freeName(wish, taken) {
  const letters = wish.normalize("NFKD").replace(/\p{M}|\.\w+$/gu, "");
  const stem =
    letters
      .replace(/[^\w.-]+/g, "-")
      .replace(/^[_.-]+|-+$/g, "")
      .slice(0, 60) || "system";
  let name = stem;
  for (let suffix = 2; taken.has(name); suffix++) {
    name = `${stem}-${suffix}`;
  }
  return name;
}

/**
 * @param {Case} problem
 * @param {boolean} isDay
 */
function contents({ system, forecast: { markets = [] }, fleets = [] }, isDay) {
  const units = [...(system.thermalUnits ?? []), ...(system.chpUnits ?? [])];
  const parts = [
    units.length ? `${count(units.length, "unit")} of ${number(sum(units.map(capacityMw)))} MW in all` : "no units",
    system.network ? `a network of ${number(system.network.buses.length)} buses` : "",
    system.boilers?.length ? count(system.boilers.length, "boiler") : "",
    isDay ? "a day's forecast" : "",
    isDay && markets.length ? count(markets.length, "market") : "",
    isDay && fleets.length ? count(fleets.length, "fleet") : "",
  ];
  return `It holds ${new Intl.ListFormat("en-GB").format(parts.filter(Boolean))}.`;
}

/**
 * @param {number} periods
 * @param {number} minutes
 * @param {string} fileName
 */
function notOneDay(periods, minutes, fileName) {
  return notice(
    "warn",
    h("strong", {}, "This case is not one day long. "),
    `It has ${count(periods, "period")} of ${minutes} minutes, and the services schedule whole days. Solve it as it is with `,
    h("code", {}, `./gridmoth solve ${/^[\w.-]+$/.test(fileName) ? fileName : "CASE"}`),
    ", or keep its units and give them a day's load.",
  );
}
