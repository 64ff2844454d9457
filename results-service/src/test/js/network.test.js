import assert from "node:assert/strict";
import test from "node:test";
import { ratingMw } from "../../main/resources/META-INF/resources/console/model/availability.js";
import {
  busMismatches,
  lineLoadings,
  priceSpread,
  stretches,
} from "../../main/resources/META-INF/resources/console/model/network.js";

test("lines are ranked by the limit of each period, and one without a limit comes last", () => {
  const loadings = lineLoadings({
    flowMw: { constructor: [5, -900, 0], tripped: [90, 0, 0], derated: [90, -60, 10], full: [-50, 50, 49.99995] },
    lineLimitMw: { tripped: [100, 0, 0], derated: [null, 60, 100], full: 50 },
  });
  assert.deepEqual(
    loadings.map(({ id, period, loading, periodsAtLimit }) => [id, period, loading, periodsAtLimit]),
    [
      ["full", 0, 1, 3],
      ["derated", 1, 1, 1],
      ["tripped", 0, 0.9, 0],
      ["constructor", 1, null, 0],
    ],
  );
  assert.deepEqual(stretches([true, true, false, true]), [
    [0, 1],
    [3, 3],
  ]);
});

test("the spread passes over the buses and periods that have no price", () => {
  const busPricePerMwh = { a: [10, -5, null], b: [12, null, null], c: [11, 40, null] };
  assert.deepEqual(priceSpread({ busPricePerMwh, lossMw: [0, 0, 0] }), {
    low: [10, -5, null],
    high: [12, 40, null],
    widest: { period: 1, cheapest: { bus: "a", price: -5 }, dearest: { bus: "c", price: 40 }, width: 45 },
  });
});

test("the buses that are cut off come before those with a surplus", () => {
  const shortfall = { busMw: { over: [-30, 0], fine: [0, 0], short: [4, 6] } };
  assert.deepEqual(
    busMismatches({ shortfall, periodMinutes: 30 }).map(({ bus, unservedMwh, surplusMwh }) => [
      bus,
      unservedMwh,
      surplusMwh + 0,
    ]),
    [
      ["short", 5, 0],
      ["over", 0, 15],
    ],
  );
});

test("a link that comes back is lowered in neither direction", () => {
  assert.deepEqual([{ maxMw: 20, minMw: -80 }, { maxMw: 20 }, {}].map(ratingMw), [80, 20, 1e9]);
});
