// The list of tasks of one person, machine or order, day by day. It is made when it is asked for, since all
// the lists together may have 100,000 lines.
timeline.lists = (data, clock, crew, rows) => {
  const { element } = timeline;
  const MANY_STINTS = 5000; // from here on, the lists begin with one week
  const card = document.querySelector("#lists");
  const [box, whose, week] = ["list", "whose", "week"].map((name) => card.querySelector(`[data-${name}]`));
  const owners = []; // members and orders, as `whose` has them
  const weeks = clock.weeks(0, data.span);
  const placeOf = new Map(data.orders.map((order, place) => [order, place]));

  const hint = (text) => text && element("span", "hint", text);
  const plain = (text) => element("span", "", text);

  function taskCell(task, ...notes) {
    const all = [...notes, task[3] === 2 && "Runs unattended", task[5]?.frozen !== task[1][0] && rows.aboutFixed(task)];
    return [element("span", "strong", data.texts[task[0][0]]), hint(all.filter(Boolean).join(" · "))];
  }

  function orderCell(order) {
    const link = Object.assign(element("a", "", order.id), { href: "#gantt" });
    link.dataset.order = placeOf.get(order);
    return [link, hint(order.bay)];
  }

  // A line has its times, its `kind` if it is no task, and `cells` that make the rest of it.
  function ofMember(member) {
    const other = (kind, words) => ([begin, end]) => ({ begin, end, kind, cells: () => [[plain(words)], [], []] });
    const work = (stint) => ({
      ...stint,
      cells: () => [taskCell(stint.task, stint.skill && `Skill: ${stint.skill}`), orderCell(stint.order), crew.colleagues(stint).map(plain)],
    });
    return {
      title: crew.title(member),
      note: member.skills.join(", "),
      columns: ["Time", "Task", "Order", "Others"],
      lines: [...member.extraShifts.map(other("extra", "Extra shift")), ...member.outages.map(other("absence", crew.absence(member))), ...member.stints.map(work)],
    };
  }

  const ofOrder = (order) => ({
    title: order.id,
    note: [order.product, order.bay].filter(Boolean).join(", in "),
    columns: ["Time", "Task", "Who"],
    lines: order.tasks.map((task) => ({ begin: task[1][0], end: task[1].at(-1), cells: () => [taskCell(task), crew.who(task).map(plain)] })),
  });

  function listOf(owner) {
    const list = owner.stints ? ofMember(owner) : ofOrder(owner);
    const place = week.selectedIndex - 1;
    const [from, to] = [weeks[place]?.time ?? -Infinity, place < 0 ? Infinity : (weeks[place + 1]?.time ?? Infinity)];
    const lines = list.lines.filter(({ begin, end }) => begin < to && (end > from || begin === from));
    // What began before the list does is shown from the list's beginning.
    return { ...list, lines: lines.map((line) => ({ ...line, begin: line.kind ? Math.max(line.begin, from, 0) : line.begin })).sort((a, b) => a.begin - b.begin) };
  }

  function timeCell({ begin, end }) {
    if (clock.day(end) === clock.day(begin)) return [plain(`${clock.hour(begin)} – ${clock.hour(end)}`)];
    return [plain(clock.hour(begin)), hint(`to ${clock.instant(end)}`)];
  }

  function table({ title, note, columns, lines }, origin) {
    const made = element("table", "task-list");
    const [head, body] = [made.createTHead(), made.createTBody()];
    const add = (className, ...cells) => body.appendChild(element("tr", className)).append(...cells);
    const across = (tag, text) => Object.assign(element(tag, "", text), { colSpan: columns.length });
    // The title is a row of the head, so that each printed page has it.
    const heading = head.appendChild(element("tr", "whose")).appendChild(across("th", ""));
    heading.append(element("span", "strong", title), " ", element("span", "muted", [note, origin].filter(Boolean).join(" · ")));
    head.appendChild(element("tr", "")).append(...columns.map((name) => element("th", "", name)));
    function cell(parts) {
      const td = element("td", "");
      td.append(...parts.filter(Boolean));
      return td;
    }
    let day;
    for (const line of lines) {
      if (day !== clock.day(line.begin)) add("date", across("th", (day = clock.day(line.begin))));
      add(line.kind ?? "", ...[timeCell(line), ...line.cells()].map(cell));
    }
    if (lines.every(({ kind }) => kind)) add("date", across("td", week.selectedIndex > 0 ? "No tasks in this week." : "No tasks."));
    return made;
  }

  function show() {
    box.replaceChildren(table(listOf(owners[whose.selectedIndex])));
    box.scrollTop = 0;
  }

  // The page is printed with a list only once someone has chosen it.
  function choose() {
    card.classList.remove("screen-only");
    show();
  }

  function open(member) {
    whose.selectedIndex = owners.indexOf(member);
    choose();
    card.scrollIntoView({ block: "nearest" });
    whose.focus({ preventScroll: true });
  }

  // Prints the lists alone, each from the top of a page. Of everyone's, those without a line are left out.
  const tidyUp = () => document.querySelector(".handout")?.remove();
  function print(all) {
    const lists = all ? crew.groups.flatMap(([, members]) => members.map(listOf)).filter(({ lines }) => lines.length) : [];
    const origin = `${box.dataset.shop || "Schedule"}, from ${clock.instant(0)}`;
    tidyUp();
    const handout = document.body.appendChild(element("div", "handout"));
    for (const list of lists.length ? lists : [listOf(owners[whose.selectedIndex])]) handout.append(table(list, origin));
    window.print();
  }

  for (const [label, group] of [...crew.groups, ["Orders", data.orders.filter(({ tasks }) => tasks.length)]]) {
    if (!group.length) continue;
    const options = group.map((owner) => new Option(owner.stints ? crew.title(owner) : owner.id));
    whose.appendChild(Object.assign(element("optgroup", ""), { label })).append(...options);
    owners.push(...group);
  }
  week.append(new Option("All weeks"), ...weeks.map(({ label }) => new Option(`Week of ${label}`)));
  week.hidden = weeks.length < 2;
  if (!week.hidden && crew.members.reduce((sum, { stints }) => sum + stints.length, 0) > MANY_STINTS) week.selectedIndex = 1;
  card.addEventListener("change", choose);
  for (const button of card.querySelectorAll("[data-print]")) button.addEventListener("click", () => print(button.dataset.print === "all"));
  addEventListener("afterprint", tidyUp);
  show();

  return { open };
};
