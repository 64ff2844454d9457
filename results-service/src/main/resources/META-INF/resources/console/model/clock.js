const MINUTE_MS = 60_000;
const DAY_MS = 86_400_000;

/** @type {Map<string, Intl.DateTimeFormat>} */
const formats = new Map();

/**
 * @param {string} zone
 * @returns {boolean} whether this browser knows the time zone
 */
export function isZone(zone) {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone: zone }));
  } catch {
    return false;
  }
}

/**
 * What a zone's clocks show at an instant.
 * @param {number} ms
 * @param {string} zone
 */
export function wallClock(ms, zone) {
  let format = formats.get(zone);
  if (!format) {
    format = new Intl.DateTimeFormat("en", {
      timeZone: isZone(zone) ? zone : "UTC",
      year: "numeric",
      month: "2-digit",
      day: "2-digit",
      hour: "2-digit",
      minute: "2-digit",
      hourCycle: "h23",
      timeZoneName: "shortOffset",
    });
    formats.set(zone, format);
  }
  const part = Object.fromEntries(format.formatToParts(ms).map(({ type, value }) => [type, value]));
  return {
    date: `${part.year}-${part.month}-${part.day}`,
    time: `${part.hour}:${part.minute}`,
    offset: `${part.timeZoneName}`.replace("GMT", "UTC"),
  };
}

/**
 * @param {string} date
 * @param {number} days
 */
export function addDays(date, days) {
  return new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10);
}

/** The periods of a day, or of a stay, on its system's clock. Boundary `i` is the start of period `i`. */
export class Clock {
  /**
   * @param {{ start: string, timeZone: string, periodMinutes: number }} day
   * @param {number} periods
   */
  constructor({ start, timeZone, periodMinutes }, periods) {
    this.startMs = Date.parse(start);
    this.periods = periods;
    this.periodMinutes = periodMinutes;
    this.periodHours = periodMinutes / 60;
    const walls = Array.from({ length: periods + 1 }, (_, i) =>
      wallClock(this.startMs + i * periodMinutes * MINUTE_MS, timeZone),
    );
    const endsADay = walls.at(-2)?.date !== walls.at(-1)?.date;
    /** The clock time of each boundary. */
    this.times = walls.map(({ time }, i) => (i === periods && endsADay ? "24:00" : time));
    const detail = walls[0]?.date === walls.at(-2)?.date ? "offset" : "date";
    /** The same, with the offset where a day has that time twice, and the date where several days have it. */
    this.labels = this.times.map((time, i) =>
      this.times.indexOf(time) === this.times.lastIndexOf(time) ? time : `${time} (${walls[i]?.[detail]})`,
    );
  }

  /**
   * The clock of a calendar day, which has 23, 24 or 25 hours.
   * @param {string} date
   * @param {string} timeZone
   * @param {number} periodMinutes
   */
  static ofDate(date, timeZone, periodMinutes) {
    // Every offset is a whole number of quarter hours, and less than a day.
    const quarters = Array.from({ length: 3 * 96 }, (_, i) => Date.parse(date) - DAY_MS + i * 15 * MINUTE_MS).filter(
      (ms) => wallClock(ms, timeZone).date === date,
    );
    const start = new Date(quarters[0] ?? date).toISOString();
    return new Clock({ start, timeZone, periodMinutes }, Math.floor((quarters.length * 15) / periodMinutes));
  }

  /**
   * @param {number} first period
   * @param {number} [last] period
   */
  span(first, last = first) {
    return `${this.labels[first]}–${this.labels[last + 1]}`;
  }

  /**
   * How many periods, and what part of one, lie between the day's start and an instant.
   * @param {number} ms
   */
  position(ms) {
    return (ms - this.startMs) / (this.periodMinutes * MINUTE_MS);
  }

  /**
   * Boundaries at round clock times, with no two nearer than a share of the day.
   * @param {number} share
   */
  ticks(share) {
    const step = [1, 2, 3, 4, 6].find((hours) => hours >= share * this.periods * this.periodHours) ?? 12;
    /** @type {number[]} */
    const ticks = [];
    this.times.forEach((time, i) => {
      const round = time.endsWith(":00") && Number.parseInt(time, 10) % step === 0;
      if (round && i - (ticks.at(-1) ?? -Infinity) >= 0.7 * share * this.periods) {
        ticks.push(i);
      }
    });
    return ticks;
  }
}
