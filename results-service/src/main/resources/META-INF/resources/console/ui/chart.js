/** @import { Layer } from "../types.js" */
/** @import { Drawing } from "./plot.js" */
import { number } from "../model/format.js";
import { h } from "./dom.js";
import { plot } from "./plot.js";
import { theme } from "./theme.js";

/**
 * @typedef {object} Framing
 * @property {string} label
 * @property {string} unit
 * @property {string} [whole] what the legend calls all the periods, if not a day
 * @property {number} [frozen] periods to shade
 * @property {"large" | "small"} [size] a large chart has its legend beside it
 */

const NOW_MS = 30_000;

/** Carries the period that is pointed at, so that all charts on the page read out the same one. */
const pointer = new EventTarget();

/** A chart of one day, whose legend reads out the period under the pointer or the arrow keys. */
export class DayChart extends HTMLElement {
  #spec;
  /** @type {number | null} */
  #period = null;
  #canvas = h("div", { class: "plot", tabindex: 0, role: "application" });
  #when = h("p", { class: "when" });
  #marker = h("div", { class: "marker", hidden: true });
  #now = h("div", { class: "now", hidden: true }, h("span", {}, "Now"));
  #readings;
  #legend;
  #disconnect = () => {};

  /** @param {Drawing & Framing} spec */
  constructor(spec) {
    super();
    this.#spec = spec;
    this.#readings = spec.layers.map((layer) => ({ layer, value: h("dd") }));
    const entries = this.#readings.map(({ layer, value }) =>
      h("div", {}, h("dt", { title: layer.label }, swatch(layer), h("span", {}, layer.label)), value),
    );
    this.#legend = h("div", { class: "legend", "aria-atomic": "true" }, this.#when, h("dl", {}, entries));
    this.#canvas.ariaLabel = `${spec.label}, in ${spec.unit}. The arrow keys read out each period.`;
    this.#canvas.addEventListener("keydown", (event) => this.#step(event));
    this.#canvas.addEventListener("focus", () => this.#legend.setAttribute("aria-live", "polite"));
    this.#canvas.addEventListener("blur", () => {
      this.#legend.removeAttribute("aria-live");
      point(null);
    });
    this.className = spec.size ?? "small";
    this.append(this.#canvas, this.#legend);
    this.#read(null);
  }

  connectedCallback() {
    const connection = new AbortController();
    const { signal } = connection;
    /** @type {ReturnType<typeof plot> | undefined} */
    let drawn;
    const sizes = new ResizeObserver(() => {
      const size = { width: this.#canvas.clientWidth, height: this.#canvas.clientHeight };
      if (drawn) {
        drawn.setSize(size);
      } else if (size.width > 0) {
        drawn = plot(this.#canvas, this.#spec);
        this.#overlay(drawn);
      }
    });
    sizes.observe(this.#canvas);
    theme.addEventListener("change", () => drawn?.redraw(false), { signal });
    pointer.addEventListener("point", (event) => this.#read(/** @type {CustomEvent} */ (event).detail), { signal });
    const timer = setInterval(() => this.#placeNow(), NOW_MS);
    this.#disconnect = () => {
      connection.abort();
      sizes.disconnect();
      clearInterval(timer);
      drawn?.destroy();
    };
  }

  disconnectedCallback() {
    this.#disconnect();
  }

  /** @param {ReturnType<typeof plot>} drawn */
  #overlay(drawn) {
    const area = drawn.over;
    const { clock, frozen = 0 } = this.#spec;
    if (frozen > 0) {
      const past = h("div", { class: "frozen" }, h("span", {}, "Frozen"));
      past.style.width = this.#share(frozen);
      area.append(past);
    }
    this.#marker.style.width = this.#share(1);
    area.append(this.#now, this.#marker);
    this.#placeNow();
    /** @param {PointerEvent} event */
    const follow = (event) => {
      const { left, top, width } = area.getBoundingClientRect();
      point(this.#within(Math.floor(((event.clientX - left) / width) * clock.periods)));
      this.#emphasise(drawn.posToVal(event.clientY - top, "y"));
    };
    area.addEventListener("pointermove", follow);
    area.addEventListener("pointerdown", follow);
    area.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && point(null));
  }

  /** @param {number} level on the y axis; the legend marks the area that lies there */
  #emphasise(level) {
    const period = this.#period ?? 0;
    for (const { layer, value } of this.#readings) {
      const isInside = level > (layer.low?.[period] ?? level) && level < (layer.high?.[period] ?? level);
      value.parentElement?.classList.toggle("pointed", isInside);
    }
  }

  #placeNow() {
    const position = this.#spec.clock.position(Date.now());
    this.#now.hidden = position < 0 || position >= this.#spec.clock.periods;
    this.#now.style.left = this.#share(position);
  }

  /** @param {KeyboardEvent} event */
  #step(event) {
    const period = this.#period ?? -1;
    const targets = { ArrowLeft: period - 1, ArrowRight: period + 1, Home: 0, End: Infinity };
    if (Object.hasOwn(targets, event.key) && !event.altKey && !event.metaKey) {
      event.preventDefault();
      point(this.#within(targets[/** @type {keyof typeof targets} */ (event.key)]));
    } else if (event.key === "Escape") {
      point(null);
    }
  }

  /** @param {number | null} pointed */
  #read(pointed) {
    const { clock, unit, atEnds, factor = 1 } = this.#spec;
    const period = pointed !== null && pointed < clock.periods ? pointed : null;
    this.#period = period;
    this.#marker.hidden = period === null;
    if (period === null) {
      this.#when.textContent = this.#spec.whole ?? "Whole day";
    } else {
      this.#when.textContent = atEnds ? `At ${clock.labels[period + 1]}` : clock.span(period);
      this.#marker.style.left = this.#share(period);
    }
    for (const { layer, value } of this.#readings) {
      value.parentElement?.classList.remove("pointed");
      value.textContent = period === null ? (layer.summary ?? "") : reading(layer, period, unit, factor);
    }
  }

  /** @param {number} periods */
  #share(periods) {
    return `${(100 * periods) / this.#spec.clock.periods}%`;
  }

  /** @param {number} period */
  #within(period) {
    return Math.max(0, Math.min(period, this.#spec.clock.periods - 1));
  }
}

customElements.define("day-chart", DayChart);

/** @param {number | null} period */
function point(period) {
  pointer.dispatchEvent(new CustomEvent("point", { detail: period }));
}

/**
 * @param {Layer} layer
 * @param {number} period
 * @param {string} unit
 * @param {number} factor
 */
function reading({ values, low, high }, period, unit, factor) {
  const figures = (values ? [values] : [low, high]).map((row) => row?.[period]);
  return figures.every((figure) => typeof figure === "number")
    ? `${figures.map((figure) => number(figure * factor)).join(" to ")} ${unit}`
    : "none";
}

/** @param {Layer} layer */
function swatch({ low, color, hatched, dashed }) {
  const element = h("i", { class: `swatch ${low ? "area" : "line"}${hatched || dashed ? " broken" : ""}` });
  element.style.color = color;
  return element;
}
