// What the console reads of the HTTP API, and what its modules pass to each other.

export type Series = number | number[];
export type Table = Record<string, number[]>;

export interface Fault {
  field: string;
  message: string;
}

export interface Totals {
  cost: number;
  startCost?: number;
  emission: number;
  gap: number | null;
  expectedCost?: number;
  shortfallProbability?: number;
}

export interface Trigger {
  input: string;
  id?: string;
}

export interface Summary {
  system: string;
  date: string;
  revision: number;
  createdAt: string;
  start: string;
  timeZone: string;
  periodMinutes: number;
  frozenPeriods: number;
  triggers: Trigger[];
  changes: { cost: number } | null;
  cutShort: boolean;
  status: "FEASIBLE" | "SHORTFALL";
  /** Absent in revisions of the first release. */
  shortfallMwh?: { unserved: number; surplus: number; reserve: number };
  totals: Totals;
  solver: { algorithm: string; seconds: number };
}

export interface Finding {
  code: string;
  period: number | null;
  message: string;
}

export interface Dispatch {
  totals: Totals;
  powerMw: Table;
  heatMw: Table;
  fleetMw: Table;
  marketMw?: Table;
  flowMw?: Table;
  busPricePerMwh?: Record<string, (number | null)[]>;
  lossMw: number[];
  pricePerMwh: (number | null)[];
  shortfall: { powerMw: number[]; heatMw: number[]; reserveMw?: number[]; busMw?: Table };
  on?: Table;
  reserveMw?: Table;
  reservePricePerMwh?: (number | null)[];
}

export interface Schedule extends Summary, Dispatch {
  loadMw: Series;
  heatDemandMw: Series;
  reserveRequiredMw?: Series;
  starts?: Table;
  renewableAvailableMw: Record<string, Series>;
  fleetEnergyMwh: Record<string, Series>;
  marketPricePerMwh?: Record<string, Series>;
  marketSellPricePerMwh?: Record<string, Series>;
  lineLimitMw?: Record<string, number | (number | null)[]>;
  findings: Finding[];
  /** Absent if the day was solved alone. */
  lookAhead?: { hours: number; basis: "inputs" | "repeated"; gap?: number | null };
  scenarios: (Dispatch & { probability: number })[];
  savings?: { cost: number; peakMw: number; uncontrolledShortfallMwh: number };
}

export interface DayStatus {
  state: "WAITING" | "SOLVING" | "CURRENT" | "FAILED";
  detail: string;
  waitingFor: string[];
  errors: Fault[];
  revision?: number | null;
}

export interface DayRow {
  system: string;
  date: string;
  dayStatus: DayStatus | null;
  newest: Summary | null;
}

export interface SystemRow {
  system: string;
  timeZone: string;
  periodMinutes: number;
}

export interface FleetRow {
  id: string;
  sessions: boolean;
}

export interface Unit {
  id: string;
  bus?: string;
  maxMw?: number;
  region?: { powerMw: number }[];
}

/** A line, or a link. */
export interface Line {
  id: string;
  from: string;
  to: string;
  maxMw?: number;
  minMw?: number;
}

export interface Network {
  buses: { id: string }[];
  lines?: Line[];
  links?: Line[];
  security?: string;
}

export interface PowerSystem {
  periodMinutes?: number;
  timeZone?: string;
  thermalUnits?: Unit[];
  chpUnits?: Unit[];
  boilers?: Unit[];
  network?: Network;
}

export interface Fleet {
  id: string;
  minEnergyMwh?: Series;
  maxEnergyMwh?: Series;
  initialEnergyMwh?: number;
}

export interface Forecast {
  loadMw?: Series;
  availableMw?: Record<string, Series>;
  markets?: { id: string }[];
}

export interface SystemDocument {
  system: PowerSystem;
  objective?: object;
  solver?: { timeLimitSeconds?: number; lookAheadHours?: number };
}

export interface Case extends SystemDocument {
  name?: string;
  forecast: Forecast;
  fleets?: Fleet[];
}

export interface FleetSettings {
  connectionKw?: number;
  dischargeCostPerMwh?: number;
  bus?: string;
}

export interface Imported {
  case: Case;
  kind: "case" | "matpower" | "pglib" | "table" | "empty";
  notes: string[];
}

export interface Preview {
  sheets: string[];
  columns: { name: string; kind: "time" | "number" | "text" | "empty"; prices?: boolean }[];
  rows: string[][];
  firstDate: string | null;
  lastDate: string | null;
  warnings: string[];
}

export interface Plan {
  revision: number;
  session: string;
  start: string;
  periodMinutes: number;
  arrival: string;
  departure: string;
  kw: number[];
  shortKwh: number;
  /** The mean power in the periods past midnight, for a vehicle that stays on. */
  aheadKw?: number[];
  cost?: number | null;
  saving?: number | null;
  aheadCost?: number | null;
  aheadSaving?: number | null;
  socKwh?: (number | null)[] | null;
  socPercent?: number | null;
}

export interface PlanPage {
  revision: number;
  start: string;
  periodMinutes: number;
  total: number;
  plans: Omit<Plan, "revision" | "start" | "periodMinutes">[];
  warnings?: string[];
  next: string | null;
}

/** One day of one system, as far as it is known. */
export interface Day {
  system: string;
  date: string;
  timeZone: string;
  /** Null if the system is not known, or the optimizer cannot be reached. */
  periodMinutes: number | null;
  status: DayStatus | null;
  newest: Summary | null;
  /** The revision on show: the newest, unless the address names another. */
  schedule: Schedule | null;
}

/** Something drawn in a chart: a line of `values`, or an area from `low` to `high`. */
export interface Layer {
  label: string;
  /** Any CSS colour. */
  color: string;
  /** What the legend reads out; without them it gives the range from `low` to `high`. */
  values?: (number | null)[];
  low?: (number | null)[];
  high?: (number | null)[];
  hatched?: boolean;
  dashed?: boolean;
  /** The value at the day's start, where values stand for the periods' ends. */
  first?: number | null;
  /** What the legend says of the whole day. */
  summary?: string;
}

export interface Route {
  page: "overview" | "new" | "day" | "unknown";
  system: string;
  date: string;
  tab: string;
  query: URLSearchParams;
}

export interface View {
  element: HTMLElement;
  title: string;
  /** Reads again what the view shows. */
  refresh?: () => void;
  /** Whether a stored revision calls for a refresh. */
  concerns?: (revision: Summary) => boolean;
  /** Moves within the view, or returns false if the route lies outside it. */
  follow?: (route: Route) => boolean;
}

export interface Tab {
  element: HTMLElement;
  /** Called when the tab opens, and whenever the day's revision or state changes. */
  show: (day: Day) => void;
}

export type Tone = "good" | "bad" | "warn" | "busy" | "quiet";
export type Child = Node | string | false | null | undefined | Child[];
