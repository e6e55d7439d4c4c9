// Keeps the picture on the page up to date. It draws only when something has changed, or while something moves.
assembly.screen = (canvas, stage, view) => {
  const { camera } = stage;
  const MOST_PIXELS = 6e6;
  const SLOW_FRAME = 70; // ms
  let [frame, lastFrame, slowFrames, sharpening] = [0, -Infinity, 0, 0];
  let motion = null;

  // Twice the page's pixels smooth the lines. A slow machine gets half of that while the picture changes.
  function paint(rough = false) {
    const size = [canvas.clientWidth, canvas.clientHeight];
    if (!size[0] || !size[1]) return;
    const density = rough ? 1 : Math.min(Math.max(devicePixelRatio, 2), Math.sqrt(MOST_PIXELS / size[0] / size[1]));
    camera.reshape(size[0] / size[1]);
    stage.draw(canvas, size, density, view);
    clearTimeout(sharpening);
    if (rough) sharpening = setTimeout(() => frame || paint(), 250);
    canvas.ariaBusy = rough || Boolean(motion);
  }

  function onFrame(now) {
    frame = 0;
    const gap = now - lastFrame;
    const changing = Boolean(motion) || gap < 400;
    if (gap < 400 && slowFrames < 4) slowFrames = gap > SLOW_FRAME ? slowFrames + 1 : 0;
    lastFrame = now;
    if (motion) {
      const { begun, duration, advance, then } = motion;
      const fraction = duration ? Math.min(Math.max(now - begun, 0) / duration, 1) : 1;
      advance(fraction);
      if (fraction < 1) redraw();
      else {
        motion = null;
        then?.();
      }
    }
    paint(changing && slowFrames >= 4);
  }

  function redraw() {
    frame ||= requestAnimationFrame(onFrame);
    canvas.ariaBusy = true;
  }

  // Calls `advance` with fractions up to 1. It replaces any motion that is under way.
  function animate(duration, advance, then) {
    motion = { begun: performance.now(), duration, advance, then };
    redraw();
  }

  new ResizeObserver(redraw).observe(canvas);
  return { redraw, animate, halt: () => (motion = null) };
};
