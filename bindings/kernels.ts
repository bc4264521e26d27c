import type { Operation, Outside } from "../assembly/core/protocol.js";

export type Build = "simd" | "scalar";

/** The exports of assembly/index.ts that the binding calls. Addresses are into the instance's memory. */
export interface Kernels {
  _indexRoom(length: number): number;
  _acceptKnots(index: number, length: number): number;
  _build(index: number, algorithm: number, targets: number): number;
  _algorithmOf(index: number): number;
  _descends(index: number): number;
  _searchOne(index: number, operation: Operation, target: number): number;
  _run(
    operation: Operation,
    image: number,
    scratch: number,
    count: number,
    xs: number,
    ys: number,
    results: number,
    slopesX: number,
    slopesY: number,
  ): void;
  _widen(to: number, from: number, count: number): void;
  _tallyBytes(length: number): number;
  _startTally(index: number, tally: number): void;
  _finishTally(index: number, tally: number): number;
  _curveIndexAt(length: number): number;
  _curveValuesAt(length: number): number;
  _buildCurve(
    curve: number,
    length: number,
    belowRule: Outside,
    below: number,
    aboveRule: Outside,
    above: number,
  ): void;
  _curveAtOne(curve: number, target: number): number;
  _surfaceAxesAt(values: number): number;
  _axisIndexAt(length: number): number;
  _buildAxis(axis: number, length: number, stride: number, rule: Outside, algorithm: number): number;
  _buildSurface(
    surface: number,
    xAt: number,
    rows: number,
    yAt: number,
    columns: number,
    rule: Outside,
    constant: number,
  ): void;
  _surfaceAtOne(surface: number, x: number, y: number): number;
}
