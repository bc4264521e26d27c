import { startCurves } from "./curves.js";
import { startHeatMap } from "./heat-map.js";
import { startRaces } from "./race.js";
import { startRaster } from "./raster.js";

startCurves();
startRaster();
startHeatMap();
startRaces();
