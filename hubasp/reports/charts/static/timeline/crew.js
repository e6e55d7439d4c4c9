// Who works when: each person's and machine's stints, and what follows from them for tasks and skills.
timeline.listing = (names, most) => (names.length > most ? [...names.slice(0, most - 1), `${names.length - most + 1} more`] : names).join(", ");

timeline.crew = (data) => {
  // A member's times of coming and going may be given by how they differ from a colleague's.
  function presence([like, times]) {
    const all = like === null ? times : data.members[like].presence[1].concat(times).sort((a, b) => a - b);
    return all.filter((time, index) => time !== all[index - 1] && time !== all[index + 1]);
  }

  const members = data.members.map((member) => ({ ...member, present: presence(member.presence), stints: [] }));
  const stintsOf = new Map(); // by task, as they begin
  for (const order of data.orders) {
    for (const task of order.tasks) {
      const read = ([place, skill, begin, end]) => ({ member: members[place], skill: data.texts[skill], begin, end, order, task });
      stintsOf.set(task, task[5]?.stints?.map(read) ?? []);
      for (const stint of stintsOf.get(task)) stint.member.stints.push(stint);
    }
  }
  for (const { stints } of members) stints.sort((a, b) => a.begin - b.begin);

  const names = (stints) => timeline.listing([...new Set(stints.map(({ member }) => member))].map(({ name }) => name), 8);

  function grouped(items, keyOf) {
    const groups = new Map();
    for (const item of items) (groups.get(keyOf(item)) ?? groups.set(keyOf(item), []).get(keyOf(item))).push(item);
    return [...groups];
  }

  // A line for each need of a task, such as `fitter: E3, E5, then L1, L3`.
  const who = (task) =>
    grouped(stintsOf.get(task), ({ skill }) => skill).map(([skill, stints]) => {
      const turns = grouped(stints, ({ begin }) => begin).map(([, turn]) => names(turn)).filter((turn, index, all) => turn !== all[index - 1]);
      return `${skill ?? "By name"}: ${turns.slice(0, 4).join(", then ")}${turns.length > 4 ? ", and others" : ""}`;
    });

  // Lines that say who works beside a stint's member, before it, and after it.
  function colleagues({ member, skill, begin, end, task }) {
    const all = stintsOf.get(task);
    const line = (words, test) => {
      const found = names(all.filter((other) => other.member !== member && test(other)));
      return found && `${words} ${found}`;
    };
    return [
      line("With", (other) => other.begin < end && other.end > begin),
      line("Takes over from", (other) => other.skill === skill && other.end === begin),
      line("Hands over to", (other) => other.skill === skill && other.begin === end),
    ].filter(Boolean);
  }

  // How many periods cover each instant, as a step function. `edges` has each one's begin and then its end.
  function count(edges) {
    const changes = new Map();
    edges.forEach((time, index) => changes.set(time, (changes.get(time) ?? 0) + (index % 2 ? -1 : 1)));
    const times = [...changes.keys()].filter((time) => changes.get(time)).sort((a, b) => a - b);
    let sum = 0;
    return [times, times.map((time) => (sum += changes.get(time)))];
  }

  // How many of those `able` are present, work at anything, and fill the skill.
  function load(skill, able) {
    const stints = able.flatMap((member) => member.stints);
    const edges = ({ begin, end }) => [begin, end];
    const [present, working] = [count(able.flatMap((member) => member.present)), count(stints.flatMap(edges))];
    const most = [...present[1], ...working[1]].reduce((a, b) => Math.max(a, b), 0);
    return { present, working, most, filling: count(stints.filter((stint) => stint.skill === skill).flatMap(edges)) };
  }

  const [people, machines] = [true, false].map((wanted) => members.filter(({ isPerson }) => isPerson === wanted));
  // A shop that marks no member as a machine may still have some.
  const groups = [[machines.length ? "People" : "People and machines", people], ["Machines", machines]];
  const absence = ({ isPerson }) => (isPerson ? "Absent" : "Out of service");
  // Two people may have the same name, so it comes with the id.
  const title = ({ id, name }) => (name.includes(id) ? name : `${name} (${id})`);

  return { members, groups, who, colleagues, load, absence, title };
};
