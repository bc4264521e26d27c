// Draws every method of Curve through the same knots.

import { type CurveMethod, interp } from "simd-search";
import { addHandles, type Knot } from "./knots.js";
import { element, steps } from "./page.js";

const TRAITS: Record<CurveMethod, string> = {
  linear: "Straight lines.",
  nearest: "The value of the nearer knot.",
  previous: "Holds each value until the next knot.",
  next: "Takes the value of the knot ahead.",
  rational: "As EOSPAC reads equations of state. It can overshoot.",
  cubic: "On even knots, the Catmull-Rom of image libraries. It can overshoot.",
  pchip: "Smooth, and never overshoots.",
  steffen: "The line of d3's curveMonotoneX. It never overshoots.",
  akima: "Follows nearby knots alone, with little ringing.",
  makima: "Akima's method, calmer beside flat stretches.",
  spline: "The smoothest, but every knot moves all of it.",
};

const knots: Knot[] = [
  { x: 0, value: 0.2 },
  { x: 0.16, value: 0.2 },
  { x: 0.34, value: 0.24 },
  { x: 0.44, value: 0.78 },
  { x: 0.62, value: 0.84 },
  { x: 0.78, value: 0.44 },
  { x: 1, value: 0.56 },
];
const targets = steps(801, 1);

const form = element<HTMLFormElement>("methods");
const editor = element("editor");

/** Redraws the line and the dots of a plot, whose view box is the unit square. */
function plot(parent: Element, method: CurveMethod): void {
  const x = knots.map((knot) => knot.x);
  const values = knots.map((knot) => knot.value);
  const line = interp(targets, x, values, { method });
  const points = Array.from(line, (value, at) => `${targets[at]},${1 - value}`);
  parent.querySelector(".line")?.setAttribute("d", `M${points.join(" ")}`);
  parent
    .querySelector(".dots")
    ?.setAttribute("d", knots.map(({ x, value }) => `M${x},${1 - value}h0`).join(""));
}

function draw(): void {
  for (const input of form.querySelectorAll("input")) {
    const method = input.value as CurveMethod;
    plot(input.parentElement as Element, method);
    if (!input.checked) continue;
    plot(editor, method);
    element("curve-call").textContent = `new Curve(x, values, { method: "${method}" })`;
    element("curve-trait").textContent = TRAITS[method];
  }
}

export function startCurves(): void {
  const blank = editor.innerHTML;
  form.innerHTML = Object.keys(TRAITS)
    .map(
      (method) => `<label><input type="radio" name="choice" value="${method}" /> ${method} ${blank}</label>`,
    )
    .join("");
  form.choice.value = "pchip";
  form.onchange = draw;
  addHandles(editor, knots, draw);
  draw();
}
