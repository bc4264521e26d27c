// A curve's slope, integral and inverse. The knots ascend, and the values rise.

import type { Curve } from "simd-search";
import { integralJudge, type Knots, slopeJudge, solveJudge } from "../judges/calculus.js";
import { copyOf } from "../loops/copy.js";
import { pointsIn } from "../workloads/targets.js";
import { curveValues } from "../workloads/values.js";
import { slopesOf } from "./curves.js";
import { floats, type Library, located, type Work } from "./job.js";

export const OPERATIONS = ["slope", "integral", "solve"] as const;

export type Operation = (typeof OPERATIONS)[number];
export type Method = "linear" | "pchip";

export function calculus(
  library: Library,
  operation: Operation,
  method: Method,
  x: Float64Array,
  count: number,
): Work<Curve> {
  const values = curveValues(x.length);
  const knots: Knots = {
    x,
    values,
    slopes: method === "pchip" ? slopesOf(library, x, { method }) : undefined,
  };
  const work = (
    axes: Float64Array[],
    formula: "slope" | "area" | "root",
    rest: Pick<Work<Curve>, "call" | "judge">,
  ): Work<Curve> => ({
    ...rest,
    inputs: pointsIn(axes, count),
    output: floats,
    table: ({ Curve }) => new Curve(x, values, { method }),
    loops: {
      bisection: located(axes, async (...given) => {
        const loops = await copyOf("calculus");
        return loops.inBlock(loops[formula](knots), ...given);
      }),
    },
    single: async (inputs, out) => [
      (await copyOf("single")).applying((await copyOf("calculus"))[formula](knots), axes[0], inputs, out),
    ],
  });
  if (operation === "slope") {
    return work([x], "slope", {
      call: (curve, [y], out) => curve.slope(y, { out }),
      judge: ([y]) => slopeJudge(knots, y),
    });
  }
  if (operation === "integral") {
    return work([x, x], "area", {
      call: (curve, [from, to], out) => curve.integral(from, to, { out }),
      judge: ([from, to]) => integralJudge(knots, from, to),
    });
  }
  return work([values], "root", {
    call: (curve, [wanted], out) => curve.solve(wanted, { out }),
    judge: ([wanted]) => solveJudge(knots, wanted),
  });
}
