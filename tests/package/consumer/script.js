import { job } from "./job.js";

job().then((outcome) => console.log(JSON.stringify(outcome)));
