import assert from "node:assert/strict";
import test from "node:test";
import { Clock } from "../../main/resources/META-INF/resources/console/model/clock.js";
import { joinStay } from "../../main/resources/META-INF/resources/console/model/stay.js";

const day = (changes) => Object.assign(new Array(24).fill(0), changes);
const times = { periodMinutes: 60, arrival: "2030-01-01T22:30:00Z", departure: "2030-01-02T01:10:00Z" };
const evening = { ...times, start: "2030-01-01T00:00:00Z", kw: day({ 23: 4 }), cost: 1, saving: 5 };
const morning = { ...times, start: "2030-01-02T00:00:00Z", kw: day({ 0: 7, 1: 1 }), cost: 2, saving: -2 };

test("a night is the same stay from either of its days", () => {
  const expecting = { ...evening, aheadKw: morning.kw, aheadCost: 2, aheadSaving: -2 };
  for (const { start, kw, cost, saving, isWhole } of [joinStay(expecting, []), joinStay(morning, [expecting])]) {
    assert.deepEqual([start, kw, cost, saving, isWhole], ["2030-01-01T22:00:00.000Z", [0, 4, 7, 1], 3, 3, true]);
  }
  assert.deepEqual(new Clock({ ...joinStay(expecting, []), timeZone: "UTC" }, 4).times, [
    "22:00",
    "23:00",
    "00:00",
    "01:00",
    "02:00",
  ]);
});

test("a stay that is not planned or priced to its end says so", () => {
  assert.equal(joinStay(evening, []).isWhole, false);
  assert.equal(joinStay(morning, []).saving, null);
  assert.equal(joinStay(morning, [{ ...evening, cost: undefined }]).cost, null);
});
