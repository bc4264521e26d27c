import { startCurves } from "./curves.js";
import { startRaces } from "./race.js";
import { startRaster } from "./raster.js";

startCurves();
startRaster();
startRaces();
