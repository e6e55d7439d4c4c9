// A camera without perspective, as in CAD. It turns about `target`, and `reach` is half of the height that it sees.
assembly.camera = (boxes, vectors) => {
  const { m4, v3 } = twgl;
  const { AXES, along, corners } = assembly.space;
  const DEPTH = 6; // holds the product, and any part on its way in
  const points = boxes.filter(Boolean).flatMap(corners);
  const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
  const PITCH = 0.48;
  const shortest = (angle) => Math.atan2(Math.sin(angle), Math.cos(angle));
  let up, front, side, first;
  const camera = { target: [0, 0, 0], reach: 1, yaw: 0, pitch: 0, aspect: 1 };

  camera.axes = ({ yaw, pitch } = camera) => {
    const level = along(v3.mulScalar(front, Math.cos(yaw)), side, Math.sin(yaw));
    const back = along(v3.mulScalar(level, Math.cos(pitch)), up, Math.sin(pitch));
    const right = v3.cross(up, level);
    return { right, top: v3.cross(back, right), back };
  };

  // The pose that shows all of these points from that angle.
  camera.framing = ({ yaw, pitch } = camera, shown = points, margin = 1.2) => {
    let target = [0, 0, 0];
    const [width, height] = Object.values(camera.axes({ yaw, pitch })).map((axis) => {
      const values = shown.map((point) => v3.dot(point, axis));
      const [least, most] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
      target = along(target, axis, (least + most) / 2);
      return most - least;
    });
    return { yaw, pitch, target, reach: Math.max((margin * Math.max(height, width / camera.aspect)) / 2, 0.002) };
  };

  // Looks down on the corner from which most parts come. Not from 45°, where edges would hide each other.
  camera.reset = (upName) => {
    const sign = upName[0] === "-" ? -1 : 1;
    up = v3.mulScalar(AXES[upName[1]], sign);
    front = upName[1] === "z" ? [0, -1, 0] : [0, 0, 1];
    side = v3.cross(up, front);
    const lean = (axis) => (vectors.reduce((sum, vector) => sum + v3.dot(vector, axis), 0) < -0.5 ? -1 : 1);
    first = { yaw: Math.atan2(0.62 * lean(side), lean(front)), pitch: PITCH };
    Object.assign(camera, camera.framing(first));
  };

  // The angle `from`, if a part with that vector comes towards it by at least `least`; or else the nearest good one.
  camera.facing = (vector, least, from = first) => {
    if (!vector || v3.dot(vector, camera.axes(from).back) > least) return from;
    const rise = v3.dot(vector, up);
    const turn = Math.abs(rise) > 0.9 ? 0 : shortest(Math.atan2(v3.dot(vector, side), v3.dot(vector, front)) - from.yaw);
    return { yaw: from.yaw + turn - 0.8 * Math.sign(turn), pitch: rise < -0.3 ? -PITCH : PITCH };
  };

  camera.between = (from, to, share) => {
    camera.target = [...v3.lerp(from.target, to.target, share)];
    camera.reach = from.reach * (to.reach / from.reach) ** share;
    for (const angle of ["yaw", "pitch"]) camera[angle] = from[angle] + shortest(to[angle] - from[angle]) * share;
  };

  // What fitted before fits afterwards.
  camera.reshape = (aspect) => {
    if (aspect === camera.aspect) return;
    const before = camera.framing().reach;
    camera.aspect = aspect;
    camera.reach *= camera.framing().reach / before;
  };

  camera.turn = (byYaw, byPitch) => {
    camera.yaw += byYaw;
    camera.pitch = clamp(camera.pitch + byPitch, -Math.PI / 2, Math.PI / 2);
  };

  // Distances on the screen are in half heights, from its middle, with y upwards.
  camera.pan = (x, y) => {
    const { right, top } = camera.axes();
    camera.target = along(along(camera.target, right, -x * camera.reach), top, -y * camera.reach);
  };

  camera.zoom = (factor, x = 0, y = 0) => {
    camera.pan(-x, -y);
    camera.reach = clamp(camera.reach / factor, 0.002, 8);
    camera.pan(x, y);
  };

  camera.lens = () => {
    const { right, top, back } = camera.axes();
    const [x, y] = [v3.dot(camera.target, right), v3.dot(camera.target, top)];
    const [wide, high] = [camera.reach * camera.aspect, camera.reach];
    return {
      view: m4.transpose([...right, 0, ...top, 0, ...back, 0, 0, 0, 0, 1]),
      projection: m4.ortho(x - wide, x + wide, y - high, y + high, -DEPTH, DEPTH),
    };
  };

  return camera;
};
