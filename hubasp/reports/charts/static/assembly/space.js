// Boxes, and where parts come from. The product lies within the unit sphere.
assembly.space = (() => {
  const { v3 } = twgl;
  const AXES = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] };

  const along = (point, direction, distance) => point.map((value, axis) => value + direction[axis] * distance);
  const centre = ({ low, high }) => low.map((value, axis) => (value + high[axis]) / 2);
  const size = ({ low, high }) => v3.distance(low, high);
  const corners = ({ low, high }) =>
    [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => low.map((value, axis) => ((bits >> axis) & 1 ? high[axis] : value)));
  const reach = ({ low, high }, direction) =>
    direction.reduce((sum, value, axis) => sum + (Math.abs(value) * (high[axis] - low[axis])) / 2, 0);

  // How far the box must slide to leave the other behind; 0 if the other is not in its way.
  function clearance(box, direction, other) {
    let [enters, leaves] = [0, Infinity];
    for (let axis = 0; axis < 3; axis++) {
      const ends = [other.low[axis] - box.high[axis], other.high[axis] - box.low[axis]].map((gap) => gap / (direction[axis] || 1e-9));
      enters = Math.max(enters, Math.min(...ends));
      leaves = Math.min(leaves, Math.max(...ends));
    }
    return enters < leaves ? leaves : 0;
  }

  // A part starts clear of those that are on, and far enough away to be seen moving.
  function travel(box, direction, others) {
    const clear = others.reduce((most, other) => Math.max(most, other ? clearance(box, direction, other) : 0), 0);
    return clear + Math.min(0.15 + size(box) / 2, 0.45);
  }

  // The plane that cuts the product open along a part's way in, and faces the viewer as well as it can.
  function cuttingPlane(box, direction, towardsViewer) {
    const normals = Object.values(AXES)
      .map((axis) => (direction ? v3.cross(axis, direction) : axis))
      .filter((normal) => v3.length(normal) > 0.5)
      .map((normal) => v3.mulScalar(v3.normalize(normal), Math.sign(v3.dot(normal, towardsViewer)) || 1));
    const best = normals.reduce((a, b) => (v3.dot(b, towardsViewer) > v3.dot(a, towardsViewer) ? b : a));
    return [...best, 1e-4 - v3.dot(best, box ? centre(box) : [0, 0, 0])]; // off the middle, where faces often lie
  }

  return { AXES, along, centre, size, corners, reach, travel, cuttingPlane };
})();
