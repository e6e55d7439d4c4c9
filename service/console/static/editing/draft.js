// A model's tables with the user's edits. A row has its `stored` texts, and the `cells` that differ from them.
editing.draft = (() => {
  "use strict";
  const blank = (number) => ({ number, stored: {}, cells: {}, added: true });
  const textOf = (row, name) => row.cells[name] ?? row.stored[name] ?? "";

  const load = (json) =>
    JSON.parse(json).map((table) => ({
      ...table,
      rows: table.rows.map((stored, number) => ({ number, stored, cells: {} })),
      nextNumber: table.rows.length,
    }));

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
    JSON.stringify(Object.fromEntries(tables.map((table) => [table.name, kept(table).map(({ number, cells }) => ({ row: number, cells }))])));

  // Makes the edits of `mine` again in `theirs`, the same table of a later version. Gives a note for each clash.
  function carry(mine, theirs) {
    const identity = (row) => (mine.field ? (row.stored.id ?? JSON.stringify(row.stored)) : "");
    const unmatched = Map.groupBy(theirs.rows, identity);
    const [places, clashes] = [new Map(), []];
    mine.rows.forEach((row, place) => {
      let twin = row.added ? null : unmatched.get(identity(row))?.shift();
      const clash = (message, column) => clashes.push({ table: mine.name, row: twin.number, column, message });
      if (twin) {
        twin.removed = row.removed;
        for (const [name, text] of Object.entries(row.cells)) {
          const other = twin.stored[name] ?? "";
          if (other !== (row.stored[name] ?? "") && other !== text) clash(`the other version has “${other}” here, and yours replaces it`, name);
          write(twin, name, text);
        }
      } else if (!row.removed && changesIn(row)) {
        twin = Object.assign(add(theirs), { cells: { ...row.stored, ...row.cells } });
        if (!row.added) clash("the other version no longer has this row, so yours is added as a new one, with only the cells shown here");
      }
      places.set(twin, place);
    });
    if (isReordered(mine)) theirs.rows.sort((one, other) => (places.get(one) ?? mine.rows.length) - (places.get(other) ?? mine.rows.length));
    return clashes;
  }

  return { load, textOf, write, add, kept, countChanges, edits, carry };
})();
