// The Gantt charts and the loads of a schedule, which zoom and scroll together.
document.addEventListener("DOMContentLoaded", () => {
  "use strict";
  const card = document.querySelector("[data-timeline]");
  if (!card) return;
  const data = JSON.parse(card.dataset.timeline);
  const clock = timeline.clock(data);
  const crew = timeline.crew(data);
  const rows = timeline.rows(data, clock, crew, { open, toggle });
  const finder = card.querySelector("[data-find]");
  const byStart = data.orders.toSorted((a, b) => (a.stay?.[0] ?? data.span) - (b.stay?.[0] ?? data.span));
  const orderRows = new Map(byStart.map((order) => [order, rows.order(order)]));
  const outageRows = data.resources.some(({ outages }) => outages.length) ? [rows.outages(data.resources)] : [];
  const taskRows = new Map(); // of the orders that are open
  let byBay = data.bays.length > 0;
  const { frames, look } = timeline.view(document, [...document.querySelectorAll(".timeline")], data, clock);
  const [gantt, people, loads] = ["gantt", "people", "loads"].map((id) => frames.find(({ box }) => box.closest(`#${id}`)));

  function arrange() {
    const wanted = finder.value.trim().toLowerCase();
    const orders = byStart.filter(({ id, product }) => `${id} ${product}`.toLowerCase().includes(wanted));
    for (const [order, { label }] of orderRows) label.ariaExpanded = taskRows.has(order);
    for (const button of card.querySelectorAll("[data-rows]")) button.ariaPressed = byBay === (button.dataset.rows === "bay");
    const bayRows = new Map(byBay ? data.bays.map((bay) => [bay, rows.bay(bay, orders.filter((order) => order.bay === bay && order.stay))]) : []);
    const listed = byBay ? [...bayRows.values()] : orders.flatMap((order) => [orderRows.get(order), ...(taskRows.get(order) ?? [])]);
    const shown = new Set(orders);
    const rowOf = (order, task) => (byBay ? shown.has(order) && bayRows.get(order.bay) : (taskRows.get(order)?.[task] ?? orderRows.get(order)));
    gantt.show([...outageRows, ...listed], rows.links(rowOf));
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
      const whole = frames.filter((frame) => frame !== people); // that one is printed in pages
      for (const frame of whole) frame.print(printing);
      if (printing) for (const frame of whole) frame.look(1, 0);
      else look();
    });
  }

  arrange();
  if (people) timeline.people(people, data, clock, crew, rows, timeline.lists(data, clock, crew, rows));
  const [skills, pools] = [data.skills.map(rows.skill), data.resources.map(rows.resource)];
  const headed = (name, group) => (skills.length && pools.length ? [rows.heading(name, group.length), ...group] : group);
  loads?.show([...headed("Skills", skills), ...headed("Other resources", pools)]);
  look(); // the page may have gained a scroll bar
});
