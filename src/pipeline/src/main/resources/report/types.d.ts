// The JSON of report.page.Chart, and the part of the chart library that the scripts use.

type Unit = "NUMBER" | "COUNT" | "SHARE" | "CHANGE" | "RATIO" | "DATE";
type Axis = { title: string; unit: Unit; log: boolean };
type Shape = { name: string; polygons: number[][][][]; occupied: boolean };

type Bars = { x: Axis; bars: { label: string; value: number; note: string; muted: boolean }[] };
type Ranges = {
  x: Axis;
  span: string;
  ranges: { label: string; low: number; value: number; high: number; note: string }[];
};
type Line = {
  x: Axis;
  y: Axis;
  span: string;
  stepped: boolean;
  points: { x: number; y: number; low?: number; high?: number; note: string }[];
};
type Distribution = { x: Axis; y: Axis; edges: number[]; counts: number[] };
type Scatter = { x: Axis; y: Axis; low: number; high: number; points: number[][] };
type Matrix = {
  x: Axis;
  y: Axis;
  value: Axis;
  labels: string[];
  values: number[][];
  shades: number[][];
  diverging: boolean;
};
type AreaMap = { value: Axis; values: (number | null)[]; notes: string[] };
type DotMap = { value: Axis; points: number[][] };

type Charts = {
  Bars: Bars;
  Ranges: Ranges;
  Line: Line;
  Distribution: Distribution;
  Scatter: Scatter;
  Matrix: Matrix;
  AreaMap: AreaMap;
  DotMap: DotMap;
};
type Chart = { [Kind in keyof Charts]: Charts[Kind] & { kind: Kind } }[keyof Charts];

type Drawing = { height: number; option: Option; tip?: (hit: Hit) => HTMLElement; legend?: HTMLElement };
type Drawer<Content> = (chart: Content, width: number) => Drawing;
type Reading = [name: string, value: string];
type Classes = { breaks: number[]; colours: string[]; of(value: number): number };

// biome-ignore lint/suspicious/noExplicitAny: the library's options are an open tree
type Option = Record<string, any>;
type Hit = { dataIndex: number; name: string };
type Painter = { coord(value: number[]): number[] };
type Plot = {
  setOption(option: Option): void;
  getOption(): Option;
  convertToPixel(system: string, value: number[]): number[];
  dispatchAction(action: Option): void;
  on(event: string, handler: () => void): void;
};

declare const echarts: {
  init(surface: HTMLElement, theme: null, settings: { renderer: "canvas" | "svg"; devicePixelRatio: number }): Plot;
  dispose(surface: Element): void;
  registerMap(name: string, geoJson: Option): void;
  format: { getTextRect(text: string, font: string): { width: number } };
};
