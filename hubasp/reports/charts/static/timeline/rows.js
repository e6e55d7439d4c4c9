// The rows of a schedule's charts: outages, bays, orders, tasks and resources.
timeline.rows = (data, clock, crew, { open, toggle }) => {
  const { element } = timeline;
  const { between } = clock;
  const LOOKS = ["work", "check", "unattended"];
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

  // Where a task should start, as a flag. Frozen tasks are many, so they have one only if they slip.
  function paintFixed(pen, [, [start], , , , { fixed, frozen } = {}], y, height) {
    const wanted = fixed ?? frozen;
    if (wanted === undefined || frozen === start) return;
    if (start > wanted) pen.bar("slip", wanted, start, y + height, 2);
    pen.mark(start > wanted ? "slipped" : "fixed", wanted, y, `l9 4-7.5 3.5V${pen.top + y + height}h-1.5z`);
  }

  function aboutFixed([, [start], , , , { fixed, frozen } = {}]) {
    const wanted = fixed ?? frozen;
    const slip = start > wanted ? `: ${clock.duration(start - wanted)} late` : "";
    return wanted !== undefined && `${fixed === undefined ? "Frozen" : "Fixed"} start ${clock.instant(wanted)}${slip}`;
  }

  // Its stay, with its work as a strip along the foot.
  function paintOrder(pen, order, y, height) {
    const { stay, due } = order;
    const late = lateBy(order);
    if (due !== null) pen.mark(late ? "missed" : "due", due, y - 1, "l-5-7h10z");
    for (const task of order.tasks) if (task[5]) paintFixed(pen, task, y, height);
    if (!stay || stay[1] < pen.from || stay[0] > pen.to) return;
    pen.bar("stay", ...stay, y, height);
    if (late) pen.bar("overdue", Math.max(due, stay[0]), stay[1], y, height);
    for (const [, edges, , look] of order.tasks) pieces(pen, look === 2 ? "unattended" : "work", edges, y + height - 7, 7);
  }

  function aboutOrder(order) {
    const late = lateBy(order);
    const due = order.due !== null && `Due ${clock.instant(order.due)}${late ? `: ${clock.duration(late)} late` : ""}`;
    const linked = (words, thisEnd, otherEnd) => {
      const ids = data.links.filter((link) => data.orders[link[thisEnd]] === order).map((link) => data.orders[link[otherEnd]].id);
      return ids.length > 0 && `${words} ${timeline.listing(ids, 5)}`;
    };
    const fixed = order.tasks.filter((task) => task[5]?.fixed !== undefined).slice(0, 3);
    return [
      ...[`${order.id} · ${order.product}`, order.stay && between(...order.stay), due, order.bay && `In ${order.bay}`, order.note],
      ...[linked("Waits for", 1, 0), linked("Feeds", 0, 1), ...fixed.map((task) => `${data.texts[task[0][0]]} · ${aboutFixed(task)}`)],
    ];
  }

  const isDue = (order, time, slack) => order.due !== null && near(time, slack, order.due);
  const stays = (order, time, slack) => order.stay && near(time, slack, ...order.stay);

  function bay(name, orders) {
    const late = orders.filter(lateBy).length;
    const dated = orders.filter(({ due }) => due !== null).sort((a, b) => a.due - b.due);
    return {
      height: 52,
      middle: 31,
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
      middle: 20,
      label: button,
      paint(pen) {
        paintOrder(pen, order, 9, 22);
        if (order.stay && order.bay) pen.text([order.bay], ...order.stay, 21);
      },
      probe: (time, slack) => (stays(order, time, slack) || isDue(order, time, slack)) && { tip: aboutOrder(order), press: () => toggle(order) },
    };
  }

  function aboutTask(task) {
    const [name, ...lines] = task[0].map((number) => data.texts[number]);
    return [name, between(task[1][0], task[1].at(-1)), ...lines, aboutFixed(task), ...crew.who(task)];
  }

  function taskRow(owner, task) {
    const [[nameText], edges, wait, look, before, { fixed, frozen } = {}] = task;
    const name = data.texts[nameText];
    const [start, end] = [edges[0], edges.at(-1)];
    const moved = before !== null && `${clock.duration(Math.abs(start - before))} ${start > before ? "later" : "earlier"} than before`;
    const made = label("div", name, "");
    made.classList.add("task");
    made.append(element("span", "unseen", between(start, end)));
    return {
      height: 22,
      middle: 11,
      label: made,
      paint(pen) {
        pen.bar("stay", start, end + wait, 8, 6);
        pieces(pen, LOOKS[look], edges, 4, 14);
        paintFixed(pen, task, 1, 19);
        if (owner.due !== null) pen.mark("moved", owner.due, 0, "v22");
        if (before === null) return;
        pen.bar("moved", Math.min(before, start), Math.max(before, start), 11, 0);
        pen.mark("before", before, 7, "l4 4-4 4-4-4z");
      },
      probe: (time, slack) =>
        (near(time, slack, fixed ?? frozen ?? start, end + wait) || (moved && near(time, slack, before))) && { tip: [...aboutTask(task), moved] },
    };
  }

  // Arrows from an order's finish to the work that waits for it. `rowOf` finds the row of an order or its task.
  const links = (rowOf) => (pen, topOf, height) => {
    const x = (time) => (time - pen.from) * pen.pixels; // the pen's own would bend an arrow that leaves the view
    for (const [from, to, place] of data.links) {
      const [earlier, later] = [data.orders[from], data.orders[to]];
      const [finish, start] = [earlier.stay[1], later.tasks[place][1][0]];
      const [y1, y2] = [rowOf(earlier), rowOf(later, place)].map((row) => topOf(row) + row?.middle);
      const isSeen = (time, y) => time >= pen.from && time <= pen.to && y >= 0 && y <= height;
      if (Number.isNaN(y1 + y2) || !(isSeen(finish, y1) || isSeen(start, y2))) continue;
      const [x1, x2] = [x(finish), x(start)];
      const bend = Math.min(Math.max((x2 - x1) / 2, 22), 60);
      pen.paths.link.push(`M${x1} ${y1}C${x1 + bend} ${y1} ${x2 - 6 - bend} ${y2} ${x2 - 6} ${y2}`);
      pen.paths.arrow.push(`M${x2} ${y2}l-7 4v-8zM${x1 - 2.5} ${y1}a2.5 2.5 0 1 0 0-.1z`);
    }
  };

  const aboutOutage = ([begin, end, left, absent]) =>
    `${absent ? `${absent} absent` : left ? `Only ${left} left` : "Out of service"}, ${between(begin, end)}`;
  const during = (periods, time) => periods.find(([begin, end]) => time >= begin && time <= end);
  const aboutExtraShift = (shifts, time) => during(shifts, time) && `Extra shift, ${between(...during(shifts, time))}`;
  const minute = (time) => clock.instant(time - ((data.origin + time) % 60));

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

  // A step function as an area in a row of the loads, in which `most` is the full height.
  const [FOOT, TALL] = [47, 40];
  function area(pen, [times, values], most, layerOf) {
    for (let step = Math.max(stepAt(times, pen.from), 0); times[step] < pen.to; step++) {
      const height = Math.round((10 * TALL * values[step]) / (most || 1)) / 10;
      if (values[step]) pen.bar(layerOf(times[step], values[step]), times[step], times[step + 1], FOOT - height, height, 0.3);
    }
  }
  const highest = ([, values]) => values.reduce((a, b) => Math.max(a, b), 0);
  const percent = (share) => `${Math.round(100 * share)}%`;

  function loadRow(name, note, paint, probe) {
    const made = label("div", name, note);
    made.classList.add("two-lines");
    return { height: 52, label: made, paint, probe: (time) => ({ tip: [name, minute(time), ...probe(time)] }) };
  }

  function resource({ name, perOrder, capacity, load, outages, extraShifts, utilisation }) {
    const most = highest(capacity);
    function paint(pen) {
      area(pen, capacity, most, () => "spare");
      for (const [begin, end, , absent] of outages) pen.bar("outage", begin, end, FOOT - TALL, absent ? TALL * Math.min(absent / most, 1) : TALL);
      area(pen, load, most, (time, used) => (used >= valueAt(capacity, time) ? "key" : "work"));
    }
    function probe(time) {
      const outage = during(outages, time);
      const use = `${valueAt(load, time)}${data.coarse ? "" : ` of ${valueAt(capacity, time)}`} in use`;
      return [use, outage && aboutOutage(outage), aboutExtraShift([...extraShifts, ...data.extraShifts], time)];
    }
    return loadRow(name, `${percent(utilisation)} used · up to ${most}${perOrder ? " over all orders" : ""}`, paint, probe);
  }

  // Those who have a skill may be busy with another need. Then they are not free for this one either.
  function skill({ name, filled, busy }) {
    const members = crew.members.filter(({ skills }) => skills.includes(name));
    let known; // added up when the row first comes into view
    const load = () => (known ??= crew.load(name, members));
    function paint(pen) {
      const { present, working, filling, most } = load();
      area(pen, present, most, () => "spare");
      area(pen, working, most, () => "elsewhere");
      area(pen, filling, most, (time, used) => (used >= valueAt(present, time) ? "key" : "work"));
    }
    function probe(time) {
      const [present, working, filling] = [load().present, load().working, load().filling].map((steps) => valueAt(steps, time));
      const isFree = (member) => stepAt(member.present, time) % 2 === 0 && !member.stints.some(({ begin, end }) => begin <= time && time < end);
      const free = data.coarse ? [] : members.filter(isFree).map((member) => member.name);
      const use = `${filling}${data.coarse ? "" : ` of ${present}`} in use`;
      return [use, working > filling && `${working - filling} on other work`, free.length > 0 && `Free: ${timeline.listing(free, 8)}`];
    }
    const row = loadRow(name, `${percent(filled)} used${busy - filled >= 0.005 ? ` + ${percent(busy - filled)} other work` : ""}`, paint, probe);
    row.label.firstChild.append(element("span", "count", ` · ${members.length} ${members.length > 1 ? "have" : "has"} it`));
    return row;
  }

  function heading(name, count) {
    const made = label("div", name, `${count}`);
    made.classList.add("heading");
    return { height: 24, label: made, paint: (pen) => pen.bar("heading", pen.from, pen.to, 0, 24), probe() {} };
  }

  return {
    ...{ bay, order: orderRow, task: taskRow, links, outages, resource, skill, heading },
    ...{ label, short, near, stepAt, during, percent, minute, aboutFixed, aboutExtraShift }, // for the rows of people
  };
};
