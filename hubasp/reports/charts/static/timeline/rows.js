// The rows of a schedule's charts: outages, bays, orders, tasks and resources.
timeline.rows = (data, clock, { open, toggle }) => {
  const { element } = timeline;
  const between = (begin, end) => `${clock.instant(begin)} to ${clock.instant(end)}`;
  const near = (time, slack, begin, end = begin) => time >= begin - slack && time <= end + slack;
  const short = (id) => id.split(/[-_ /]/).pop(); // an id's end tells more than its beginning
  const lateBy = ({ stay, due }) => (stay && due !== null ? Math.max(stay[1] - due, 0) : 0);

  function label(tag, name, note, noteClass = "hint") {
    const made = element(tag, "label");
    made.title = name;
    made.append(element("span", "what", name), element("span", noteClass, note));
    return made;
  }

  function pieces(pen, layer, edges, y, height) {
    for (let index = 0; index < edges.length; index += 2) pen.bar(layer, edges[index], edges[index + 1], y, height, 1);
  }

  // Its stay, with its work as a strip along the foot.
  function paintOrder(pen, order, y, height) {
    const { stay, due } = order;
    const late = lateBy(order);
    if (due !== null) pen.mark(late ? "missed" : "due", due, y - 1, "l-5-7h10z");
    if (!stay || stay[1] < pen.from || stay[0] > pen.to) return;
    pen.bar("stay", ...stay, y, height);
    if (late) pen.bar("overdue", Math.max(due, stay[0]), stay[1], y, height);
    for (const [, edges] of order.tasks) pieces(pen, "work", edges, y + height - 7, 7);
  }

  function aboutOrder(order) {
    const late = lateBy(order);
    const due = order.due !== null && `Due ${clock.instant(order.due)}${late ? `: ${clock.duration(late)} late` : ""}`;
    return [`${order.id} · ${order.product}`, order.stay && between(...order.stay), due, order.bay && `In ${order.bay}`, order.note];
  }

  const isDue = (order, time, slack) => order.due !== null && near(time, slack, order.due);
  const stays = (order, time, slack) => order.stay && near(time, slack, ...order.stay);

  function bay(name, orders) {
    const late = orders.filter(lateBy).length;
    const dated = orders.filter(({ due }) => due !== null).sort((a, b) => a.due - b.due);
    return {
      height: 52,
      label: label("div", name, late ? `${late} late` : `${orders.length} order${orders.length === 1 ? "" : "s"}`, late ? "late" : "hint"),
      paint(pen) {
        for (const order of orders) {
          paintOrder(pen, order, 16, 30);
          pen.text([order.id, short(order.id)], ...order.stay, 31);
        }
        // A due date often lies over a later order's bar, so it says whose it is.
        dated.forEach(({ id, due }, index) => {
          if (due >= pen.from) pen.text([short(id)], due, dated[index + 1]?.due ?? pen.to, 13, "whose");
        });
      },
      probe(time, slack) {
        const found = [isDue, (order) => stays(order, time, 0), stays].map((test) => orders.find((order) => test(order, time, slack))).find(Boolean);
        return found && { tip: aboutOrder(found), press: () => open(found) };
      },
    };
  }

  function orderRow(order) {
    const late = lateBy(order);
    const note = late ? `${clock.duration(late)} late` : order.stay ? order.product : "done";
    const button = label("button", order.id, note, late ? "late" : "hint");
    button.type = "button";
    button.disabled = !order.tasks.length;
    button.addEventListener("click", () => toggle(order));
    return {
      height: 34,
      label: button,
      paint(pen) {
        paintOrder(pen, order, 9, 22);
        if (order.stay && order.bay) pen.text([order.bay], ...order.stay, 21);
      },
      probe: (time, slack) => (stays(order, time, slack) || isDue(order, time, slack)) && { tip: aboutOrder(order), press: () => toggle(order) },
    };
  }

  function task(owner, [texts, edges, wait, isCheck, before]) {
    const [name, ...lines] = texts.map((number) => data.texts[number]);
    const [start, end] = [edges[0], edges.at(-1)];
    const moved = before !== null && `${clock.duration(Math.abs(start - before))} ${start > before ? "later" : "earlier"} than before`;
    const made = label("div", name, "");
    made.classList.add("task");
    made.append(element("span", "unseen", between(start, end)));
    return {
      height: 22,
      label: made,
      paint(pen) {
        pen.bar("stay", start, end + wait, 8, 6);
        pieces(pen, isCheck ? "check" : "work", edges, 4, 14);
        if (owner.due !== null) pen.mark("moved", owner.due, 0, "v22");
        if (before === null) return;
        pen.bar("moved", Math.min(before, start), Math.max(before, start), 11, 0);
        pen.mark("before", before, 7, "l4 4-4 4-4-4z");
      },
      probe: (time, slack) =>
        (near(time, slack, start, end + wait) || (moved && near(time, slack, before))) && { tip: [name, between(start, end), ...lines, moved] },
    };
  }

  const aboutOutage = ([begin, end, left]) => `${left ? `Only ${left} left` : "Out of service"}, ${between(begin, end)}`;

  function outages(resources) {
    const all = resources.flatMap(({ name, outages }) => outages.map((outage) => ({ name, outage })));
    all.sort((a, b) => a.outage[0] - b.outage[0]);
    return {
      height: 28,
      label: label("div", "Out of service", ""),
      paint(pen) {
        all.forEach(({ name, outage: [begin, end] }, index) => {
          pen.bar("outage", begin, end, 5, 18, 3);
          // The name runs on past a short bar, up to the next one.
          const next = all[index + 1]?.outage[0] ?? pen.to;
          if (end >= pen.from) pen.text([name], pen.x(end) - pen.x(begin) > 150 ? begin : end, next, 18);
        });
      },
      probe(time, slack) {
        const found = all.filter(({ outage }) => near(time, slack, outage[0], outage[1])).slice(0, 5);
        return found.length > 0 && { tip: found.flatMap(({ name, outage }) => [name, aboutOutage(outage)]) };
      },
    };
  }

  // A step function is its times and its values. This is the last step that begins by `time`, or -1.
  function stepAt(times, time) {
    let [low, high] = [0, times.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (times[middle] <= time) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }
  const valueAt = ([times, values], time) => values[stepAt(times, time)] ?? 0;

  function resource({ name, perOrder, capacity, load, outages, utilisation }) {
    const most = capacity[1].reduce((a, b) => Math.max(a, b), 0);
    const [foot, tall] = [47, 40];

    function area(pen, [times, values], layerOf) {
      for (let step = Math.max(stepAt(times, pen.from), 0); times[step] < pen.to; step++) {
        const height = Math.round((10 * tall * values[step]) / (most || 1)) / 10;
        if (values[step]) pen.bar(layerOf(times[step], values[step]), times[step], times[step + 1], foot - height, height, 0.3);
      }
    }

    const made = label("div", name, `${Math.round(100 * utilisation)}% used · up to ${most}${perOrder ? " over all orders" : ""}`);
    made.classList.add("two-lines");
    return {
      height: 52,
      label: made,
      paint(pen) {
        area(pen, capacity, () => "spare");
        for (const [begin, end] of outages) pen.bar("outage", begin, end, foot - tall, tall);
        area(pen, load, (time, used) => (used >= valueAt(capacity, time) ? "key" : "work"));
      },
      probe(time) {
        const outage = outages.find(([begin, end]) => near(time, 0, begin, end));
        const use = `${valueAt(load, time)}${data.coarse ? "" : ` of ${valueAt(capacity, time)}`} in use`;
        return { tip: [name, clock.instant(time - ((data.origin + time) % 60)), use, outage && aboutOutage(outage)] };
      },
    };
  }

  return { bay, order: orderRow, task, outages, resource };
};
