import assert from "node:assert/strict";
import test from "node:test";
import { withChange } from "../../main/resources/META-INF/resources/console/model/availability.js";
import { moves } from "../../main/resources/META-INF/resources/console/model/difference.js";
import { groupUnits, powerLayers } from "../../main/resources/META-INF/resources/console/model/layers.js";
import { trade } from "../../main/resources/META-INF/resources/console/model/markets.js";
import { sum } from "../../main/resources/META-INF/resources/console/model/series.js";

const schedule = {
  start: "2030-01-01T00:00:00Z",
  periodMinutes: 30,
  loadMw: [100, 200],
  powerMw: { constructor: [50, 100], idle: [0, 0], wind: [72, 40] },
  heatMw: {},
  fleetMw: { cars: [30, -20], buses: [-10, 0] },
  lossMw: [2, 3],
  renewableAvailableMw: { wind: [90, 40] },
  shortfall: { powerMw: [0, 43], heatMw: [0, 0] },
};

test("supply stands above zero and the other takers below it", () => {
  assert.deepEqual(
    powerLayers(schedule).map(({ label, low, high, summary }) => [
      label,
      low?.map((mw) => mw + 0),
      high?.map((mw) => mw + 0),
      summary,
    ]),
    [
      ["Load", undefined, undefined, "150 MWh"],
      ["Curtailed", [132, 203], [150, 203], "9 MWh"],
      ["Unserved", [132, 160], [132, 203], "21.5 MWh"],
      ["Fleets discharging", [122, 140], [132, 160], "15 MWh"],
      ["wind", [50, 100], [122, 140], "56 MWh"],
      ["constructor", [0, 0], [50, 100], "75 MWh"],
      ["Losses", [-2, -3], [0, 0], "−2.5 MWh"],
      ["Fleets charging", [-32, -3], [-2, -3], "−15 MWh"],
    ],
  );
});

test("a depot is drawn in kWh, and pays and earns the price of each side", () => {
  const depot = {
    ...schedule,
    loadMw: 0,
    powerMw: {},
    fleetMw: { vans: [0.04, -0.01] },
    marketMw: { spot: [0.04, -0.01] },
    marketPricePerMwh: { spot: [-50, 300] },
    marketSellPricePerMwh: { spot: [-60, 200] },
    lossMw: [0, 0],
    renewableAvailableMw: {},
    shortfall: { powerMw: [0, 0] },
  };
  assert.deepEqual(
    powerLayers(depot).map(({ label, summary }) => `${label}: ${summary}`),
    ["Fleets discharging: 5 kWh", "Bought from spot: 20 kWh", "Sold to spot: −5 kWh", "Fleets charging: −20 kWh"],
  );
  assert.deepEqual(trade(depot), { boughtMwh: 0.02, soldMwh: 0.005, paid: -1, earned: 1 });
});

test("a short bus does not cancel one with a surplus, nor a unit's intake its output", () => {
  const shortfall = { powerMw: [0, 0], busMw: { a: [8, 0], b: [-8, 0] } };
  const layers = powerLayers({ ...schedule, shortfall, powerMw: { pump: [30, -30] } });
  const summaries = new Map(layers.map(({ label, summary }) => [label, summary]));
  assert.deepEqual(
    ["Unserved", "Surplus", "pump", "Units drawing"].map((label) => summaries.get(label)),
    ["4 MWh", "−4 MWh", "15 MWh", "−15 MWh"],
  );
});

test("any number of units makes few layers that lose no power", () => {
  let state = 1;
  const random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  for (const units of [1, 10, 11, 12, 73, 1000]) {
    for (const skew of [0, 1, 12]) {
      const rows = Array.from({ length: units }, (_, unit) => [`U${unit}`, [1 + 1000 * random() ** skew]]);
      const groups = groupUnits(rows, 1);
      const total = (table) => sum(table.map(([, mw]) => mw[0]));
      assert.ok(groups.length <= 10, `${units} units make ${groups.length} layers`);
      assert.ok(Math.abs(total(groups) - total(rows)) < 1e-6);
    }
  }
});

test("a difference has the assets of either revision, and counts charging as taking from the grid", () => {
  const next = { ...schedule, powerMw: { wind: [72, 40] }, fleetMw: { ...schedule.fleetMw, cars: [40, -30] } };
  assert.deepEqual(moves(schedule, next), [
    { id: "constructor", kind: "Power", mw: [-50, -100], movedMwh: 75, netMwh: -75 },
    { id: "cars", kind: "Fleet", mw: [-10, 10], movedMwh: 10, netMwh: 0 },
  ]);
  assert.equal(moves(schedule, { ...schedule, lossMw: [0] }), null);
});

test("a second outage leaves the first in place", () => {
  const first = withChange(100, 4, { from: 0, until: 1, mw: 0 });
  assert.deepEqual(withChange(first, 4, { from: 2, until: 3, mw: 60 }), [0, 100, 60, 100]);
});
