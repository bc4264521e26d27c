// Knots in the unit square, with handles that a pointer or the arrow keys can move.

export interface Knot {
  x: number;
  value: number;
}

/** How far an arrow key moves a knot, and how near a knot may come to the next. */
const STEP = 0.02;

const MOVES: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-STEP, 0],
  ArrowRight: [STEP, 0],
  ArrowDown: [0, -STEP],
  ArrowUp: [0, STEP],
};

const clamp = (number: number, least: number, greatest: number): number =>
  Math.min(Math.max(number, least), greatest);

export function addHandles(area: HTMLElement, knots: Knot[], onMove: () => void): void {
  knots.forEach((knot, at) => {
    const handle = area.appendChild(document.createElement("button"));
    const show = (): void => {
      handle.style.left = `${100 * knot.x}%`;
      handle.style.top = `${100 * (1 - knot.value)}%`;
      handle.setAttribute(
        "aria-label",
        `Knot ${at + 1}: x ${knot.x.toFixed(2)}, value ${knot.value.toFixed(2)}`,
      );
    };
    const moveTo = (x: number, value: number): void => {
      knot.x = clamp(x, (knots[at - 1]?.x ?? -STEP) + STEP, (knots[at + 1]?.x ?? 1 + STEP) - STEP);
      knot.value = clamp(value, 0, 1);
      show();
      onMove();
    };
    handle.onpointerdown = ({ pointerId }) => handle.setPointerCapture(pointerId);
    handle.onpointermove = ({ pointerId, clientX, clientY }) => {
      if (!handle.hasPointerCapture(pointerId)) return;
      const { left, bottom, width, height } = area.getBoundingClientRect();
      moveTo((clientX - left) / width, (bottom - clientY) / height);
    };
    handle.onkeydown = (event) => {
      const move = MOVES[event.key];
      if (!move) return;
      event.preventDefault();
      moveTo(knot.x + move[0], knot.value + move[1]);
    };
    show();
  });
}
