// Where the columns of a batch go in an arena. It is worked out once, and holds for as long as calls bring the
// same kinds of array:
//
//   totals | a window for each column that is given | the tail

import {
  BatchWord,
  ColumnWord,
  Element,
  GROUP_TARGETS,
  LINE_BYTES,
  MAX_COLUMNS,
  TAIL_NOTE_BYTES,
} from "../../assembly/core/protocol.js";
import { type Column, ELEMENT_SHIFTS } from "../input/columns.js";
import { STAGING_BYTES } from "../memory/arena.js";

/** Targets staged at a time: enough to hide the cost of a copy, and few enough to stay in the second-level cache. */
const WINDOW_TARGETS = 16384;

/** What it takes to align the totals, and to note each column in the tail. */
const MARGIN_BYTES = LINE_BYTES + MAX_COLUMNS * TAIL_NOTE_BYTES;

let layouts = 0;

export class Layout {
  /** The description of a batch whose columns are all in their windows. */
  readonly words: Int32Array = new Int32Array(BatchWord.FirstColumn + MAX_COLUMNS * ColumnWord.Count);
  /** Whether all that follows is for the kinds of array that the columns hold. */
  fits: boolean = false;
  /** The columns that are given. */
  given: Column[] = [];
  inputs: Column[] = [];
  outputs: Column[] = [];
  /** What a target takes in the windows, at 8 bytes an element, and how many targets they hold. */
  targetBytes: number = 0;
  windowTargets: number = 0;
  totalsBytes: number = 0;
  /** The room that it needs beyond the cached images: none, unless it has very many totals or fields. */
  spare: number = 0;
  /** Its address, which is also that of the totals. */
  start: number = 0;
  /** Whether the last call ran in a workspace, so that a column may have an address in place. */
  isInPlace: boolean = false;
  /** It gets a new one whenever `words` change. */
  number: number = 0;
  /** The most targets for one call of the kernel. */
  chunkTargets: number = 0;

  constructor(readonly columns: readonly Column[]) {}

  /** Starts again, for the arrays that the columns now hold. */
  fit(totalsBytes: number): this {
    this.given = this.columns.filter(({ isGiven }) => isGiven);
    this.inputs = this.given.filter(({ written }) => written === undefined);
    this.outputs = this.given.slice(this.inputs.length);
    this.targetBytes = this.given.reduce((bytes, { width }) => bytes + 8 * width, 0);
    this.start = 0;
    this.fits = true;
    // The tail takes the room of one more group.
    const groupBytes = GROUP_TARGETS * this.targetBytes;
    const fixedBytes = MARGIN_BYTES + totalsBytes + groupBytes;
    this.spare =
      2 * (fixedBytes + groupBytes) < STAGING_BYTES ? 0 : fixedBytes + Math.max(groupBytes, STAGING_BYTES);
    const groups = Math.floor(((this.spare || STAGING_BYTES) - fixedBytes) / groupBytes);
    this.windowTargets = Math.min(WINDOW_TARGETS, groups * GROUP_TARGETS);
    this.totalsBytes = totalsBytes;
    return this;
  }

  moveTo(start: number): void {
    const { columns, words, totalsBytes } = this;
    let free = start + Math.ceil(totalsBytes / LINE_BYTES) * LINE_BYTES;
    let record = BatchWord.FirstColumn;
    words.fill(0);
    for (const column of columns) {
      const { isGiven, element, width, written } = column;
      column.inPlaceAt = 0;
      column.addressWord = record + ColumnWord.Address;
      if (isGiven) {
        const seen = written ?? (element === Element.Float32 ? Element.Float64 : element);
        words[record + ColumnWord.Address] = column.windowAt = free;
        words[record + ColumnWord.TargetBytes] = width << ELEMENT_SHIFTS[seen];
        words[record + ColumnWord.Element] = seen;
        words[record + ColumnWord.IsOutput] = +(written !== undefined);
        free += 8 * width * this.windowTargets;
      }
      record += ColumnWord.Count;
    }
    if (totalsBytes) words[record + ColumnWord.Address] = start;
    words[BatchWord.Columns] = columns.length;
    words[BatchWord.Tail] = free;
    this.start = start;
    this.chunkTargets = this.windowTargets;
    this.number = ++layouts;
  }
}
