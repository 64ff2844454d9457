/** @import { DayStatus, Finding, Summary, Tone, Trigger } from "../types.js" */

/** @typedef {{ label: string, tone: Tone, urgency: number, detail: string }} Condition */

const LISTED_TRIGGERS = 3;
/** Each such finding is about another line, and its period is only the first of those that it names. */
export const CONGESTION = "CONGESTION";

/**
 * How a day stands. One with an urgency above 0 needs attention.
 * @param {DayStatus | null} status
 * @param {Summary | null} newest
 * @returns {Condition}
 */
export function condition(status, newest) {
  if (status?.state === "FAILED") {
    return { label: "Failed", tone: "bad", urgency: 3, detail: status.detail };
  }
  // A revision is announced by the optimizer a moment before it is stored.
  if (
    status?.state === "SOLVING" ||
    (status?.state === "CURRENT" && (status.revision ?? 0) > (newest?.revision ?? 0))
  ) {
    return { label: "Solving", tone: "busy", urgency: 0, detail: "" };
  }
  if (status?.state === "WAITING") {
    return { label: newest ? "Out of date" : "Waiting", tone: "warn", urgency: 1, detail: status.detail };
  }
  if (newest?.status === "SHORTFALL") {
    return shortfall(newest.shortfallMwh);
  }
  return newest
    ? { label: "Feasible", tone: "good", urgency: 0, detail: "" }
    : { label: "No schedule", tone: "quiet", urgency: 0, detail: "" };
}

/**
 * @param {Summary["shortfallMwh"]} mwh
 * @returns {Condition}
 */
function shortfall(mwh) {
  if (mwh?.unserved === 0 && mwh.surplus > 0) {
    return { label: "Surplus", tone: "bad", urgency: 2, detail: "The units cannot come down as far as demand does." };
  }
  if (mwh?.unserved === 0 && mwh.reserve > 0) {
    return {
      label: "Lacks reserve",
      tone: "warn",
      urgency: 1.5,
      detail: "Demand is met, but with too little reserve.",
    };
  }
  return { label: "Shortfall", tone: "bad", urgency: 2, detail: "Supply cannot match demand in every period." };
}

/**
 * What called for a revision.
 * @param {Pick<Summary, "revision" | "triggers">} revision
 */
export function cause({ revision, triggers }) {
  if (revision === 1) {
    return "The day's first inputs";
  }
  const causes = [...new Set(triggers.map(describe))];
  const more = causes.length - LISTED_TRIGGERS;
  const text = causes.slice(0, LISTED_TRIGGERS).join(", ") + (more > 0 ? ` and ${more} more` : "");
  return text ? text.charAt(0).toUpperCase() + text.slice(1) : "The day before ended differently";
}

/** @param {Trigger} trigger */
function describe({ input, id = "" }) {
  const [, part = "", name = ""] = /^([^/]*)\/?(.*)$/s.exec(id) ?? [];
  switch (input) {
    case "system":
      return "plant data changed";
    case "telemetry":
      return "new measurements";
    case "request":
      return "asked to solve again";
    case "fleet":
    case "sessions":
      return `fleet ${id} changed`;
    case "forecast":
      if (part === "availability") {
        return `availability of ${name} changed`;
      }
      if (part === "must-run") {
        return `must-run of ${name} changed`;
      }
      if (part === "markets") {
        return `new prices for ${name}`;
      }
      return name ? `new forecast for ${name}` : `new ${part && `${part} `}forecast`;
    case "dayAfter":
      return "the next day's inputs changed";
    case "revision":
      return "the day before ended differently";
    default:
      return `${input} changed`;
  }
}

/**
 * Joins findings of one kind in consecutive periods, so that a long shortfall reads as one event.
 * @param {Finding[]} findings
 */
export function episodes(findings) {
  /** @type {{ code: string, first: number | null, last: number | null, messages: string[] }[]} */
  const found = [];
  for (const { code, period, message } of findings) {
    const open = found.findLast((episode) => episode.code === code);
    if (open && code !== CONGESTION && open.last !== null && period !== null && [0, 1].includes(period - open.last)) {
      open.last = period;
      open.messages.push(message);
    } else {
      found.push({ code, first: period, last: period, messages: [message] });
    }
  }
  return found;
}
