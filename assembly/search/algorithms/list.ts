// The one list of algorithms. The build derives their public names from this enum.

import { Block } from "../../core/block";
import { Index } from "../layout";
import { searchBinary } from "./binary";
import { buildBitHash } from "./bit-hash/build";
import { searchBitHash } from "./bit-hash/search";
import { buildExponentHash, searchExponentHash } from "./exponent-hash";
import { searchHuntLocate } from "./hunt-locate";
import { searchHuntLocateSerial } from "./hunt-locate-serial";
import { searchLinear } from "./linear";
import { buildLogHash, searchLogHash } from "./log-hash";
import { buildSkiplist, searchSkiplist } from "./skiplist";

export enum Algorithm {
  BitHash,
  ExponentHash,
  LogHash,
  Skiplist,
  Binary,
  HuntLocate,
  HuntLocateSerial,
  Linear,
}

/** Appends what the algorithm needs beyond the knots, within `indexBytes`. There is at least one knot. */
export function buildAlgorithm(index: Index): void {
  const algorithm = index.algorithm;
  if (algorithm === Algorithm.BitHash) buildBitHash(index, Infinity, Infinity);
  else if (algorithm === Algorithm.ExponentHash) buildExponentHash(index);
  else if (algorithm === Algorithm.LogHash) buildLogHash(index);
  else if (algorithm === Algorithm.Skiplist) buildSkiplist(index);
}

/** Writes the answers of one block. @inline */
export function searchBlock(index: Index, block: Block): void {
  const algorithm = index.algorithm;
  if (algorithm === Algorithm.BitHash) searchBitHash(index, block);
  else if (algorithm === Algorithm.ExponentHash) searchExponentHash(index, block);
  else if (algorithm === Algorithm.LogHash) searchLogHash(index, block);
  else if (algorithm === Algorithm.Skiplist) searchSkiplist(index, block);
  else if (algorithm === Algorithm.Binary) searchBinary(index, block);
  else if (algorithm === Algorithm.HuntLocate) searchHuntLocate(index, block);
  else if (algorithm === Algorithm.HuntLocateSerial) searchHuntLocateSerial(index, block);
  else searchLinear(index, block);
}
