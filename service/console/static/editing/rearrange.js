// Moves the rows of a solution. The service does all the scoring.
(() => {
  "use strict";
  const { byId, make } = editing;
  const list = byId("remaining");
  if (!list) return;
  const PAUSE_MS = 80;
  const RULES = { station_order: "station order", closed_stations: "closed station", pinned: "pin", contact: "no contact" };
  const IN_THE_WAY = "in the way"; // which is no fault of its own
  const form = byId("arrangement");
  const first = Number(list.dataset.first);
  const options = [...byId("station-options").content.children];
  const rows = new Map([...list.querySelectorAll("[data-component]")].map((row) => [Number(row.dataset.component), row]));
  const componentOf = (element) => Number(element.closest("tr").dataset.component);

  // An arrangement is a list of [component, station], each by its place in the model.
  const original = [...rows].map(([component, row]) => [component, Number(row.querySelector("select").value)]);
  const originalStations = new Map(original);
  const [past, future] = [[], []];
  let current = original;
  const encode = (pairs) => pairs.map((pair) => pair.join(".")).join("-");
  const placeOf = (component) => current.findIndex(([other]) => other === component);

  const send = (url, signal, more) => editing.send(url, { ...Object.fromEntries(new FormData(form)), ...more }, signal);
  const scoring = editing.newestOnly(
    PAUSE_MS,
    async (signal) => (await send(form.dataset.score, signal)).text(),
    (text) => {
      byId("score").replaceWith(editing.parse(text).getElementById("score"));
      showScore();
      byId("announcer").textContent = `${byId("rules").firstElementChild.textContent}. ${byId("finish")?.lastElementChild.textContent ?? ""}`;
    },
    ({ message }) => complain(`The score below is out of date. ${message}`),
  );

  function complain(message, offerScoring = true) {
    byId("again").hidden = !offerScoring;
    byId("trouble").firstElementChild.textContent = message;
    byId("trouble").hidden = false;
    if (!offerScoring) byId("trouble").scrollIntoView({ block: "nearest" });
  }

  function showScore() {
    byId("trouble").hidden = true;
    if (byId("adopt")) {
      const disabled = byId("rules").matches(".bad");
      Object.assign(byId("adopt"), { disabled, title: disabled ? "Mend the broken rules first" : "" });
    }
    const scored = JSON.parse(byId("score").dataset.rows);
    for (const [component, row] of rows) {
      const { starts, direction, rules, moved } = scored[component];
      row.querySelector("input").classList.toggle("changed", moved);
      if (row.shown === `${starts} ${direction} ${rules}`) continue;
      row.shown = `${starts} ${direction} ${rules}`;
      row.querySelector(".starts").textContent = starts;
      row.querySelector(".side").textContent = direction ? `· from ${direction}` : "";
      row.classList.toggle("faulty", rules.some((rule) => rule !== IN_THE_WAY));
      row.querySelector(".broken").replaceChildren(...rules.map((rule) => make("span", { className: `badge ${rule === IN_THE_WAY ? "accent" : "bad"}` }, RULES[rule] ?? rule)));
    }
  }

  // A list of stations is filled when it is first used, as 2,000 full ones would hold a million options.
  function fill(select) {
    if (select.filled) return;
    const [{ value }, able] = [select, select.closest("tr").dataset.able?.split(" ")];
    const [fitting, others] = [[], []];
    for (const option of options) (!able || able.includes(option.value) ? fitting : others).push(option.cloneNode(true));
    select.replaceChildren(...fitting, ...(others.length ? [make("optgroup", { label: "Cannot fit it" }, ...others)] : []));
    Object.assign(select, { value, filled: true });
  }

  function draw() {
    const focused = document.activeElement;
    let next = list.firstElementChild;
    current.forEach(([component, station], place) => {
      const row = rows.get(component);
      // Passing over a row that went down is one move; bringing all the others up before it is many.
      if (row === next?.nextElementSibling) next = row;
      if (row === next) next = row.nextElementSibling;
      else list.insertBefore(row, next);
      const [input, select] = [row.querySelector("input"), row.querySelector("select")];
      if (input.value !== String(first + place)) input.value = first + place;
      if (select.value !== String(station)) {
        fill(select);
        select.value = station;
      }
      select.classList.toggle("changed", originalStations.get(component) !== station);
    });
    if (list.contains(focused)) focused.focus({ preventScroll: true });
    form.elements.order.value = current.map(([component]) => component).join(" ");
    form.elements.stations.value = current.map(([, station]) => station).join(" ");
    byId("undo").disabled = !past.length;
    byId("redo").disabled = !future.length;
    byId("reset").disabled = encode(current) === encode(original);
  }

  function show(arrangement) {
    current = arrangement;
    draw();
    history.replaceState(null, "", byId("reset").disabled ? location.pathname : `#${encode(current)}`);
    byId("score").ariaBusy = "true";
    scoring.start();
  }

  function change(arrangement) {
    if (encode(arrangement) === encode(current)) return draw();
    past.push(current);
    future.length = 0;
    show(arrangement);
  }

  function travel(from, to) {
    if (!from.length) return;
    to.push(current);
    show(from.pop());
  }

  function move(component, place) {
    const arrangement = [...current];
    arrangement.splice(Math.max(place, 0), 0, ...arrangement.splice(placeOf(component), 1));
    change(arrangement);
    rows.get(component).scrollIntoView({ block: "nearest" });
  }

  function takeTypedPlace(input) {
    const [place, last] = [Number(input.value), first + rows.size - 1];
    if (Number.isInteger(place) && place >= first && place <= last) return move(componentOf(input), place - first);
    input.setCustomValidity(`“${input.value}” is not an open place. Use ${first} to ${last}.`);
    input.reportValidity();
    draw();
  }

  function followAddress() {
    if (!/^#\d/.test(location.hash)) return;
    const pairs = location.hash.slice(1).split("-").map((pair) => pair.split(".").map(Number));
    const known = pairs.every(([component, station]) => rows.has(component) && options[station]);
    if (known && pairs.length === rows.size && new Map(pairs).size === rows.size) return change(pairs);
    complain("The arrangement in this address is cut short or damaged, so it is not shown. Ask for the address again.");
  }

  for (const type of ["pointerdown", "focusin"]) list.addEventListener(type, ({ target }) => target.matches("select") && fill(target));
  list.addEventListener("input", ({ target }) => target.setCustomValidity(""));
  list.addEventListener("change", ({ target }) => {
    if (target.matches("input")) return takeTypedPlace(target);
    change(current.with(placeOf(componentOf(target)), [componentOf(target), Number(target.value)]));
  });
  list.addEventListener("keydown", (event) => {
    if (!event.target.matches(".handle")) return;
    const place = placeOf(componentOf(event.target));
    const wanted = { ArrowUp: place - 1, ArrowDown: place + 1, PageUp: place - 10, PageDown: place + 10, Home: 0, End: rows.size }[event.key];
    if (wanted === undefined) return;
    event.preventDefault();
    move(componentOf(event.target), wanted);
  });

  // The dragged row takes the place of the row that it is dropped on.
  let dragged, target;
  function aimAt(row) {
    target?.classList.remove("drop-above", "drop-below");
    target = row === dragged ? null : row;
    target?.classList.add(target.rowIndex < dragged.rowIndex ? "drop-above" : "drop-below");
  }
  list.addEventListener("dragstart", (event) => {
    dragged = event.target.closest?.("tr");
    dragged?.classList.add("dragged");
    event.dataTransfer.effectAllowed = "move";
  });
  for (const type of ["dragenter", "dragover"]) {
    list.addEventListener(type, (event) => {
      if (!dragged) return;
      event.preventDefault();
      aimAt(event.target.closest("tr"));
    });
  }
  list.addEventListener("drop", (event) => {
    event.preventDefault();
    if (target) move(componentOf(dragged), placeOf(componentOf(target)));
  });
  list.addEventListener("dragend", () => {
    aimAt(null);
    dragged?.classList.remove("dragged");
    dragged = null;
  });

  byId("undo").addEventListener("click", () => travel(past, future));
  byId("redo").addEventListener("click", () => travel(future, past));
  byId("reset").addEventListener("click", () => change(original));
  byId("again").addEventListener("click", () => show(current));
  for (const button of document.querySelectorAll("#adopt, #replan")) {
    button.addEventListener("click", () =>
      send(button.dataset.action, undefined, { time_limit: byId("time-limit").value })
        .then(async (response) => location.assign((await response.json()).saved))
        .catch(({ message }) => complain(message, false)),
    );
  }
  document.addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "z" || event.target.matches("input")) return;
    event.preventDefault();
    if (event.shiftKey) travel(future, past);
    else travel(past, future);
  });
  addEventListener("hashchange", followAddress);
  draw();
  showScore();
  followAddress();
})();
