// The 3D view of a plan. This file unpacks what `mesh_packing.py` packed, into one mesh in the order of assembly,
// so that any run of components is one range of it.
const assembly = {};

assembly.unpack = async ({ meshes, components }) => {
  const SMOOTH = Math.cos((32 * Math.PI) / 180); // faces that meet at less than this angle are one surface

  async function inflate(text, Type) {
    const letters = atob(text);
    const packed = new Uint8Array(letters.length);
    for (let at = 0; at < packed.length; at++) packed[at] = letters.charCodeAt(at);
    const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
    const planes = new Uint8Array(await new Response(stream).arrayBuffer());
    const bytes = new Uint8Array(planes.length);
    const width = Type.BYTES_PER_ELEMENT;
    for (let plane = 0, from = 0; plane < width; plane++) {
      for (let to = plane; to < bytes.length; to += width) bytes[to] = planes[from++];
    }
    return new Type(bytes.buffer);
  }

  function addUp(values) {
    for (let at = 0, sum = 0; at < values.length; at++) values[at] = sum += (values[at] >>> 1) ^ -(values[at] & 1);
    return values;
  }

  // Gives a point one vertex for each surface that meets there, so that curves are smooth and edges stay sharp.
  function shade([xs, ys, zs], corners) {
    const latest = new Int32Array(xs.length).fill(-1);
    const [earlier, points, indices] = [0, 0, 0].map(() => new Int32Array(corners.length));
    const normals = new Float32Array(3 * corners.length);
    let count = 0;
    for (let at = 0; at < corners.length; at++) {
      const face = at - (at % 3);
      const a = corners[at], b = corners[face + ((at + 1) % 3)], c = corners[face + ((at + 2) % 3)];
      const ux = xs[b] - xs[a], uy = ys[b] - ys[a], uz = zs[b] - zs[a];
      const vx = xs[c] - xs[a], vy = ys[c] - ys[a], vz = zs[c] - zs[a];
      const x = uy * vz - uz * vy, y = uz * vx - ux * vz, z = ux * vy - uy * vx;
      const area = Math.sqrt(x * x + y * y + z * z);
      let vertex = latest[a];
      for (; vertex >= 0; vertex = earlier[vertex]) {
        const nx = normals[3 * vertex], ny = normals[3 * vertex + 1], nz = normals[3 * vertex + 2];
        if (nx * x + ny * y + nz * z >= SMOOTH * area * Math.sqrt(nx * nx + ny * ny + nz * nz)) break;
      }
      if (vertex < 0) {
        vertex = count++;
        earlier[vertex] = latest[a];
        latest[a] = vertex;
        points[vertex] = a;
      }
      const weight = area && Math.atan2(area, ux * vx + uy * vy + uz * vz) / area; // by the corner's angle
      normals[3 * vertex] += weight * x;
      normals[3 * vertex + 1] += weight * y;
      normals[3 * vertex + 2] += weight * z;
      indices[at] = vertex;
    }
    return { axes: [xs, ys, zs], points: points.slice(0, count), normals: normals.slice(0, 3 * count), indices };
  }

  const placements = await inflate(meshes.placements, Float32Array);
  const points = addUp(await inflate(meshes.points, Uint16Array));
  const corners = addUp(await inflate(meshes.corners, Uint32Array));
  const total = points.length / 3;
  const axes = [0, 1, 2].map((axis) => points.subarray(axis * total, (axis + 1) * total));
  for (const axis of [2, 1]) {
    const carried = points[axis * total - 1]; // the sum ran on from the axis before
    for (let at = 0; at < total; at++) axes[axis][at] -= carried;
  }
  let [point, corner] = [0, 0];
  const shapes = meshes.sizes.map(([pointCount, cornerCount]) => {
    const coordinates = axes.map((values) => values.subarray(point, point + pointCount));
    point += pointCount;
    return shade(coordinates, corners.subarray(corner, (corner += cornerCount)));
  });

  const used = components.flatMap(({ shape }) => shapes[shape] ?? []);
  const vertexCount = used.reduce((sum, shape) => sum + shape.points.length, 0);
  const position = new Float32Array(3 * vertexCount);
  const normal = new Int8Array(4 * vertexCount);
  const owner = new Uint16Array(2 * vertexCount); // the component, from 1, and the shape, which sets the colour
  const indices = new Uint32Array(used.reduce((sum, shape) => sum + shape.indices.length, 0));
  const starts = [0];
  let [vertex, index, placed] = [0, 0, 0];

  function place(number, component) {
    const [low, high] = [Infinity, -Infinity].map((bound) => [bound, bound, bound]);
    const { axes: [xs, ys, zs], points, normals, indices: shapeIndices } = shapes[number];
    const matrix = placements.subarray(12 * placed, 12 * ++placed);
    const scale = Math.hypot(matrix[0], matrix[1], matrix[2]);
    for (let at = 0; at < shapeIndices.length; at++) indices[index++] = vertex + shapeIndices[at];
    for (let at = 0; at < points.length; at++, vertex++) {
      const point = points[at], x = normals[3 * at], y = normals[3 * at + 1], z = normals[3 * at + 2];
      const stretch = 127 / (scale * Math.sqrt(x * x + y * y + z * z));
      for (let axis = 0; axis < 3; axis++) {
        const a = matrix[axis], b = matrix[3 + axis], c = matrix[6 + axis];
        const value = xs[point] * a + ys[point] * b + zs[point] * c + matrix[9 + axis];
        position[3 * vertex + axis] = value;
        normal[4 * vertex + axis] = Math.round((x * a + y * b + z * c) * stretch);
        if (value < low[axis]) low[axis] = value;
        if (value > high[axis]) high[axis] = value;
      }
      owner[2 * vertex] = component + 1;
      owner[2 * vertex + 1] = number;
    }
    return { low, high };
  }

  const boxes = components.map(({ shape }, component) => {
    const box = shape === null ? null : place(shape, component);
    starts.push(index);
    return box;
  });
  return { position, normal, owner, indices, starts, boxes };
};
