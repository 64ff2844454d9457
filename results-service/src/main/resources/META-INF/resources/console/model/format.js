/** @type {Map<number, Intl.NumberFormat>} */
const formats = new Map();

/**
 * @param {number} value
 * @param {number} [digits] decimals at most; by default fewer, the larger the value
 */
export function number(value, digits = decimalsFor(value)) {
  const format = formats.get(digits) ?? new Intl.NumberFormat("en", { maximumFractionDigits: digits });
  formats.set(digits, format);
  const text = format.format(Math.abs(value));
  return value < 0 && text !== "0" ? `−${text}` : text;
}

/** @param {number} value */
function decimalsFor(value) {
  return [100, 10, 1, 0].findIndex((least) => Math.abs(value) >= least);
}

/** @param {number} value */
export function signed(value) {
  const text = number(value);
  return value > 0 && text !== "0" ? `+${text}` : text;
}

/** @param {number[]} values at least one */
export function range(values) {
  return [...new Set([number(Math.min(...values)), number(Math.max(...values))])].join(" to ");
}

/** @param {number} share */
export function percent(share) {
  return share > 1e-9 && share < 1e-4 ? "<0.01%" : `${number(100 * share, Math.abs(share) < 0.1 ? 2 : 0)}%`;
}

/**
 * @param {number} amount
 * @param {string} noun
 */
export function count(amount, noun) {
  return `${number(amount, 0)} ${noun}${amount === 1 ? "" : "s"}`;
}

/** @param {number} ms */
export function age(ms) {
  const minutes = Math.floor(ms / 60_000);
  if (minutes < 1) {
    return "just now";
  }
  if (minutes < 60) {
    return `${minutes} min ago`;
  }
  return minutes < 48 * 60 ? `${Math.floor(minutes / 60)} h ago` : `${Math.floor(minutes / 1440)} days ago`;
}

/**
 * @param {string} date
 * @param {"full" | "medium"} dateStyle
 */
export function calendarDate(date, dateStyle) {
  return new Date(date).toLocaleDateString("en-GB", { dateStyle, timeZone: "UTC" });
}
