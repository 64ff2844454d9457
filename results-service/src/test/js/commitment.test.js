import assert from "node:assert/strict";
import test from "node:test";
import { reserveLayers, unitRuns } from "../../main/resources/META-INF/resources/console/model/commitment.js";
import { condition } from "../../main/resources/META-INF/resources/console/model/words.js";

const schedule = {
  periodMinutes: 60,
  lossMw: [0, 0, 0, 0],
  powerMw: { constructor: [0, 0, 0, 0], diesel: [2, 0, 2, 2], coal: [9, 9, 9, 9] },
  on: { constructor: [0, 0, 0, 0], diesel: [1, 0, 1, 1], coal: [1, 1, 1, 1] },
  starts: { diesel: [0, 0, 1, 0], coal: [1, 0, 0, 0] },
  reserveMw: { coal: [3, 3, 3, 1], cars: [2, 2, 2, 0] },
  reserveRequiredMw: [5, 5, 5, 5],
  shortfall: { reserveMw: [0, 0, 0, 4] },
};

test("a run that was under way before the day has no start, and one that begins at midnight has", () => {
  assert.deepEqual(
    unitRuns(schedule).map(({ id, runs, starts, switches }) => [id, runs.map(Object.values), starts, switches]),
    [
      ["coal", [[0, 3, true]], 1, true],
      [
        "diesel",
        [
          [0, 0, false],
          [2, 3, true],
        ],
        1,
        true,
      ],
      ["constructor", [], 0, false],
    ],
  );
});

test("what is held and what is lacking add up to the requirement", () => {
  assert.deepEqual(
    reserveLayers(schedule).map(({ label, high, summary }) => [label, high, summary]),
    [
      ["Required", undefined, "5 MW"],
      ["Lacking", [5, 5, 5, 5], "0 to 4 MW"],
      ["Fleets", [5, 5, 5, 1], "0 to 2 MW"],
      ["Units", [3, 3, 3, 1], "1 to 3 MW"],
    ],
  );
});

test("a revision without commitment or reserve has neither chart", () => {
  assert.deepEqual([unitRuns({}), reserveLayers({ lossMw: [0] })], [[], []]);
});

test("a day is named after the worst of what it lacks", () => {
  const label = (shortfallMwh) => condition(null, { status: "SHORTFALL", shortfallMwh }).label;
  assert.deepEqual(
    [
      label({ unserved: 1, surplus: 9, reserve: 9 }),
      label({ unserved: 0, surplus: 20, reserve: 9 }),
      label({ unserved: 0, surplus: 0, reserve: 4 }),
      label(undefined),
    ],
    ["Shortfall", "Surplus", "Lacks reserve", "Shortfall"],
  );
});
