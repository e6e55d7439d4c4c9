// The Gantt chart and the loads of a schedule, which zoom and scroll together.
document.addEventListener("DOMContentLoaded", () => {
  "use strict";
  const card = document.querySelector("[data-timeline]");
  if (!card) return;
  const data = JSON.parse(card.dataset.timeline);
  const clock = timeline.clock(data);
  const rows = timeline.rows(data, clock, { open, toggle });
  const finder = card.querySelector("[data-find]");
  const byStart = data.orders.toSorted((a, b) => (a.stay?.[0] ?? data.span) - (b.stay?.[0] ?? data.span));
  const orderRows = new Map(byStart.map((order) => [order, rows.order(order)]));
  const outageRows = data.resources.some(({ outages }) => outages.length) ? [rows.outages(data.resources)] : [];
  const taskRows = new Map(); // of the orders that are open
  let byBay = data.bays.length > 0;
  const { frames, look } = timeline.view(document, [...document.querySelectorAll(".timeline")], data, clock);
  const [gantt, loads] = frames;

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
    const { rows: kind, order } = target.closest("[data-rows], [data-order]")?.dataset ?? {};
    if (order) open(data.orders[order]);
    if (kind) {
      byBay = kind === "bay";
      arrange();
    }
  });
  finder.addEventListener("input", arrange);
  for (const [name, printing] of [["beforeprint", true], ["afterprint", false]]) {
    addEventListener(name, () => {
      for (const frame of frames) frame.print(printing);
      if (printing) for (const frame of frames) frame.look(1, 0);
      else look();
    });
  }

  arrange();
  loads?.show(data.resources.map(rows.resource));
  look(); // the page may have gained a scroll bar
});
