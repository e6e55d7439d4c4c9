// One moment of the assembly as a picture, with the current part's arrow and the axes. Gives null without WebGL 2.
// `at` counts the components that are on, the current one included; one more than all is the finished product.
assembly.stage = (mesh, { components, done }, onRestored) => {
  const { v3 } = twgl;
  const { space } = assembly;
  const renderer = assembly.renderer(mesh, done, onRestored);
  if (!renderer) return null;
  const camera = assembly.camera(mesh.boxes, components.map(({ vector }) => vector).filter(Boolean));
  const count = components.length;

  function current(at) {
    const box = at > done && mesh.boxes[at - 1];
    if (!box) return {};
    const { vector } = components[at - 1];
    return { box, vector, travel: vector ? space.travel(box, vector, mesh.boxes.slice(0, at - 1)) : 0 };
  }

  // On the side that the current part comes from, and near enough to see it among what is around it.
  function closeUp(at) {
    const { box, vector } = current(at);
    const whole = camera.framing(camera.facing(vector, 0.25, camera));
    const near = box && camera.framing(whole, space.corners(box), 2.6);
    return near && near.reach < whole.reach ? { ...near, reach: Math.max(near.reach, Math.min(whole.reach / 4, 3 * near.reach)) } : whole;
  }

  // The first view, unless the current part would come from behind in it.
  const overview = (at) => camera.framing(camera.facing(current(at).vector, -0.2));

  function drawArrow(pen, [x, y], [towardsX, towardsY]) {
    const length = 30 + 34 * Math.hypot(towardsX, towardsY);
    pen.save();
    pen.translate(x, y);
    pen.rotate(Math.atan2(towardsY, towardsX));
    const arrow = new Path2D(`M8 0l18-9v6H${length}v6H26v6z`);
    Object.assign(pen, { fillStyle: charts.colour("orange"), strokeStyle: "#fff", lineWidth: 3, lineJoin: "round" });
    pen.stroke(arrow);
    pen.fill(arrow);
    pen.restore();
  }

  function drawAxes(pen, [x, y], onScreen) {
    const colour = charts.colour("muted");
    pen.fillStyle = "rgb(244 246 249 / 75%)";
    pen.fill(new Path2D(`M${x - 36} ${y}a36 36 0 0 0 72 0a36 36 0 0 0 -72 0`));
    Object.assign(pen, { strokeStyle: colour, fillStyle: colour, lineWidth: 1.25, lineCap: "round" });
    Object.assign(pen, { font: `600 11px ${charts.font.fontFamily}`, textAlign: "center", textBaseline: "middle" });
    for (const [name, axis] of Object.entries(space.AXES)) {
      const [byX, byY] = onScreen(axis);
      pen.stroke(new Path2D(`M${x} ${y}l${20 * byX} ${20 * byY}`));
      if (Math.hypot(byX, byY) > 0.2) pen.fillText(name, x + 28 * byX, y + 28 * byY);
    }
  }

  // `away` runs from 1 to 0 as the current part comes in.
  function draw(canvas, [width, height], density, { at, away = 0, cut }) {
    const { box, vector, travel } = current(at);
    const { right, top, back } = camera.axes();
    const shift = space.along([0, 0, 0], vector ?? [0, 0, 0], (travel ?? 0) * away ** 2);
    const plane = cut ? space.cuttingPlane(box, vector, back) : null;
    const still = { from: 0, to: Math.max(at - 1, done), plane };
    const moving =
      at === done
        ? { from: done, to: count, outline: true }
        : { from: still.to, to: Math.min(at, count), shift, opacity: Math.min((1 - away) * (vector ? 8 : 1), 1) };

    const pixels = [width, height].map((length) => Math.max(Math.round(length * density), 1));
    const picture = renderer.draw(...pixels, density, camera.lens(), still, moving);
    if (canvas.width !== pixels[0] || canvas.height !== pixels[1]) [canvas.width, canvas.height] = pixels;
    const pen = canvas.getContext("2d");
    pen.setTransform(density, 0, 0, density, 0, 0);
    pen.drawImage(picture, 0, 0, width, height);

    const onScreen = (direction) => [v3.dot(direction, right), -v3.dot(direction, top)];
    drawAxes(pen, [44, height - 44], onScreen);
    if (!vector) return;
    const tip = space.along(v3.add(space.centre(box), shift), vector, space.reach(box, vector));
    const [x, y] = onScreen(v3.subtract(tip, camera.target)).map((value) => (value * height) / 2 / camera.reach);
    drawArrow(pen, [width / 2 + x, height / 2 + y], onScreen(vector));
  }

  return { camera, closeUp, overview, draw, componentAt: renderer.componentAt };
};
