// The mouse and fingers on the picture. `pointed` and `picked` get a point as fractions of it, from the top left.
assembly.gestures = (canvas, camera, { moved, pointed, picked }) => {
  const pointers = new Map();
  const unit = () => canvas.clientHeight / 2;
  const fromMiddle = (event) => [(event.offsetX - canvas.clientWidth / 2) / unit(), 1 - event.offsetY / unit()];
  const fractions = (event) => [event.offsetX / canvas.clientWidth, event.offsetY / canvas.clientHeight];

  function drag(event) {
    const [before, [x, y]] = [pointers.get(event.pointerId), fromMiddle(event)];
    const [byX, byY] = [x - before[0], y - before[1]];
    const other = [...pointers.values()].find((point) => point !== before);
    pointers.set(event.pointerId, [x, y]);
    if (other) {
      const apart = (point) => Math.hypot(point[0] - other[0], point[1] - other[1]) || 1e-3;
      camera.pan(byX / 2, byY / 2);
      camera.zoom(apart([x, y]) / apart(before), (x + other[0]) / 2, (y + other[1]) / 2);
    } else if (event.shiftKey || event.buttons > 1) camera.pan(byX, byY);
    else camera.turn(-2 * byX, -2 * byY);
    moved();
  }

  canvas.addEventListener("pointerdown", (event) => {
    pointers.set(event.pointerId, fromMiddle(event));
    canvas.setPointerCapture(event.pointerId);
    pointed(null);
  });
  canvas.addEventListener("pointermove", (event) => (pointers.has(event.pointerId) ? drag(event) : pointed(fractions(event), event)));
  canvas.addEventListener("pointerleave", () => pointed(null));
  for (const end of ["pointerup", "pointercancel"]) canvas.addEventListener(end, (event) => pointers.delete(event.pointerId));
  canvas.addEventListener("dblclick", (event) => picked(fractions(event)));
  canvas.addEventListener("contextmenu", (event) => event.preventDefault());

  function onWheel(event) {
    // Until the picture has been clicked, the wheel scrolls the page past it.
    if (!event.ctrlKey && !event.metaKey && document.activeElement !== canvas) return;
    event.preventDefault();
    const notches = event.deltaMode ? Math.sign(event.deltaY) : event.deltaY / 100;
    camera.zoom(1.25 ** -Math.min(Math.max(event.ctrlKey ? 4 * notches : notches, -1), 1), ...fromMiddle(event));
    moved();
  }
  canvas.addEventListener("wheel", onWheel, { passive: false });
};
