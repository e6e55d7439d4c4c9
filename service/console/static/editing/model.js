// The model editor's tabs, checking and saving. The service does all the validation.
(() => {
  "use strict";
  const { byId, make, draft } = editing;
  const saving = byId("saving");
  if (!saving) return;
  const PAUSE_MS = 400;
  const MOST_LISTED = 100;
  let tables = draft.load(JSON.parse(saving.dataset.tables));
  // The version that the edits are made in, and the latest that the page has heard of.
  let base = Number(saving.dataset.latest);
  let latest = { version: base };
  let [faults, mergeNotes, checked, leaving, copyNamed] = [[], [], true, false, false];

  const setting = (name) => draft.textOf(tables.at(-1).rows[0], name);
  const countChanges = () => tables.reduce((sum, table) => sum + draft.countChanges(table), 0);
  const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
  const capitalised = (text) => text[0].toUpperCase() + text.slice(1);
  editing.timeUnit = () => setting("time_unit");

  const grid = editing.grid(changed);
  const ask = async (action, fields, signal) =>
    (await editing.send(`${saving.dataset.address}/${action}?version=${base}`, { edits: draft.edits(tables), ...fields }, signal)).json();
  const checking = editing.newestOnly(PAUSE_MS, (signal) => ask("check", {}, signal), showVerdict, ({ message }) => complain(message));

  function changed() {
    checked = false;
    showState();
    checking.start();
  }

  function complain(message) {
    Object.assign(byId("trouble"), { hidden: false, textContent: `${message} Your edits are still on this page.` });
  }

  function showVerdict({ notes, since, ...verdict }) {
    [faults, latest, checked] = [verdict.faults.map((fault) => ({ ...fault, fault: true })), verdict.latest, true];
    byId("trouble").hidden = true;
    byId("overtaken").hidden = latest.version === base;
    byId("overtaken").querySelector("p").textContent = `${latest.by} has saved version ${latest.version}, and you are editing version ${base}. Yours lacks ${counted(since.length, "change")}:`;
    byId("carry").textContent = `Carry my edits over to version ${latest.version}`;
    byId("since").replaceChildren(...since.map((change) => make("li", {}, change)));
    grid.annotate([...faults, ...notes]);
    list("faults", faults);
    list("notes", [...mergeNotes, ...notes.filter((note) => !note.table), ...notes.filter((note) => note.table)]);
    showState();
  }

  function list(id, remarks) {
    const items = remarks.slice(0, MOST_LISTED).map((remark) => {
      const table = tables.find(({ name }) => name === remark.table);
      if (!table) return make("li", {}, remark.message);
      const row = table.rows.find(({ number }) => number === remark.row);
      const place = [capitalised(table.name), table.field && row && grid.nameOf(table, row), table.columns.find(({ name }) => name === remark.column)?.label];
      return make("li", {}, make("button", { className: "link", onclick: () => goTo(remark) }, place.filter(Boolean).join(" › ")), `: ${remark.message}`);
    });
    if (remarks.length > MOST_LISTED) items.push(make("li", {}, `And ${(remarks.length - MOST_LISTED).toLocaleString("en")} more.`));
    byId(id).hidden = !items.length;
    byId(id).firstElementChild.replaceChildren(...items);
  }

  function goTo(remark) {
    const table = tables.find(({ name }) => name === remark.table);
    const row = table?.rows.find(({ number }) => number === remark.row);
    if (table) open(table);
    if (row) grid.reveal(row, remark.column);
  }

  function open(table) {
    grid.open(table);
    byId("sheet").ariaLabel = capitalised(table.name);
    showState();
  }

  function showState() {
    tables.forEach((table, index) => {
      const faultCount = faults.filter((fault) => fault.table === table.name).length;
      const tab = byId("tabs").children[index];
      tab.ariaSelected = String(table === grid.shown());
      tab.classList.toggle("edited", draft.countChanges(table) > 0);
      tab.children[0].textContent = table.field ? draft.kept(table).length.toLocaleString("en") : "";
      Object.assign(tab.children[1], { hidden: !faultCount, textContent: counted(faultCount, "fault") });
    });
    const changes = countChanges();
    const verdict = !checked ? "Not checked yet" : faults.length ? counted(faults.length, "fault") : "No faults";
    const tone = !checked ? "" : faults.length ? "bad" : "good";
    byId("state").replaceChildren(...(changes ? [`${counted(changes, "change")} `, make("span", { className: `badge ${tone}` }, verdict)] : ["No changes yet"]));
    if (!copyNamed) byId("copy-name").value = setting("name") ? `${setting("name")} (what-if)` : "What-if";
  }

  // Nothing can be typed meanwhile, since such an edit would be lost when the page is left.
  async function whileLocked(work) {
    const focused = document.activeElement;
    checking.cancel();
    byId("content").inert = true;
    try {
      await work();
    } catch ({ message }) {
      complain(message);
      showState();
    }
    byId("content").inert = leaving;
    if (document.activeElement === document.body) focused.focus();
  }

  // `seen` is the version that may be saved over.
  async function save(action, seen = base) {
    byId("state").textContent = "Saving…";
    const form_id = saving.querySelector("[name=form_id]").value;
    const answer = await ask(action, { form_id, latest_version: seen, copy_name: byId("copy-name").value });
    leaving = Boolean(answer.saved);
    if (leaving) return location.replace(answer.saved);
    showVerdict(answer);
    byId("content").inert = false;
    byId("state").prepend("Not saved. ");
    if (faults.length) goTo(faults[0]);
    else byId("carry").focus();
  }

  // The service merges. Until each conflict is decided, the page keeps its edits as they are.
  async function carryOver(decisions = {}) {
    const onto = latest;
    const answer = await ask("merge", { onto: onto.version, ...decisions });
    if (answer.conflicts) return askForDecisions(answer.conflicts, decisions, onto);
    const shown = tables.indexOf(grid.shown());
    [tables, base] = [draft.load(answer.tables), onto.version];
    for (const table of tables) draft.apply(table, answer.edits[table.name]);
    mergeNotes = answer.notes.map((message) => ({ message }));
    byId("base").textContent = `From version ${base}, stored by ${onto.by}. What is not shown here is kept.`;
    byId("go-back")?.remove();
    history.replaceState(null, "", saving.dataset.address);
    showVerdict({ faults: [], notes: [], since: [], latest: onto });
    open(tables[shown]);
    changed();
  }

  function askForDecisions(conflicts, decisions, onto) {
    const choice = ({ key }, value, whose, outcome) =>
      make("label", {}, make("input", { type: "radio", name: key, value, required: true, checked: decisions[key] === value }), make("span", {}, make("strong", {}, `${whose}: `), outcome));
    const question = (conflict) =>
      make("fieldset", {}, make("legend", {}, conflict.place), choice(conflict, "mine", "Mine", conflict.mine), choice(conflict, "theirs", `Version ${onto.version}`, conflict.theirs));
    byId("choices").replaceChildren(...conflicts.map(question));
    byId("conflicts").showModal();
  }

  byId("tabs").append(
    ...tables.map(({ name }, index) =>
      make("button", { role: "tab", onclick: () => open(tables[index]) }, `${capitalised(name)} `, make("span", { className: "hint" }), " ", make("span", { className: "badge bad" })),
    ),
  );
  byId("tabs").addEventListener("keydown", ({ key, target }) => {
    const next = { ArrowLeft: target.previousElementSibling, ArrowRight: target.nextElementSibling }[key];
    next?.focus();
    next?.click();
  });
  byId("copy-name").addEventListener("input", () => (copyNamed = true));
  byId("save-version").addEventListener("click", () => whileLocked(() => save("version")));
  byId("save-copy").addEventListener("click", () => whileLocked(() => save("copy")));
  byId("go-back")?.addEventListener("click", () => whileLocked(() => save("version", latest.version)));
  byId("carry").addEventListener("click", () => whileLocked(carryOver));
  byId("conflicts").addEventListener("submit", ({ target, submitter }) => {
    if (submitter.value) whileLocked(() => carryOver(Object.fromEntries(new FormData(target))));
  });
  addEventListener("beforeunload", (event) => {
    if (!leaving && countChanges()) event.preventDefault();
  });
  open(tables[0]);
  checking.start(); // tells of later versions at once
})();
