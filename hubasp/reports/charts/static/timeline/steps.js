// The Gantt chart of a plan: one row for each step. On paper it is cut into pages, each under the same axis.
(() => {
  "use strict";
  const { element } = timeline;
  const ROWS_PER_PAGE = 36;
  const mounted = new Map();

  // Without dates, the axis counts working time in round numbers of the model's unit.
  function counter([name, seconds]) {
    function axis(from, to, pixelsPerSecond) {
      const least = (40 + 7 * `${Math.round(to / seconds)}`.length) / pixelsPerSecond / seconds;
      const magnitude = 10 ** Math.floor(Math.log10(least));
      const step = magnitude * [1, 2, 5, 10].find((factor) => factor * magnitude >= least);
      const lower = [];
      for (let index = Math.ceil(from / seconds / step); index * step * seconds < to; index++) {
        lower.push({ time: index * step * seconds, label: charts.numbers.format(index * step) });
      }
      return { lower, upper: [{ time: from, label: `Working time (${name})` }] };
    }
    return { axis };
  }

  function row({ label, note, role, start, end, held, curing, text, tip }, { working }, height) {
    const made = element("div", "label");
    made.title = `${label} · ${note}`;
    made.append(element("span", "what", label), element("span", "hint", note));
    const middle = height / 2;
    return {
      height,
      label: made,
      paint(pen) {
        if (held !== null) pen.bar("held", held, start, middle - 2, 4);
        if (curing) pen.bar("curing", end, end + curing, middle - 3, 6);
        const pieces = [];
        for (let index = 0; index < working.length && working[index] < end; index += 2) {
          if (working[index + 1] > start) pieces.push([Math.max(working[index], start), Math.min(working[index + 1], end)]);
        }
        if (pieces.length > 1) pen.bar("paused", start, end, middle - 0.5, 1);
        for (const piece of pieces.length ? pieces : [[start, end]]) pen.bar(role, ...piece, 4, height - 8, 2);
        if (end + curing >= pen.from) pen.text([text], end + curing, pen.to, middle + 4, "whose");
      },
      probe: (time, slack) => time >= (held ?? start) - slack && time <= end + curing + slack && { tip },
    };
  }

  function mount(card, signal) {
    const given = JSON.parse(card.dataset.gantt);
    const data = { working: [0, given.span], ...given };
    const clock = data.unit ? counter(data.unit) : timeline.clock(data);
    const box = card.querySelector(".timeline");
    const view = timeline.view(card, [box], data, clock, signal);
    view.frames[0].show(data.rows.map((step) => row(step, data, data.rows.length > 20 ? 22 : 28)));
    view.look(); // the box may have gained a scroll bar
    timeline.printInPages(box, data, clock, () => data.rows.map((step) => row(step, data, 22)), ROWS_PER_PAGE, signal);
  }

  document.addEventListener("charts-refresh", () => {
    for (const [card, life] of mounted) {
      if (card.isConnected) continue;
      life.abort();
      mounted.delete(card);
    }
    for (const card of document.querySelectorAll("[data-gantt]")) {
      if (mounted.has(card)) continue;
      mounted.set(card, new AbortController());
      mount(card, mounted.get(card).signal);
    }
  });
})();
