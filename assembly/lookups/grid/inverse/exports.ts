// The kernels that solve a Surface.

export {
  checkSolve as _checkSolve,
  solve as _solve,
  traitsAlong as _traitsAlong,
} from "./solve";
