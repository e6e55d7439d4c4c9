// The Gantt chart and the loads of a schedule, which zoom and scroll together.
document.addEventListener("DOMContentLoaded", () => {
  "use strict";
  const card = document.querySelector("[data-timeline]");
  if (!card) return;
  const data = JSON.parse(card.dataset.timeline);
  const clock = timeline.clock(data);
  const rows = timeline.rows(data, clock, { open, toggle });
  const MOST_ZOOM = Math.min(Math.max(data.span / 1800, 8), 8000); // browsers limit an element's width
  const finder = card.querySelector("[data-find]");
  const byStart = data.orders.toSorted((a, b) => (a.stay?.[0] ?? data.span) - (b.stay?.[0] ?? data.span));
  const orderRows = new Map(byStart.map((order) => [order, rows.order(order)]));
  const outageRows = data.resources.some(({ outages }) => outages.length) ? [rows.outages(data.resources)] : [];
  const taskRows = new Map(); // of the orders that are open
  let byBay = data.bays.length > 0;
  let [zoom, from] = [1, 0];

  const frames = [...document.querySelectorAll(".timeline")].map((box) =>
    timeline.frame(box, data, clock, (time) => {
      from = time;
      for (const frame of frames) if (frame.box !== box) frame.look(zoom, from);
    }),
  );
  const [gantt, loads] = frames;

  function look(newZoom, newFrom) {
    zoom = Math.min(Math.max(newZoom, 1), MOST_ZOOM);
    from = Math.min(Math.max(newFrom, 0), data.span - data.span / zoom);
    for (const frame of frames) frame.look(zoom, from);
  }

  function zoomAround(factor, time) {
    const newZoom = Math.min(Math.max(zoom * factor, 1), MOST_ZOOM);
    look(newZoom, time - ((time - from) * zoom) / newZoom);
  }

  function arrange() {
    const wanted = finder.value.trim().toLowerCase();
    const orders = byStart.filter(({ id, product }) => `${id} ${product}`.toLowerCase().includes(wanted));
    for (const [order, { label }] of orderRows) label.ariaExpanded = taskRows.has(order);
    for (const button of card.querySelectorAll("[data-rows]")) button.ariaPressed = byBay === (button.dataset.rows === "bay");
    const listed = byBay
      ? data.bays.map((bay) => rows.bay(bay, orders.filter((order) => order.bay === bay && order.stay)))
      : orders.flatMap((order) => [orderRows.get(order), ...(taskRows.get(order) ?? [])]);
    gantt.show([...outageRows, ...listed]);
  }

  function toggle(order) {
    if (!taskRows.delete(order)) taskRows.set(order, order.tasks.map((task) => rows.task(order, task)));
    arrange();
  }

  // Shows the order's tasks, with its stay filling the chart, and its due date and previous starts if near.
  function open(order) {
    byBay = false;
    finder.value = "";
    taskRows.delete(order);
    toggle(order);
    gantt.reveal(orderRows.get(order));
    if (!order.stay) return;
    const [first, last] = order.stay;
    const isNear = (time) => time !== null && time >= Math.max(2 * first - last, 0) && time <= 2 * last - first;
    const times = [first, last, ...[order.due, ...order.tasks.map((task) => task[4])].filter(isNear)];
    const [begin, end] = [Math.min(...times), Math.max(...times)];
    look(data.span / (1.1 * (end - begin) || 1), begin - 0.05 * (end - begin));
  }

  document.addEventListener("click", ({ target }) => {
    const { zoom: factor, rows: kind, order } = target.closest("[data-zoom], [data-rows], [data-order]")?.dataset ?? {};
    // From the whole schedule, zoom in on its beginning: that is the work at hand.
    if (factor) zoomAround(Number(factor), zoom > 1 ? from + data.span / zoom / 2 : 0);
    if (order) open(data.orders[order]);
    if (kind) {
      byBay = kind === "bay";
      arrange();
    }
  });
  finder.addEventListener("input", arrange);
  for (const frame of frames) {
    const onWheel = (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      zoomAround(2 ** (-Math.sign(event.deltaY) * Math.min(Math.abs(event.deltaY) / 100, 0.5)), frame.timeUnder(event.clientX));
    };
    frame.box.addEventListener("wheel", onWheel, { passive: false });
  }
  for (const [name, printing] of [["beforeprint", true], ["afterprint", false]]) {
    addEventListener(name, () => {
      for (const frame of frames) frame.print(printing);
      for (const frame of frames) frame.look(printing ? 1 : zoom, printing ? 0 : from);
    });
  }
  addEventListener("resize", () => matchMedia("print").matches || look(zoom, from));

  arrange();
  loads?.show(data.resources.map(rows.resource));
  look(zoom, from); // the page may have gained a scroll bar
});
