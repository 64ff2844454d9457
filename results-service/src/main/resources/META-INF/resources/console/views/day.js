/** @import { Day, Route, Tab, View } from "../types.js" */
import { readDay } from "../api/days.js";
import { ApiError, api, send } from "../api/http.js";
import { oneAtATime } from "../api/live.js";
import { addDays, Clock } from "../model/clock.js";
import { calendarDate } from "../model/format.js";
import { cause, condition } from "../model/words.js";
import { dayLink } from "../routes.js";
import { fill, h } from "../ui/dom.js";
import {
  ageOf,
  badge,
  button,
  emptyState,
  faultList,
  loading,
  notice,
  placeholder,
  problem,
  toast,
} from "../ui/parts.js";
import { downloads } from "./downloads.js";
import { scheduleTab } from "./schedule.js";

const SOLVING_POLL_MS = 700;

/** @type {Map<string, { label: string, open: (route: Route, refresh: () => void) => Tab, pins?: boolean }>} */
const TABS = new Map([
  ["schedule", { label: "Schedule", open: scheduleTab, pins: true }],
  ["units", { label: "Units", open: secondaryTab("unitsTab"), pins: true }],
  ["revisions", { label: "Revisions", open: secondaryTab("revisionsTab") }],
  ["vehicles", { label: "Vehicles", open: secondaryTab("vehiclesTab") }],
  ["inputs", { label: "Inputs", open: secondaryTab("inputsTab") }],
]);

/**
 * @param {"unitsTab" | "revisionsTab" | "vehiclesTab" | "inputsTab"} name
 * @returns {(route: Route, refresh: () => void) => Tab}
 */
function secondaryTab(name) {
  return (route, refresh) => {
    const tab = import("./secondary.js").then((views) => views[name](route, refresh));
    return {
      element: placeholder(tab),
      show: (day) =>
        tab.then(
          ({ show }) => show(day),
          () => {},
        ),
    };
  };
}

/** @param {Route} route */
const pinnedRevision = (route) => Number(route.query.get("revision")) || null;

/**
 * @param {Route} opened
 * @returns {View}
 */
export function dayView(opened) {
  let route = opened;
  /** @type {Day | null} */
  let day = null;
  /** @type {Tab} */
  let tab;
  let shown = "";
  const facts = h("p", { class: "facts" });
  const actions = h("div", { class: "actions" });
  const tabs = h("nav", { class: "tabs", "aria-label": "Views of the day" });
  const errors = h("div");
  const notices = h("div", { class: "rows" });
  const content = h("div", {}, loading("Loading the day…"));
  const head = h(
    "header",
    { class: "page-head" },
    h(
      "div",
      {},
      h(
        "div",
        { class: "title" },
        h("h1", {}, route.system),
        datePicker(() => route),
      ),
      facts,
    ),
    actions,
  );
  const element = h("div", { class: "rows" }, head, tabs, errors, notices, content);

  /** @param {Day} next */
  const draw = (next) => {
    const state = JSON.stringify({ ...next, schedule: next.schedule?.revision });
    if (state === shown) {
      return;
    }
    shown = state;
    fill(facts, describe(next));
    fill(actions, actionsOn(next, refresh, errors));
    fill(notices, noticesOn(next, route));
    const needsSchedule = route.tab !== "inputs" && !next.schedule;
    const body = needsSchedule ? unscheduled(next) : tab.element;
    if (content.firstChild !== body) {
      fill(content, body);
    }
    tab.show(next);
  };

  const refresh = oneAtATime(async () => {
    const asked = route;
    try {
      const next = await readDay(asked, pinnedRevision(asked), day?.schedule ?? null);
      if (asked !== route || !element.isConnected) {
        return;
      }
      if (day && next.newest && next.newest.revision > (day.newest?.revision ?? 0)) {
        toast(`Revision ${next.newest.revision} has arrived. ${cause(next.newest)}.`);
      }
      day = next;
      fill(errors);
      draw(next);
      if (condition(next.status, next.newest).tone === "busy") {
        setTimeout(refresh, SOLVING_POLL_MS);
      }
    } catch (error) {
      // The page's own banner says when Gridmoth cannot be reached.
      fill(errors, !(shown && error instanceof ApiError && error.status === 0) && problem(error));
      if (!shown) {
        fill(content);
      }
    }
  }, 100);

  /** @param {Route} next */
  const open = (next) => {
    route = { ...next, tab: TABS.has(next.tab) ? next.tab : "schedule" };
    tab = (TABS.get(route.tab)?.open ?? scheduleTab)(route, refresh);
    shown = "";
    fill(tabs, tabLinks(route));
  };
  open(opened);

  return {
    element,
    title: `${opened.system}, ${calendarDate(opened.date, "medium")}`,
    refresh,
    concerns: ({ system, date }) => system === route.system && date === route.date,
    follow(next) {
      if (next.page !== "day" || next.system !== route.system || next.date !== route.date) {
        return false;
      }
      open(next);
      if (day && day.schedule?.revision === (pinnedRevision(route) ?? day.newest?.revision)) {
        draw(day);
      }
      refresh();
      return true;
    },
  };
}

/** @param {Route} route */
function tabLinks(route) {
  const revision = pinnedRevision(route);
  return [...TABS].map(([name, { label, pins }]) => {
    const href = dayLink(route, name, pins && revision ? { revision: `${revision}` } : {});
    return h("a", { href, "aria-current": name === route.tab ? "page" : null }, label);
  });
}

/** @param {() => Route} current */
function datePicker(current) {
  const { system, date } = current();
  /** @param {string} next */
  const go = (next) => location.assign(dayLink({ system, date: next }, current().tab));
  const picker = h("input", {
    type: "date",
    value: date,
    min: "1900-01-01",
    max: "2199-12-31",
    required: true,
    "aria-label": "Date",
  });
  const leave = () => picker.value !== date && picker.validity.valid && go(picker.value);
  // A date that is being typed is whole after each key, so typing ends with Enter or by leaving the field.
  let typing = false;
  picker.addEventListener("keydown", (event) => {
    typing = true;
    return event.key === "Enter" && leave();
  });
  picker.addEventListener("keyup", () => {
    typing = false;
  });
  picker.addEventListener("change", () => !typing && leave());
  picker.addEventListener("blur", leave);
  return h(
    "div",
    { class: "date-picker" },
    h("button", { type: "button", "aria-label": "The day before", click: () => go(addDays(date, -1)) }, "‹"),
    picker,
    h("button", { type: "button", "aria-label": "The day after", click: () => go(addDays(date, 1)) }, "›"),
  );
}

/** @param {Day} day */
function describe({ date, timeZone, status, newest, schedule }) {
  const hours = Clock.ofDate(date, timeZone, 15).periods / 4;
  const isNewest = schedule?.revision === newest?.revision;
  return [
    badge(isNewest ? condition(status, newest) : condition(null, schedule)),
    h("span", {}, `${calendarDate(date, "full")}, ${timeZone} time`),
    hours !== 24 && h("strong", {}, `Clocks go ${hours < 24 ? "forward" : "back"}: ${hours} hours`),
    schedule && h("span", {}, `Revision ${schedule.revision}, `, ageOf(schedule.createdAt)),
  ];
}

/**
 * @param {Day} day
 * @param {() => void} refresh
 * @param {HTMLElement} errors
 */
function actionsOn(day, refresh, errors) {
  /** @param {unknown} error */
  const report = (error) => fill(errors, problem(error));
  const outage = () => import("./secondary.js").then((views) => views.reportOutage(day, "", refresh), report);
  const solve = () => send("POST", api`/systems/${day.system}/days/${day.date}/solve`).then(refresh, report);
  const { powerMw, heatMw, flowMw } = day.schedule ?? {};
  return [
    day.schedule && downloads(day.schedule, report),
    (day.schedule !== null || day.status?.state === "FAILED") && button("Solve again", solve),
    Object.keys({ ...powerMw, ...heatMw, ...flowMw }).length > 0 && button("Report an outage", outage, "primary"),
  ];
}

/**
 * @param {Day} day
 * @param {Route} route
 */
function noticesOn({ status, newest, schedule }, route) {
  const stuck = status?.state === "FAILED" || (status?.state === "WAITING" && newest !== null);
  const isOlder = schedule && newest && schedule.revision !== newest.revision;
  return [
    stuck &&
      notice(
        status.state === "FAILED" ? "bad" : "warn",
        h("strong", {}, newest ? "This schedule is out of date. " : "The day has no schedule. "),
        status.errors.length ? ["Its inputs do not fit:", faultList(status.errors)] : status.detail,
      ),
    !status && notice("warn", "The optimizer does not answer, so newer inputs may be waiting."),
    isOlder &&
      notice(
        "busy",
        `This is revision ${schedule.revision} of ${newest.revision}. `,
        h("a", { href: dayLink(route, route.tab) }, "Show the newest"),
      ),
  ];
}

/** @param {Day} day */
function unscheduled(day) {
  const { status } = day;
  if (condition(status, null).tone === "busy") {
    return loading("Solving the day. The schedule appears here as soon as it is ready.");
  }
  const action = status?.waitingFor.includes("system")
    ? h("a", { class: "button primary", href: "#/new" }, "Set up a system")
    : h("a", { class: "button primary", href: dayLink(day, "inputs") }, "Add this day's inputs");
  return emptyState(
    "No schedule yet",
    status?.state === "WAITING" ? status.detail : "No revision of this day is stored.",
    action,
  );
}
