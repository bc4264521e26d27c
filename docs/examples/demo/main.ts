import { startHeatMap } from "./heat-map.js";
import { startRaces } from "./race.js";

startHeatMap();
startRaces();
