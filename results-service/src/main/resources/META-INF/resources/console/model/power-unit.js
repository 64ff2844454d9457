/** @import { Schedule } from "../types.js" */
import { number, range } from "./format.js";

/** The unit in which one system's powers and energies are shown. Values are given to it in MW and MWh. */
export class PowerUnit {
  static MW = new PowerUnit("MW", 1);
  static KW = new PowerUnit("kW", 1000);

  /**
   * @param {string} symbol
   * @param {number} perMw
   */
  constructor(symbol, perMw) {
    this.symbol = symbol;
    this.energySymbol = `${symbol}h`;
    this.perMw = perMw;
    /** What a chart of powers needs. */
    this.axis = { unit: symbol, factor: perMw };
  }

  /** @param {Schedule} schedule */
  static of({ loadMw, powerMw, heatMw, fleetMw, marketMw }) {
    const assets = [powerMw, heatMw, fleetMw, marketMw].flatMap((table) => Object.values(table ?? {}));
    return PowerUnit.ofRows([[loadMw].flat(), ...assets]);
  }

  /**
   * kW where every power is below 1 MW.
   * @param {number[][]} rows
   */
  static ofRows(rows) {
    return rows.some((row) => row.some((mw) => Math.abs(mw) >= 1)) ? PowerUnit.MW : PowerUnit.KW;
  }

  /** @param {number} mw or MWh */
  number(mw) {
    return number(mw * this.perMw);
  }

  /** @param {number[]} mw or MWh */
  range(mw) {
    return range(mw.map((value) => value * this.perMw));
  }

  /** @param {number} mw */
  power(mw) {
    return `${this.number(mw)} ${this.symbol}`;
  }

  /** @param {number} mwh */
  energy(mwh) {
    return `${this.number(mwh)} ${this.energySymbol}`;
  }
}
