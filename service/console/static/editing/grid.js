// Draws one of a draft's tables, a page of rows at a time, and puts remarks at their cells.
editing.grid = (changed) => {
  "use strict";
  const { byId, make, draft } = editing;
  const PAGE_ROWS = 50;
  const sheet = byId("sheet");
  let table, start, remarks = [], drawn = [];

  const nameOf = ({ noun, rows }, row) => draft.textOf(row, "name") || draft.textOf(row, "id") || `${noun} ${rows.indexOf(row) + 1}`;
  const kindOf = (column) => `${column.choices.length ? "choice" : column.kind} column-${column.name}`;

  function control(row, column) {
    const text = draft.textOf(row, column.name);
    let field;
    if (column.choices.length) {
      const choices = column.optional ? ["", ...column.choices] : column.choices;
      field = make("select", {}, ...choices.map((choice) => new Option(choice, choice, false, choice === text)));
    } else if (column.kind === "flag") field = make("input", { type: "checkbox", checked: Boolean(text) });
    else field = make(column.kind === "lines" ? "textarea" : "input", { value: text, placeholder: column.empty, autocomplete: "off", spellcheck: false });
    field.name = column.name;
    field.ariaLabel = table.field ? `${column.label} of ${nameOf(table, row)}` : column.label;
    field.disabled = Boolean(row.removed);
    // Plans and the MES know a stored row by its id.
    field.readOnly = column.name === "id" && (!row.added || Boolean(row.restores));
    const mark = () => {
      field.classList.toggle("changed", column.name in row.cells);
      field.title = column.name in row.cells && !row.added ? `Was: ${row.stored[column.name] ?? "empty"}` : field.value.length > 12 ? field.value : "";
    };
    field.addEventListener("input", () => {
      draft.write(row, column.name, column.kind === "flag" ? (field.checked ? "yes" : "") : field.value);
      mark();
      changed();
    });
    mark();
    return field;
  }

  function buttons(row) {
    const button = (name, text, label, act) => {
      const onclick = () => {
        act();
        reveal(row, name);
        changed();
      };
      return make("button", { name, className: "slim", ariaLabel: `${label} ${nameOf(table, row)}`, onclick }, text);
    };
    const shift = (by) => () => {
      const place = table.rows.indexOf(row);
      table.rows.splice(Math.max(place + by, 0), 0, ...table.rows.splice(place, 1));
    };
    const verb = row.removed ? "Restore" : "Remove";
    const moves = table.ordered ? [button("up", "↑", "Move up", shift(-1)), button("down", "↓", "Move down", shift(1))] : [];
    return [...moves, button("remove", verb, verb, () => (row.removed = !row.removed))];
  }

  function matching() {
    const wanted = byId("find").value.trim().toLowerCase();
    return table.rows.filter((row) => ["id", "name", "days"].some((name) => draft.textOf(row, name).toLowerCase().includes(wanted)));
  }

  function drawRows() {
    const inUse = (column) => !column.optional || table.rows.some((row) => column.name in row.cells || column.name in row.stored);
    const columns = table.columns.filter((column) => byId("all-columns").checked || inUse(column));
    const rows = matching();
    drawn = rows.slice(start, start + PAGE_ROWS).map((row) => {
      const cells = columns.map((column) => make("td", { className: kindOf(column) }, control(row, column)));
      const said = make("div", { className: "said" });
      const lines = [make("tr", {}, ...cells, make("td", { className: "tools" }, ...buttons(row))), make("tr", {}, make("td", { colSpan: cells.length + 1 }, said))];
      return { row, box: make("tbody", { className: row.removed ? "removed" : "" }, ...lines), saidAt: () => said };
    });
    const unit = (column) => (["time", "wait"].includes(column.name) ? ` (${editing.timeUnit()})` : "");
    const headings = columns.map((column) => make("th", { className: kindOf(column), scope: "col" }, column.label + unit(column)));
    const head = make("thead", {}, make("tr", {}, ...headings, make("th", { className: "tools" }, make("span", { className: "unseen" }, "Actions"))));
    const nothing = table.rows.length ? `No ${table.noun} has that in its id or name.` : `The model has no ${table.name}.`;
    sheet.replaceChildren(rows.length ? make("table", { className: "grid" }, head, ...drawn.map(({ box }) => box)) : make("p", { className: "empty" }, nothing));
    byId("pager").hidden = rows.length <= PAGE_ROWS;
    byId("range").textContent = `${(start + 1).toLocaleString("en")} to ${(start + drawn.length).toLocaleString("en")} of ${rows.length.toLocaleString("en")}`;
    byId("earlier-rows").disabled = start === 0;
    byId("later-rows").disabled = start + PAGE_ROWS >= rows.length;
  }

  function drawSettings() {
    const [row] = table.rows;
    const fields = table.columns.map((column) =>
      make("label", { className: `field ${kindOf(column)}` }, make("span", {}, column.label), control(row, column), make("span", { className: "said" }), make("span", { className: "hint" }, column.hint)),
    );
    const box = make("div", { className: "fields" }, ...fields);
    drawn = [{ row, box, saidAt: (field) => field.nextElementSibling }];
    sheet.replaceChildren(box);
  }

  function draw() {
    byId("row-tools").hidden = byId("under").hidden = !table.field;
    byId("more").hidden = !table.columns.some((column) => column.optional);
    byId("add").textContent = `Add a ${table.noun}`;
    byId("table-hint").textContent = table.hint;
    if (table.field) drawRows();
    else drawSettings();
    annotate(remarks);
  }

  // Leaves the fields in place, so that typing is never disturbed.
  function annotate(all) {
    remarks = all;
    for (const said of sheet.querySelectorAll(".said")) said.replaceChildren();
    for (const field of sheet.querySelectorAll("[aria-describedby]")) ["aria-invalid", "aria-describedby"].forEach((name) => field.removeAttribute(name));
    remarks.forEach((remark, index) => {
      const place = remark.table === table.name && drawn.find(({ row }) => row.number === remark.row);
      if (!place) return;
      const field = place.box.querySelector(`[name="${remark.column}"]`);
      const label = table.field && table.columns.find(({ name }) => name === remark.column)?.label;
      const line = make("span", { id: `remark-${index}`, className: remark.fault ? "fault" : "note" }, label && make("strong", {}, `${label}: `), remark.message);
      place.saidAt(field).append(line);
      field?.setAttribute("aria-describedby", line.id);
      if (remark.fault) field?.setAttribute("aria-invalid", "true");
    });
  }

  function open(wanted) {
    [table, start, byId("find").value] = [wanted, 0, ""];
    draw();
    sheet.scrollTo(0, 0);
  }

  // Turns to the row's page, and puts the focus on its field or button of that name.
  function reveal(row, name) {
    if (!matching().includes(row)) byId("find").value = "";
    start = Math.floor(matching().indexOf(row) / PAGE_ROWS) * PAGE_ROWS;
    draw();
    const { box } = drawn.find((line) => line.row === row);
    const field = box.querySelector(`[name="${name}"]`) ?? box.querySelector("input");
    field.focus({ preventScroll: true });
    field.scrollIntoView({ block: "nearest" });
  }

  function turn(to) {
    start = to;
    draw();
    sheet.scrollTop = 0;
  }

  byId("find").addEventListener("input", () => turn(0));
  byId("earlier-rows").addEventListener("click", () => turn(start - PAGE_ROWS));
  byId("later-rows").addEventListener("click", () => turn(start + PAGE_ROWS));
  byId("all-columns").addEventListener("change", draw);
  byId("add").addEventListener("click", () => {
    reveal(draft.add(table));
    sheet.scrollLeft = 0;
    changed();
  });
  // The lists of remarks take their room from the table, which must not hide the cell being typed in.
  new ResizeObserver(() => sheet.querySelector("input:focus")?.scrollIntoView({ block: "nearest" })).observe(sheet);
  // Up and down a column, as in a spreadsheet.
  sheet.addEventListener("keydown", (event) => {
    const by = { ArrowUp: -1, ArrowDown: 1, Enter: event.shiftKey ? -1 : 1 }[event.key];
    if (!by || event.isComposing || !event.target.matches(".grid input")) return;
    event.preventDefault();
    const { row } = drawn.find(({ box }) => box.contains(event.target));
    const rows = matching().filter(({ removed }) => !removed);
    const next = rows[rows.indexOf(row) + by];
    if (!next) return;
    reveal(next, event.target.name);
    document.activeElement.select();
  });

  return { open, reveal, annotate, nameOf, shown: () => table };
};
