// The cubic method: the stencils of all axes, applied one after another to a strip of points.
//
// The lanes are neighbouring values, four at a time, called a quad. Those are four fields, or with one field the
// four knots of the last axis, which is then applied to the quad itself.

import { constant, gather, ifEqual, total } from "../../core/arithmetic";
import { LOOKUP_BYTES, MAX_AXES } from "../../core/protocol";
import { addressOf, i32At, setI32 } from "../../search/layout";
import { heightsOf } from "./layout";
import { firsts, otherPairAt, pairAt, seconds } from "./pairs";
import { halfAt, Points, PointsRoom } from "./points";
import { narrowOnKnots, riseBy, STENCIL_BYTES, Stencil, writeStencils } from "./stencil";

const STRIP_POINTS = 24;
const QUAD_BYTES = 32;
const QUADS_BYTES = QUAD_BYTES * STRIP_POINTS;

@unmanaged
class Strip {
  count: i32;
  slopeAxis: i32;
}

/** What a strip has on each axis. */
enum StripAxis {
  Stencils = 0,
  /** The address of each point's quad, at the first knot of this axis and of every earlier one. */
  Starts = Stencils + STENCIL_BYTES * STRIP_POINTS,
  /** The blend of the earlier axes, at each of the four knots. */
  Quads = Starts + 4 * STRIP_POINTS,
  End = Quads + 4 * QUADS_BYTES,
}

enum CubicRoom {
  Header = PointsRoom.End,
  Results = Header + 64,
  Axes = Results + QUADS_BYTES,
  End = Axes + MAX_AXES * StripAxis.End,
}
if (CubicRoom.End > LOOKUP_BYTES) ERROR("a cubic look-up overflows the scratch");

/** @inline */
function stripAxisOf(strip: Strip, k: i32): usize {
  return addressOf(strip) + (CubicRoom.Axes - CubicRoom.Header) + StripAxis.End * k;
}

/** 1, or 0 along the axis of a slope. @inline */
function weightOfNear<T>(strip: Strip, k: i32): T {
  return constant<T>(<f64>(<i32>(k !== strip.slopeAxis)));
}

/** @inline */
function blendLanes<T>(
  stencil: Stencil,
  ofNear: T,
  near: usize,
  far: usize,
  back: usize,
  ahead: usize,
  to: usize,
): void {
  const toFar = constant<T>(stencil.toFar);
  const toBack = constant<T>(stencil.toBack);
  const toAhead = constant<T>(stencil.toAhead);
  for (let at: usize = 0; at !== QUAD_BYTES; at += 2 * sizeof<T>()) {
    const a = load<T>(near + at);
    const b = load<T>(near + at, sizeof<T>());
    store<T>(
      to + at,
      ofNear * a +
        riseBy<T>(toFar, toBack, toAhead, a, load<T>(far + at), load<T>(back + at), load<T>(ahead + at)),
    );
    store<T>(
      to + at,
      ofNear * b +
        riseBy<T>(
          toFar,
          toBack,
          toAhead,
          b,
          load<T>(far + at, sizeof<T>()),
          load<T>(back + at, sizeof<T>()),
          load<T>(ahead + at, sizeof<T>()),
        ),
      sizeof<T>(),
    );
    if (isVector<T>()) break;
  }
}

/** Blends the axes up to k, and writes a quad for each point. */
function blendQuads<T>(strip: Strip, k: i32, to: usize): void {
  const own = stripAxisOf(strip, k);
  for (let knot = 0; k && knot < 4; knot++) {
    for (let slot = 0; slot < strip.count; slot++) {
      const offset = i32At(own + STENCIL_BYTES * slot + offsetof<Stencil>("nearAt"), knot);
      setI32(own - StripAxis.End + StripAxis.Starts, slot, i32At(own + StripAxis.Starts, slot) + offset);
    }
    blendQuads<T>(strip, k - 1, own + StripAxis.Quads + QUADS_BYTES * knot);
  }
  const ofNear = weightOfNear<T>(strip, k);
  const end = to + QUAD_BYTES * strip.count;
  let stencil = changetype<Stencil>(own);
  let from = own + (k ? StripAxis.Quads : StripAxis.Starts);
  do {
    if (k) {
      blendLanes<T>(
        stencil,
        ofNear,
        from,
        from + QUADS_BYTES,
        from + 2 * QUADS_BYTES,
        from + 3 * QUADS_BYTES,
        to,
      );
      from += QUAD_BYTES;
    } else {
      const start = load<usize>(from);
      blendLanes<T>(
        stencil,
        ofNear,
        start + stencil.nearAt,
        start + stencil.farAt,
        start + stencil.backAt,
        start + stencil.aheadAt,
        to,
      );
      from += 4;
    }
    stencil = changetype<Stencil>(addressOf(stencil) + STENCIL_BYTES);
    to += QUAD_BYTES;
  } while (to !== end);
}

/** Writes a result if it is finite, and if what stands there is too or is not wanted. @inline */
function writeResult<T>(out: usize, result: T, careful: bool): void {
  const zero = constant<T>(0);
  // Adding 0 turns the -0 of a clamped slope into 0.
  store<T>(out, careful ? ifEqual<T>(result - result, zero, result + zero, load<T>(out)) : result + zero);
}

/** One field: the other axes are blended for four knots of the last, and then those. Returns the sum. @inline */
function blendField<T>(strip: Strip, points: Points, first: i32, out: usize, careful: bool): f64 {
  const last = points.grid.axes - 1;
  const starts = stripAxisOf(strip, last - 1) + StripAxis.Starts;
  const heights = heightsOf(points.grid);
  const count = strip.count;
  for (let slot = 0; slot < count; slot++)
    store<usize>(starts + 4 * slot, heights + halfAt(points, last, first + slot).lowAt - 8);
  const quads = addressOf(points) + CubicRoom.Results;
  blendQuads<T>(strip, last - 1, quads);
  const ofNear = weightOfNear<T>(strip, last);
  const end = out + 8 * count;
  let stencils = stripAxisOf(strip, last);
  let words = starts;
  let quad = quads + heights;
  let sum = constant<T>(0);
  do {
    const a = changetype<Stencil>(stencils);
    const b = changetype<Stencil>(isVector<T>() ? stencils + STENCIL_BYTES : stencils);
    const quadA = quad - load<usize>(words);
    const quadB = quad + QUAD_BYTES - load<usize>(words, 4);
    const pairA = pairAt<T>(addressOf(a));
    const pairB = otherPairAt<T>(addressOf(b));
    const near = gather<T>(quadA + a.nearAt, quadB + b.nearAt);
    const result =
      ofNear * near +
      riseBy<T>(
        gather<T>(addressOf(a) + offsetof<Stencil>("toFar"), addressOf(b) + offsetof<Stencil>("toFar")),
        firsts<T>(pairA, pairB),
        seconds<T>(pairA, pairB),
        near,
        gather<T>(quadA + a.farAt, quadB + b.farAt),
        gather<T>(quadA + a.backAt, quadB + b.backAt),
        gather<T>(quadA + a.aheadAt, quadB + b.aheadAt),
      );
    writeResult<T>(out, result, careful);
    sum = sum + result;
    stencils += (STENCIL_BYTES / 8) * sizeof<T>();
    words += sizeof<T>() / 2;
    quad += 4 * sizeof<T>();
    out += sizeof<T>();
  } while (out !== end);
  return total<T>(sum);
}

/** Four fields at a time. Returns their sum. @inline */
function blendFields<T>(strip: Strip, points: Points, out: usize, careful: bool): f64 {
  const last = points.grid.axes - 1;
  const stride = (<usize>points.grid.fields) << 3;
  const quads = addressOf(points) + CubicRoom.Results;
  let sum: f64 = 0;
  for (let done: usize = 0; done < stride; done += QUAD_BYTES) {
    for (let slot = 0; slot < strip.count; slot++)
      setI32(stripAxisOf(strip, last) + StripAxis.Starts, slot, <i32>(heightsOf(points.grid) + done));
    blendQuads<T>(strip, last, quads);
    for (let field: usize = 0; field < min<usize>(QUAD_BYTES, stride - done); field += 8) {
      for (let slot = 0, count = strip.count; slot < count; slot++) {
        const result = load<f64>(quads + QUAD_BYTES * slot + field);
        writeResult<f64>(out + stride * slot + done + field, result, careful);
        sum += result;
      }
    }
  }
  return sum;
}

/**
 * Writes every field of every point, or their slopes along an axis, and returns the sum. If it is `careful`, `out`
 * keeps what it holds wherever a result is not finite.
 */
export function blendCubic<T>(points: Points, out: usize, slopeAxis: i32, careful: bool): f64 {
  const grid = points.grid;
  const strip = changetype<Strip>(addressOf(points) + CubicRoom.Header);
  strip.slopeAxis = slopeAxis;
  let sum: f64 = 0;
  for (let first = 0; first < points.count; first += STRIP_POINTS) {
    strip.count = min(points.count - first, STRIP_POINTS);
    for (let k = 0; k < grid.axes; k++) {
      writeStencils<T>(points, k, first, strip.count, stripAxisOf(strip, k), k === slopeAxis);
      if (careful && k !== slopeAxis) narrowOnKnots(points, k, first, strip.count, stripAxisOf(strip, k));
    }
    sum +=
      grid.fields === 1 && grid.axes > 1
        ? blendField<T>(strip, points, first, out, careful)
        : blendFields<T>(strip, points, out, careful);
    out += (<usize>grid.fields * STRIP_POINTS) << 3;
  }
  return sum;
}
