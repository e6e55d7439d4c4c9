// The console's conveniences. Links and forms work without them.
(() => {
  "use strict";
  const POLL_MS = 1000;
  const DAY_MS = 86_400_000;
  const reasons = new Map(); // what was typed for each solution, by its number
  let edited = false;
  const all = (selector) => [...document.querySelectorAll(selector)];

  // Replaces each marked region with the server's current one. False if the answer has other regions:
  // the plan has finished, or the session has ended.
  async function update(url, stillWanted = () => true) {
    const response = await fetch(url, { headers: { Accept: "text/html" } });
    if (response.status >= 500) throw new Error(response.statusText);
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    const pairs = all("[data-region]").map((region) => [region, page.getElementById(region.id)]);
    if (pairs.some(([, fresh]) => !fresh)) return false;
    if (!stillWanted()) return true;
    for (const [region, fresh] of pairs) {
      if (region.servedAs !== fresh.innerHTML) replace(region, fresh);
    }
    return true;
  }

  // Keeps the region's height while its charts are drawn, and the reader's axes, reasons, focus and scrolling.
  function replace(region, fresh) {
    const settings = [...region.querySelectorAll("select[data-option]")].map((select) => ({
      selector: `#${select.closest(".card").id} [data-option=${select.dataset.option}]`,
      value: select.value,
      focused: select === document.activeElement,
    }));
    const scrolled = [...region.querySelectorAll(".scroll")].map((box) => box.scrollTop);
    const left = region.querySelector("form.choose")?.elements;
    if (left) reasons.set(left.number.value, left.note.value);
    region.servedAs = fresh.innerHTML;
    region.style.minHeight = `${region.offsetHeight}px`;
    region.replaceChildren(...fresh.childNodes);
    for (const { selector, value, focused } of settings) {
      const select = region.querySelector(selector);
      if (select) select.value = value;
      if (focused) select?.focus({ preventScroll: true });
    }
    const shown = region.querySelector("form.choose")?.elements;
    if (shown) shown.note.value = reasons.get(shown.number.value) ?? shown.note.value;
    charts.refresh();
    region.querySelectorAll(".scroll").forEach((box, index) => (box.scrollTop = scrolled[index] ?? 0));
    region.style.minHeight = "";
  }

  async function watch() {
    const lost = document.getElementById("connection-lost");
    try {
      if (!document.hidden && !(await update(location.href))) return location.reload();
      lost.hidden = true;
    } catch {
      lost.hidden = false;
    }
    setTimeout(watch, POLL_MS);
  }

  let wanted;
  async function show(number) {
    const row = document.querySelector(`.pickable tr[data-solution="${number}"]`);
    if (!row) return;
    const { href } = row.querySelector("a");
    wanted = number;
    if (!(await update(href, () => wanted === number).catch(() => false))) return location.assign(href);
    if (wanted !== number) return;
    history.replaceState(null, "", href);
    for (const other of all("tr[aria-current]")) other.removeAttribute("aria-current");
    row.setAttribute("aria-current", "true");
    reveal(row);
    charts.ringSolution(number);
    document.getElementById("announcer").textContent = `Showing solution ${number}`;
  }

  // Scrolls the table alone; `scrollIntoView` would move the page under the pointer too.
  function reveal(row) {
    const box = row.closest(".scroll");
    const place = row.offsetTop - box.scrollTop;
    if (place < row.offsetHeight || place > box.clientHeight - 2 * row.offsetHeight) {
      box.scrollTop = row.offsetTop - box.clientHeight / 2;
    }
  }

  function allowComparing() {
    document.getElementById("compare").disabled = all("input[name=plan]:checked").length !== 2;
  }

  // Ticks components by their places as they are now, and with them the checks that follow them.
  function tickFirst(count) {
    const place = (box) => Number(box.closest("tr").querySelector("[name^=place-]").value.replace(",", ".") || Infinity);
    const boxes = all("input[name=done]").sort((a, b) => place(a) - place(b));
    boxes.forEach((box, index) => (box.checked = index < count));
    for (const { box, isDue } of checks()) box.checked = isDue;
  }

  // A check is due when work has begun and all that it follows is ticked.
  function checks() {
    const done = new Set(all("input[name=done]:checked").map((box) => Number(box.value)));
    const described = JSON.parse(document.getElementById("due-checks")?.dataset.checks ?? "[]");
    return all("input[name=check]").map((box, index) => {
      const { time, after } = described[index];
      return { box, time, isDue: done.size > 0 && after.every((component) => done.has(component)) };
    });
  }

  function warnOfDueChecks() {
    const notice = document.getElementById("due-checks");
    if (!notice) return;
    const open = checks().filter(({ box, isDue }) => isDue && !box.checked);
    const time = Number(open.reduce((sum, check) => sum + check.time, 0).toFixed(6));
    const names = open.map(({ box }) => box.parentElement.textContent.trim()).join("; ");
    notice.textContent = `Due but not ticked: ${names}. This adds ${time} ${notice.dataset.unit} to the remaining work.`;
    notice.hidden = !open.length;
  }

  // A station counts only beside a tick.
  function pinUnlessDone(station) {
    const [done, pin] = station.closest("tr").querySelectorAll("[name=done], [name=pin]");
    if (!done.checked) pin.checked = station.value !== "";
  }

  // A new outage starts as a day from the new start, which also opens its calendars at the right month.
  function suggestOutage(row) {
    const [start, from, to] = ["start", `${row}-from`, `${row}-to`].map((id) => document.getElementById(id));
    from.value ||= start.value.slice(0, 16);
    if (!to.value && from.value) to.valueAsNumber = from.valueAsNumber + DAY_MS;
  }

  // A browser fills an empty date with a pattern that is as dark as a date.
  function dimEmptyDates() {
    for (const field of all(".entry :is([type=datetime-local], [type=time])")) field.classList.toggle("unset", !field.value);
  }

  document.addEventListener("pick", ({ detail }) => show(detail));
  document.addEventListener("click", (event) => {
    const row = event.target.closest(".pickable tr[data-solution]");
    if (!row || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    show(Number(row.dataset.solution));
  });
  document.addEventListener("input", ({ target }) => {
    if (target.name === "plan") allowComparing();
    if (target.form) edited = true;
    const count = document.getElementById("done-count");
    if (target === count) tickFirst(Number(count.value));
    else if (count && target.name === "done") count.value = "";
    else if (count && target.name?.startsWith("station-")) pinUnlessDone(target);
    warnOfDueChecks();
  });
  document.addEventListener("click", (event) => {
    if (!edited || !event.target.closest("[data-leaves-form]")) return;
    if (!confirm("This opens the form anew, without what you have entered here. Go on?")) event.preventDefault();
  });
  // A change to how a file is read shows its result at once.
  document.addEventListener("change", ({ target }) => {
    const again = document.getElementById("read-again");
    if (again && target.matches("select")) target.form.requestSubmit(again);
  });
  document.addEventListener("change", ({ target }) => {
    const [, row] = target.name?.match(/^(outage-\d+)-resource$/) ?? [];
    if (row && target.value) suggestOutage(row);
    dimEmptyDates();
  });
  document.addEventListener("submit", (event) => {
    const question = event.target.dataset.confirm;
    if (question && !confirm(question)) event.preventDefault();
  });
  addEventListener("pageshow", () => {
    if (document.getElementById("compare")) allowComparing();
    warnOfDueChecks();
  });
  document.addEventListener("DOMContentLoaded", () => {
    if (document.getElementById("connection-lost")) setTimeout(watch, POLL_MS);
    document.getElementById("done-count")?.closest("label").removeAttribute("hidden");
    dimEmptyDates();
    all(".pickable tr[aria-current]").forEach(reveal);
    document.querySelector("[role=alert][tabindex]")?.focus();
  });
})();
