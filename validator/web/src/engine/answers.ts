/** What the calls of module/calls.h are asked, and what they answer. */

export type Severity = "error" | "warning" | "note";
export type Verdict = "valid" | "invalid" | "undecided";

/** As much of a file's record as the page reads; report.schema.json has it all. */
export interface FileRecord {
  format: "png" | "webp" | null;
  verdict: Verdict;
  complete: boolean;
  width: number | null;
  height: number | null;
  frames?: number;
  pixels: "intact" | "suspect" | "lost" | null;
  cause: { kind: string; message: string; help: string } | null;
  findings: { rule: string; severity: Severity; echo: boolean; repair: "safe" | "unsafe" | null }[];
  omitted?: Record<string, number>;
}

export interface Clause {
  text: string;
  url: string;
}

/** Findings of one rule that are told together. Places count bits from the start of the file. */
export interface Entry {
  rule: string;
  severity: Severity;
  message: string;
  bit?: number | null;
  place?: string;
  repeats?: string;
  help: string | null;
  clause?: Clause;
}

export interface Checked {
  record: FileRecord;
  /** The record as the command writes it. */
  recordText: string;
  version: string;
  /** The path with its control characters spelt out. */
  name: string;
  pixels: string | null;
  /** The frame that best shows the faults, or -1 for the still image. */
  frame: number;
  causePlace?: string;
  echoes?: string;
  entries: Entry[];
}

export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Picture {
  caption: string;
  width: number;
  height: number;
  milliseconds: number;
  marks: Rectangle[];
  rgba: Uint8Array<ArrayBuffer>;
}

/** It has only the reason. */
export interface NoPicture {
  caption: string;
}

export type LayerKind = "filter" | "predictor" | "group" | "luma" | "chroma" | "segment" | "bits";

/** A grid over a rectangle of the canvas. */
export interface Layer extends Rectangle {
  kind: LayerKind;
  /** Of Adam7, or 0. */
  pass: number;
  cellWidth: number;
  cellHeight: number;
  columns: number;
  /** Row by row; negative where nothing was read. */
  values: Float32Array;
}

export interface TraceNode {
  kind: "chunk" | "group" | "field" | "finding";
  name: string;
  value?: number | string;
  severity?: Severity;
  clause?: Clause;
  bit: number | null;
  length: number | null;
}

export interface Repair {
  rule: string;
  safe: boolean;
  message: string;
  clause?: Clause;
  count: number;
  sizeChange: number;
}

export interface Repaired {
  repairs: Repair[];
  /** Why the file is left alone, if it is. */
  refusal: string | null;
  /** Of the result. */
  verdict: Verdict;
  /** Missing if nothing changed. */
  bytes?: Uint8Array<ArrayBuffer>;
}

export interface Calls {
  check: (verbose: boolean) => Checked;
  picture: (frame: number, salvage: boolean) => Picture | NoPicture;
  coding: (frame: number) => Layer[];
  children: (path: number[], first: number, count: number) => { nodes: TraceNode[]; more: boolean };
  locate: (bit: number, rule: string | null) => number[];
  repair: (unsafe: boolean) => Repaired;
}

/** A file with the path that it is shown and reported under. */
export interface NamedFile {
  path: string;
  file: File;
}

/** The messages between the page and a worker. */
export type Question =
  | { module: Uint8Array<ArrayBuffer> }
  | { subject: NamedFile; call: keyof Calls; values: unknown[] };
export type Reply = { answer: unknown } | { failure: string };
