// The server's answers, as openapi.yaml describes them, and what the page's modules hand each other.

export interface Field {
  name: string;
  label: string;
  type: "number" | "category" | "boolean" | "date" | "text" | "list";
  role: string;
  choices?: string[];
  spread?: { min: number; q1: number; q3: number; max: number };
  piece?: { source: string; part: string };
}

export interface Model {
  job: string;
  run: string;
  trainedAt: string;
  metrics: Metrics;
  level: number;
  fields: Field[];
  askFirst: string[];
  display: { currency?: string; per?: string };
}

/** Longitude and latitude. */
export type Position = [number, number];

export interface Area {
  name: string;
  choice?: string;
  medianPrice?: number;
  polygons: Position[][][];
}

export interface Areas {
  hexagons: boolean;
  areas: Area[];
}

export interface Warning {
  code: string;
  field?: string;
  message: string;
}

export interface Comparable {
  price: number;
  distanceKm?: number;
  area?: string;
  date?: string;
  listing: Record<string, unknown>;
}

export interface Quote {
  predicted: number;
  low: number;
  high: number;
  market?: string;
  basePrice?: number;
  reasons?: { column: string; amount: number; percent: number }[];
  comparables?: Comparable[];
  wouldNarrow?: { field: string; percent: number }[];
  warnings: Warning[];
}

export type Value = string | number | boolean | string[];

/** What a field holds. With neither a value nor an error, it is empty. */
export interface Reading {
  value?: Value;
  error?: string;
  /** How a text that has two meanings was read. */
  note?: string;
}

/** The means of entering one field. */
export interface Input {
  element: HTMLElement;
  /** The element that the label names and that a message is about. */
  target: HTMLElement;
  read(): Reading;
  /** As the address holds it. */
  texts(): string[];
  fill(texts: string[]): void;
}

/** An input with its label and its message. */
export interface Control extends Input {
  field: Field;
  mark(kind: "error" | "warning" | "note", message?: string): void;
}

export interface Run {
  run: string;
  current: boolean;
  pinned: boolean;
  rows: number;
  metrics: Metrics;
  baseline: Metrics;
  promotion?: { promoted: boolean; message: string };
}

export interface Metrics {
  medianError?: number;
}
