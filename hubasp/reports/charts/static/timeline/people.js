// The Gantt chart of people and machines: a row for each, whose bars are its stints.
timeline.people = (frame, data, clock, crew, rows, lists) => {
  const LOOKS = ["parallel", "check", "unattended"];
  const [HEIGHT, ROWS_PER_PAGE] = [38, 21];
  const finder = frame.box.closest(".card").querySelector("[data-find]");

  // A text, and then ever fewer of its first words.
  function shortened(text) {
    const words = text.split(" ", 8);
    return [text, ...words.slice(1).map((_, dropped) => `${words.slice(0, -1 - dropped).join(" ")}…`)];
  }

  function paint(pen, member) {
    const edges = [0, ...member.present, data.span];
    for (let index = 0; index < edges.length; index += 2) {
      if (edges[index] < edges[index + 1]) pen.bar("off", edges[index], edges[index + 1], 0, HEIGHT, 0);
    }
    for (const shift of member.extraShifts) pen.bar("extra", ...shift, 0, HEIGHT);
    for (const [begin, end] of member.outages) {
      pen.bar("outage", begin, end, 4, HEIGHT - 9, 3);
      pen.text([crew.absence(member)], begin, end, 22);
    }
    for (const { begin, end, order, task } of member.stints) {
      if (end < pen.from || begin > pen.to) continue;
      pen.bar(LOOKS[task[3]], begin, end, 4, HEIGHT - 9, 1);
      if ((end - begin) * pen.pixels < 20) continue;
      pen.text([order.id, rows.short(order.id)], begin, end, 16);
      pen.text(shortened(data.texts[task[0][0]]), begin, end, 29, "light", 4);
    }
  }

  function aboutStint(stint) {
    const { member, skill, begin, end, order, task } = stint;
    return [
      `${data.texts[task[0][0]]} · ${order.id}`,
      clock.between(begin, end),
      `${skill ?? "By name"}: ${member.name}`,
      order.bay && `In ${order.bay}`,
      ...[task[3] === 2 && "Runs unattended", rows.aboutFixed(task), ...crew.colleagues(stint)],
    ];
  }

  function probe(member, time, slack) {
    const at = (room) => member.stints.find(({ begin, end }) => rows.near(time, room, begin, end));
    const [stint, outage] = [at(0) ?? at(slack), rows.during(member.outages, time)];
    if (stint) return { tip: aboutStint(stint) };
    if (outage) return { tip: [crew.title(member), `${crew.absence(member)}, ${clock.between(...outage)}`] };
    const step = rows.stepAt(member.present, time);
    const state = step % 2 ? "Off shift" : data.coarse ? "No task" : "Present and free";
    const extra = step % 2 === 0 && rows.aboutExtraShift([...member.extraShifts, ...data.extraShifts], time);
    return { tip: [crew.title(member), rows.minute(time), state, extra] };
  }

  function row(member) {
    const label = rows.label("button", crew.title(member), member.skills.join(", "));
    label.type = "button";
    label.title = `${crew.title(member)}: ${member.skills.join(", ")}. Busy for ${rows.percent(member.utilisation)} of the time present.`;
    label.classList.add("member");
    label.append(timeline.element("span", "share", rows.percent(member.utilisation)));
    label.addEventListener("click", () => lists.open(member));
    return { height: HEIGHT, label, paint: (pen) => paint(pen, member), probe: (time, slack) => probe(member, time, slack) };
  }

  // The rows of those whom the finder lets through, under the headings of their groups.
  function listed(rowOf) {
    const wanted = finder.value.trim().toLowerCase();
    const matches = ({ id, name, skills }) => [id, name, ...skills].some((text) => text.toLowerCase().includes(wanted));
    const groups = crew.groups.map(([name, members]) => [name, members.filter(matches)]).filter(([, members]) => members.length);
    return groups.length ? groups.flatMap(([name, members]) => [rows.heading(name, members.length), ...members.map(rowOf)]) : [rows.heading("Nobody found", "")];
  }

  const onScreen = new Map(crew.members.map((member) => [member, row(member)]));
  const arrange = () => frame.show(listed((member) => onScreen.get(member)));
  finder.addEventListener("input", arrange);
  arrange();
  timeline.printInPages(frame.box, data, clock, () => listed(row), ROWS_PER_PAGE);
};
