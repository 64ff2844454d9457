/** @import { Case, Day, DayRow, DayStatus, FleetRow, Schedule, SystemDocument, SystemRow } from "../types.js" */
import { api, get, send } from "./http.js";

/** @typedef {{ system: string, date: string }} DayName */

/** @returns {Promise<SystemRow[]>} */
export async function listSystems() {
  return /** @type {{ systems: SystemRow[] }} */ (await get(api`/systems`)).systems;
}

/**
 * @param {DayName} day
 * @returns {Promise<FleetRow[]>}
 */
export async function listFleets({ system, date }) {
  return /** @type {{ fleets: FleetRow[] }} */ (await get(api`/fleets/${system}?date=${date}`)).fleets;
}

/**
 * @param {DayName} day
 * @param {number} revision
 */
export function revisionUrl({ system, date }, revision) {
  return api`/schedules/${system}/${date}/revisions/${revision}`;
}

/**
 * The case that a revision solved: empty if all its periods are frozen, and null if it cannot be read.
 * @param {Schedule} schedule
 * @returns {Promise<Partial<Case> | null>}
 */
export async function readSolvedCase(schedule) {
  return schedule.frozenPeriods < schedule.lossMw.length
    ? /** @type {Promise<Case>} */ (get(`${revisionUrl(schedule, schedule.revision)}/case`)).catch(() => null)
    : {};
}

/**
 * Reads a day. Its schedule is still shown while the optimizer, which knows its status, is away.
 * @param {DayName} name
 * @param {number | null} revision null for the newest
 * @param {Schedule | null} held a revision that need not be fetched again
 * @returns {Promise<Day>}
 */
export async function readDay(name, revision, held) {
  const { system, date } = name;
  const [{ days }, status, systems] = await Promise.all([
    /** @type {Promise<{ days: DayRow[] }>} */ (get(api`/schedules?system=${system}&from=${date}&to=${date}`)),
    /** @type {Promise<DayStatus>} */ (get(api`/systems/${system}/days/${date}`)).catch(() => null),
    listSystems().catch(() => []),
  ]);
  const newest = days[0]?.newest ?? null;
  const wanted = revision ?? newest?.revision;
  const known = systems.find((row) => row.system === system);
  /** @type {Schedule | null} */
  let schedule = null;
  if (wanted) {
    schedule = held?.revision === wanted ? held : await get(revisionUrl(name, wanted));
  }
  return {
    system,
    date,
    timeZone: known?.timeZone ?? newest?.timeZone ?? "UTC",
    periodMinutes: known?.periodMinutes ?? null,
    status: status ?? days[0]?.dayStatus ?? null,
    newest,
    schedule,
  };
}

/**
 * @param {string} name
 * @returns {Promise<SystemDocument>}
 */
export function getSystem(name) {
  return get(api`/systems/${name}`);
}

/**
 * @param {string} name
 * @param {Case} problem
 */
export function putSystem(name, { system, objective, solver }) {
  return send("PUT", api`/systems/${name}`, { system, objective, solver });
}

/**
 * Makes a case the day's inputs, and removes the day's other fleets.
 * @param {DayName} day
 * @param {Case} problem
 */
export async function submitCase(day, problem) {
  const { system, date } = day;
  const fleets = problem.fleets ?? [];
  await putSystem(system, problem);
  for (const { id } of await listFleets(day)) {
    if (!fleets.some((fleet) => fleet.id === id)) {
      await send("DELETE", api`/fleets/${system}/${id}/days/${date}`);
    }
  }
  for (const fleet of fleets) {
    await send("PUT", api`/fleets/${system}/${fleet.id}/days/${date}`, fleet);
  }
  // The forecast goes last, since a new day is not solved until it has one.
  await send("PUT", api`/forecasts/${system}/${date}`, problem.forecast);
}
