// Points as [x, y] with y up, and the paths that draw them on a screen, where y is down.

export function moved([x, y], [dx, dy], times = 1) {
  return [x + times * dx, y + times * dy];
}

export function between(from, to, share) {
  return from.map((value, index) => value + share * (to[index] - value));
}

export function direction(from, to) {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]) || 1;
  return [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
}

export function rightOf([x, y]) {
  return [y, -x];
}

export function path(points, closed = false) {
  return `M${points.map(([x, y]) => `${x.toFixed(2)} ${(-y).toFixed(2)}`).join("L")}${closed ? "Z" : ""}`;
}

/** A line through `points`, with an open head at the last. */
export function arrow(points, size = 4) {
  const [tip, way] = [points.at(-1), direction(points.at(-2), points.at(-1))];
  const barb = (side) => moved(moved(tip, way, -size), rightOf(way), 0.55 * side * size);
  return path(points) + path([barb(1), tip, barb(-1)]);
}

export function viewBox(points, margin) {
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const [left, top] = [Math.min(...xs) - margin[0], Math.max(...ys) + margin[1]];
  return [left, -top, Math.max(...xs) + margin[0] - left, top - Math.min(...ys) + margin[1]];
}

const DURATION = 450;

/** Moves a list of numbers smoothly to each new value, and draws it on the way. */
export class Glide {
  constructor(draw) {
    this.draw = draw;
  }

  to(target) {
    this.stop();
    const from = this.values;
    const still = !from || matchMedia("(prefers-reduced-motion: reduce)").matches;
    const start = performance.now();
    const advance = () => {
      const share = still ? 1 : Math.min((performance.now() - start) / DURATION, 1);
      this.values = share < 1 ? between(from, target, share * share * (3 - 2 * share)) : target;
      this.draw(this.values);
      this.frame = share < 1 ? requestAnimationFrame(advance) : 0;
    };
    advance();
  }

  stop() {
    cancelAnimationFrame(this.frame);
  }
}
