/** @import { Day, Plan } from "../types.js" */
import { addDays, wallClock } from "../model/clock.js";
import { joinStay } from "../model/stay.js";
import { ApiError, api, get } from "./http.js";

/**
 * @param {string} system
 * @param {string} fleet
 * @param {string} date
 * @param {string} session
 * @returns {Promise<Plan | null>} null if that day has no plan for the session
 */
export async function findPlan(system, fleet, date, session) {
  try {
    return await get(api`/fleets/${system}/${fleet}/days/${date}/plans/${session}`);
  } catch (error) {
    if (error instanceof ApiError && error.status === 404) {
      return null;
    }
    throw error;
  }
}

/**
 * The stay of which a plan is one day.
 * @param {Day} day
 * @param {string} fleet
 * @param {Plan} plan
 */
export async function readStay(day, fleet, plan) {
  const earlier = [];
  for (let date = wallClock(Date.parse(plan.arrival), day.timeZone).date; date < day.date; date = addDays(date, 1)) {
    earlier.push(findPlan(day.system, fleet, date, plan.session));
  }
  return joinStay(
    plan,
    (await Promise.all(earlier)).filter((found) => found !== null),
  );
}
