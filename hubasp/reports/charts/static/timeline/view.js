// Frames that zoom and scroll together, by the `data-zoom` and `data-days` buttons in `scope` and by the wheel.
// Aborting `signal` lets go of them.
timeline.view = (scope, boxes, data, clock, signal) => {
  const MOST_ZOOM = Math.min(Math.max(data.span / 1800, 8), 8000); // browsers limit an element's width
  let [zoom, from] = [1, 0];

  const follow = (box) => (time) => {
    from = time;
    for (const frame of frames) if (frame.box !== box) frame.look(zoom, from);
  };
  const frames = boxes.map((box) => timeline.frame(box, data, clock, follow(box), signal));

  function look(newZoom = zoom, newFrom = from) {
    zoom = Math.min(Math.max(newZoom, 1), MOST_ZOOM);
    from = Math.min(Math.max(newFrom, 0), data.span - data.span / zoom);
    for (const frame of frames) frame.look(zoom, from);
  }

  function zoomAround(factor, time) {
    const newZoom = Math.min(Math.max(zoom * factor, 1), MOST_ZOOM);
    look(newZoom, time - ((time - from) * zoom) / newZoom);
  }

  function onClick({ target }) {
    const { zoom: factor, days } = target.closest("[data-zoom], [data-days]")?.dataset ?? {};
    if (days) look(data.span / (days * 86400));
    // From the whole chart, zoom in on its beginning: that is the work at hand.
    if (factor) zoomAround(Number(factor), zoom > 1 ? from + data.span / zoom / 2 : 0);
  }

  scope.addEventListener("click", onClick, { signal });
  for (const frame of frames) {
    const onWheel = (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      zoomAround(2 ** (-Math.sign(event.deltaY) * Math.min(Math.abs(event.deltaY) / 100, 0.5)), frame.timeUnder(event.clientX));
    };
    frame.box.addEventListener("wheel", onWheel, { passive: false });
  }
  addEventListener("resize", () => matchMedia("print").matches || look(), { signal });

  return { frames, look };
};

// On paper, a chart of many rows is cut into pages, each under the same axis. They stand in for `box`.
// `makeRows` gives new rows each time, since a label cannot be in two places.
timeline.printInPages = (box, data, clock, makeRows, rowsPerPage, signal) => {
  let paper;
  function print() {
    paper?.abort();
    paper = new AbortController();
    const rows = makeRows();
    const size = Math.ceil(rows.length / Math.ceil(rows.length / rowsPerPage));
    for (let first = 0; first < rows.length; first += size) {
      const page = timeline.element("div", box.className);
      box.before(page);
      paper.signal.addEventListener("abort", () => page.remove());
      const frame = timeline.frame(page, data, clock, () => {}, paper.signal);
      frame.print(true);
      frame.show(rows.slice(first, first + size));
    }
  }
  addEventListener("beforeprint", print, { signal });
  addEventListener("afterprint", () => paper?.abort(), { signal });
};
