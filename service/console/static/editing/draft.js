// A model's tables with the user's edits. A row has its `stored` texts, and the `cells` that differ from them.
editing.draft = (() => {
  "use strict";
  const blank = (number) => ({ number, stored: {}, cells: {}, added: true });
  const textOf = (row, name) => row.cells[name] ?? row.stored[name] ?? "";

  const load = (tables) =>
    tables.map((table) => ({
      ...table,
      rows: table.rows.map((stored, number) => ({ number, stored, cells: {} })),
      nextNumber: table.rows.length,
    }));

  // Makes edits in the form that `edits` gives. A row that they leave out stays in view, as removed.
  function apply(table, edited) {
    const stored = table.rows;
    table.rows = edited.map(({ row, cells, restores }) => Object.assign(stored[row] ?? blank(row), { cells, restores }));
    table.nextNumber = Math.max(stored.length, ...edited.map(({ row }) => row + 1));
    for (const row of stored.filter((row) => !table.rows.includes(row))) {
      table.rows.splice(table.rows.indexOf(stored[row.number - 1]) + 1, 0, Object.assign(row, { removed: true }));
    }
  }

  function write(row, name, text) {
    if (text === (row.stored[name] ?? "")) delete row.cells[name];
    else row.cells[name] = text;
  }

  function add(table) {
    table.rows.push(blank(table.nextNumber++));
    return table.rows.at(-1);
  }

  const kept = (table) => table.rows.filter((row) => !row.removed);
  const isReordered = (table) => kept(table).some((row, place, rows) => row.number < rows[place - 1]?.number);
  const changesIn = (row) => (row.added ? Number(!row.removed) : row.removed ? 1 : Object.keys(row.cells).length);
  const countChanges = (table) => table.rows.reduce((sum, row) => sum + changesIn(row), Number(isReordered(table)));
  const edits = (tables) =>
    JSON.stringify(Object.fromEntries(tables.map((table) => [table.name, kept(table).map(({ number, cells, restores }) => ({ row: number, cells, restores }))])));

  return { load, apply, textOf, write, add, kept, countChanges, edits };
})();
