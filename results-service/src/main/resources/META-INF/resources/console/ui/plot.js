/** @import { Clock } from "../model/clock.js" */
/** @import { Layer } from "../types.js" */
import uPlot from "/webjars/uplot/1.6.30/dist/uPlot.esm.js";
import { number } from "../model/format.js";
import { canvasColor } from "./theme.js";

/**
 * @typedef {object} Drawing
 * @property {Clock} clock
 * @property {Layer[]} layers
 * @property {boolean} [atEnds] values stand for the periods' ends and are joined by slopes, as stored energy is
 * @property {boolean} [floating] the axis need not include zero
 * @property {number} [factor] from the layers' values to the unit that is shown
 */

const FONT = "11px Inter, system-ui, sans-serif";
const TICK_SPACING_PX = 56;
const DIGIT_PX = 7;

/**
 * Draws layers over a day. The x axis counts periods and is labelled by the clock, so that a day on which clocks
 * change is as long as it really is.
 * @param {HTMLElement} holder
 * @param {Drawing} drawing
 */
export function plot(holder, { clock, layers, atEnds, floating, factor = 1 }) {
  const paths = atEnds ? uPlot.paths.linear?.() : uPlot.paths.stepped?.({ align: 1, alignGaps: 1 });
  /** @type {uPlot.Series[]} */
  const series = [{}];
  /** @type {uPlot.Band[]} */
  const bands = [];
  /** @type {(number | null)[][]} */
  const rows = [];
  /**
   * @param {(number | null)[]} values
   * @param {uPlot.Series} style
   * @param {number | null} [first]
   */
  const add = (values, style, first = null) => {
    rows.push(atEnds ? [first, ...values] : [...values, values.at(-1) ?? null]);
    return series.push({ paths, points: { show: false }, width: 0, ...style }) - 1;
  };
  /**
   * An area covers the whole of its first period, even where its values stand for the periods' ends.
   * @param {(number | null)[]} values
   * @param {uPlot.Series} style
   */
  const addEdge = (values, style) =>
    add(atEnds ? values.map((value, t) => value ?? values[t + 1] ?? null) : values, style, values[0]);
  for (const { low, high, color, hatched } of layers) {
    if (low && high) {
      const edge = { stroke: () => canvasColor("var(--seam)"), width: atEnds ? 0 : 1 };
      bands.push({
        series: [addEdge(high, edge), addEdge(low, {})],
        fill: (chart) => (hatched ? hatching(chart.ctx, color) : canvasColor(color)),
      });
    }
  }
  for (const { values, low, color, dashed, first } of layers) {
    if (values && !low) {
      if (bands.length > 0 && !atEnds && !dashed) {
        // A halo keeps the line visible over areas of its own lightness.
        add(values, { stroke: () => canvasColor("var(--seam)"), width: 4 });
      }
      add(values, { stroke: () => canvasColor(color), width: dashed ? 1.5 : 2, dash: dashed ? [5, 4] : [] }, first);
    }
  }
  const axis = {
    font: FONT,
    stroke: () => canvasColor("var(--muted)"),
    grid: { stroke: () => canvasColor("var(--grid)"), width: 1 },
    ticks: { show: false },
  };
  return new uPlot(
    {
      width: holder.clientWidth,
      height: holder.clientHeight,
      padding: [10, 18, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { time: false }, y: { range: (_, least, most) => range(least, most, floating, factor) } },
      axes: [
        {
          ...axis,
          size: 28,
          splits: (chart) => clock.ticks((TICK_SPACING_PX * devicePixelRatio) / chart.bbox.width),
          values: (_, ticks) => ticks.map((tick) => clock.times[tick] ?? ""),
        },
        {
          ...axis,
          space: 36,
          size: (_, labels) => 14 + DIGIT_PX * Math.max(3, ...(labels ?? []).map((label) => label.length)),
          values: (_, ticks) => ticks.map((tick) => number(tick * factor, 4)),
        },
      ],
      series,
      bands,
    },
    [clock.times.map((_, boundary) => boundary), ...rows],
    holder,
  );
}

/**
 * @param {number | null} least
 * @param {number | null} most
 * @param {boolean | undefined} floating
 * @param {number} factor
 * @returns {[number, number]}
 */
function range(least, most, floating, factor) {
  const low = floating ? (least ?? 0) : Math.min(least ?? 0, 0);
  const high = floating ? (most ?? 0) : Math.max(most ?? 0, 0);
  const margin = 0.06 * Math.max(high - low, 0.1 * Math.abs(high)) || 1 / factor;
  return [low === 0 ? 0 : low - margin, high + margin];
}

/**
 * @param {CanvasRenderingContext2D} target
 * @param {string} color
 */
function hatching(target, color) {
  const side = Math.round(6 * devicePixelRatio);
  const tile = new OffscreenCanvas(side, side);
  const pen = tile.getContext("2d");
  if (pen) {
    pen.fillStyle = pen.strokeStyle = canvasColor(color);
    pen.lineWidth = 1.5 * devicePixelRatio;
    for (const shift of [-side, 0, side]) {
      pen.moveTo(shift - side, 2 * side);
      pen.lineTo(shift + 2 * side, -side);
    }
    pen.stroke();
    pen.globalAlpha = 0.25;
    pen.fillRect(0, 0, side, side);
  }
  return target.createPattern(tile, "repeat") ?? canvasColor(color);
}
