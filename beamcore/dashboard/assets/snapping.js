// From a place on the drawing to round values. An axis is described in views/editing/board.py.

const PULL = 7; // in the drawing's pixels: how near a magnet must be

// `coarseness` widens the steps and the pull, for a finger.
export function snapped(axis, value, magnets = [], coarseness = 1) {
  const { low = -Infinity, high = Infinity, perPixel } = axis;
  const step = axis.step * (axis.isGrid ? coarseness : 1);
  const gap = (each) => Math.abs(each - value);
  const [least, most] = axis.isGrid
    ? [Math.ceil(low / step) * step, Math.floor(high / step) * step]
    : [low, high];
  const round = Math.min(Math.max(Math.round(value / step) * step, least), most);
  const near = magnets.filter(
    (each) => gap(each) < PULL * coarseness * Math.abs(perPixel) && each >= low && each <= high,
  );
  // A magnet never hides the round value beside it.
  return [...near, round].reduce((best, each) => (gap(each) < gap(best) ? each : best));
}

export const pixelsOf = (plane, at) =>
  ["x", "y"].map((way, side) =>
    plane[way] ? plane[way].origin + at[side] / plane[way].perPixel : 0,
  );

// One position along a member, or two on a grid, where a joint close by is preferred.
export function positionAt(plane, pixels, coarseness) {
  const gap = (point) => Math.hypot(...pixelsOf(plane, point).map((at, side) => at - pixels[side]));
  const joint = plane.points?.reduce(
    (best, each) => (gap(each) < gap(best) ? each : best),
    [1e300, 0],
  );
  if (joint && gap(joint) < 2 * PULL * coarseness) return joint;
  return [plane.x, plane.y].filter(Boolean).map((axis, side) => {
    const value = (pixels[side] - axis.origin) * axis.perPixel;
    return snapped(axis, value, axis.magnets, coarseness);
  });
}

// The edit that gives a grip's axes these values, such as { x: 4 }.
export function gripEdit(grip, byWay) {
  const values = {};
  for (const [way, value] of Object.entries(byWay)) {
    for (const [path, [factor, offset]] of Object.entries(grip[way].cells))
      values[path] = factor * value + offset;
  }
  return { do: "set", values };
}
