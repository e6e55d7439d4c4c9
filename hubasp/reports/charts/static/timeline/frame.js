// Rows beside a time axis, in a box that scrolls both ways. Only what is in view is drawn, so the size of a
// schedule hardly matters. Users' text reaches the page only through `textContent`, never as markup.
//
// A row has a `height`, a `label` element, `paint(pen)`, and `probe(time, slack)`, which gives the `tip` and
// the `press` of what is at that time. What crosses rows is painted by the `overlay` that `show` is given.
timeline.element = (tag, className, text) => Object.assign(document.createElement(tag), { className, textContent: text ?? "" });

timeline.frame = (box, { span, working, extraShifts = [], frozenUntil }, clock, onScroll, signal) => {
  const { element } = timeline;
  const AXIS = 42;
  const MOST_PRINTED = 20000; // pixels of rows
  const LAYERS = `break extra off rule spare stay overdue outage held curing paused elsewhere work parallel check unattended key
    heading frozen moved before due missed link arrow slip fixed slipped`.split(/\s+/);

  function shape(tag, attributes, text) {
    const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
    if (text) made.textContent = text;
    return made;
  }

  const [sheet, corner, labels] = ["sheet", "corner", "labels"].map((name) => element("div", name));
  const [axis, plot] = ["axis", "plot"].map((name) => shape("svg", { class: name, "aria-hidden": true }));
  const tip = document.body.appendChild(element("div", "tooltip floating"));
  tip.hidden = true;
  signal?.addEventListener("abort", () => tip.remove());
  sheet.append(corner, axis, labels, plot);
  box.append(sheet);
  const ruler = document.createElement("canvas").getContext("2d");
  ruler.font = `600 11px ${getComputedStyle(box).fontFamily}`;

  let rows = [];
  let overlay;
  let tops = [0];
  let topOf = new Map();
  let zoom = 1;
  let printing = false;
  let asked = false;
  let placed = 0; // where this script last scrolled to, which is no news to the other frames
  const width = () => Math.max(box.clientWidth - corner.offsetWidth, 50);
  const scale = () => (width() * zoom) / span;
  const timeAt = (x) => (box.scrollLeft + x) / scale();

  // Collects one path for each kind of mark, since thousands of elements would be slow.
  function makePen(from, to, pixels) {
    const paths = Object.fromEntries(LAYERS.map((name) => [name, []]));
    const x = (time) => Math.round((Math.min(Math.max(time, from - 20 / pixels), to + 20 / pixels) - from) * pixels * 10) / 10;
    const pen = { from, to, pixels, paths, texts: [], top: 0 };
    pen.bar = (layer, begin, end, y, height, least = 1.5) => {
      if (end < from || begin > to) return;
      const length = Math.max(x(end) - x(begin), least);
      paths[layer].push(`M${x(begin)} ${pen.top + y}h${length}v${height}h${-length}z`);
    };
    pen.mark = (layer, time, y, outline) => time >= from && time <= to && paths[layer].push(`M${x(time)} ${pen.top + y}${outline}`);
    // The first of the texts that fits.
    pen.text = (texts, begin, end, y, className = "", indent = className ? 7 : 4) => {
      const left = Math.max(x(begin), 0) + indent;
      const room = Math.min(x(end), x(to)) - left - 2;
      if (room < 6) return;
      const fitting = texts.find((text) => ruler.measureText(text).width <= room);
      if (fitting) pen.texts.push(shape("text", { class: className, x: left, y: pen.top + y }, fitting));
    };
    pen.x = x;
    return pen;
  }

  function drawAxis(pen, { lower, upper }) {
    const marks = [];
    for (const [ticks, y, name] of [[upper, 0, "upper"], [lower, AXIS / 2, "lower"]]) {
      ticks.forEach(({ time, label }, index) => {
        const left = Math.max(pen.x(time), 0);
        const room = Math.min(pen.x(ticks[index + 1]?.time ?? pen.to), pen.x(pen.to)) - left;
        if (time >= pen.from) marks.push(shape("path", { class: "rule", d: `M${left} ${y}v${AXIS / 2}` }));
        if (room > ruler.measureText(label).width + 4) marks.push(shape("text", { class: name, x: left + 4, y: y + 15 }, label));
      });
    }
    axis.replaceChildren(...marks);
  }

  function breaks(pen, height) {
    const edges = [0, ...working, span];
    let outline = "";
    for (let index = 0; index < edges.length; index += 2) {
      const [left, right] = [pen.x(edges[index]), pen.x(edges[index + 1])];
      if (right - left >= 0.5) outline += `M${left} 0H${right}V${height}H${left}z`;
    }
    return outline;
  }

  function draw() {
    asked = false;
    const top = printing ? 0 : box.scrollTop;
    const height = Math.min(tops.at(-1), printing ? MOST_PRINTED : box.clientHeight - AXIS);
    const pen = makePen(timeAt(0), timeAt(width()), scale());
    const ticks = clock.axis(pen.from, pen.to, scale());
    pen.paths.break.push(breaks(pen, height));
    pen.paths.rule.push(...ticks.lower.map(({ time }) => `M${pen.x(time)} 0V${height}`));
    for (const shift of extraShifts) pen.bar("extra", ...shift, 0, height);
    if (frozenUntil > 0) {
      pen.bar("frozen", 0, frozenUntil, 0, 4);
      pen.mark("frozen", frozenUntil, 0, `h-1.5v${height}h1.5z`);
    }
    rows.forEach((row, index) => {
      if (tops[index + 1] <= top || tops[index] >= top + height) return;
      pen.top = tops[index] - top;
      row.paint(pen);
      pen.paths.rule.push(`M0 ${pen.top + row.height - 0.5}H${width()}`);
    });
    overlay?.(pen, (row) => topOf.get(row) - top, height);
    for (const [svg, tall] of [[axis, AXIS], [plot, height]]) {
      svg.setAttribute("width", width());
      svg.setAttribute("height", Math.max(tall, 0));
    }
    drawAxis(pen, ticks);
    const layers = Object.entries(pen.paths);
    plot.replaceChildren(
      ...layers.filter(([, parts]) => parts.some(Boolean)).map(([name, parts]) => shape("path", { class: name, d: parts.join("") })),
      ...pen.texts,
    );
  }

  // `from` is the time at the left edge.
  function look(newZoom, from) {
    zoom = newZoom;
    // A plot that is still too large would keep a scroll bar in place, and with it a wrong width.
    for (const svg of [axis, plot]) svg.setAttribute("width", 0);
    sheet.style.width = zoom > 1 ? `${corner.offsetWidth + width() * zoom}px` : "";
    box.scrollLeft = from * scale();
    placed = box.scrollLeft;
    draw();
  }

  function show(newRows, newOverlay) {
    [rows, overlay, tops, topOf] = [newRows, newOverlay, [0], new Map()];
    for (const row of rows) {
      topOf.set(row, tops.at(-1));
      row.label.style.height = `${row.height}px`;
      tops.push(tops.at(-1) + row.height);
    }
    const { scrollTop } = box;
    const focused = document.activeElement;
    labels.replaceChildren(...rows.map((row) => row.label));
    if (labels.contains(focused)) focused.focus({ preventScroll: true });
    plot.setAttribute("height", 0);
    box.scrollTop = scrollTop;
    look(zoom, timeAt(0));
  }

  function probe({ clientX, clientY }) {
    const { left, top } = plot.getBoundingClientRect();
    const y = clientY - top + box.scrollTop;
    return rows[tops.findLastIndex((rowTop) => rowTop <= y)]?.probe(timeAt(clientX - left), 4 / scale());
  }

  function showTip(event) {
    const found = probe(event);
    tip.hidden = !found;
    plot.style.cursor = found?.press ? "pointer" : "";
    if (!found) return;
    const lines = element("div", "");
    lines.append(...found.tip.filter(Boolean).map((line) => element("div", "", line)));
    tip.replaceChildren(lines);
    const beside = (at, size, room) => `${Math.max(at + 14 + size > room ? at - 14 - size : at + 14, 0)}px`;
    tip.style.left = beside(event.clientX, tip.offsetWidth, document.documentElement.clientWidth);
    tip.style.top = beside(event.clientY, tip.offsetHeight, innerHeight);
  }

  plot.addEventListener("pointermove", showTip);
  plot.addEventListener("pointerleave", () => (tip.hidden = true));
  plot.addEventListener("click", (event) => {
    const press = probe(event)?.press;
    tip.hidden = true;
    if (press) press();
    else showTip(event); // a finger cannot hover
  });
  box.addEventListener("scroll", () => {
    tip.hidden = true;
    if (box.scrollLeft !== placed) onScroll(timeAt(0));
    placed = box.scrollLeft;
    if (!asked) requestAnimationFrame(draw);
    asked = true;
  });

  // The axis sticks to the top of the box. Once the page has carried that away, it keeps to the window's.
  function keepAxisInView() {
    const hidden = Math.min(-box.getBoundingClientRect().top - box.clientTop, box.clientHeight - AXIS);
    box.style.setProperty("--hidden", `${Math.max(hidden, 0)}px`);
  }
  addEventListener("scroll", keepAxisInView, { passive: true, signal });
  addEventListener("touchstart", () => (tip.hidden = true), { passive: true, signal });
  keepAxisInView();

  return {
    box,
    show,
    look,
    timeUnder: (clientX) => timeAt(clientX - plot.getBoundingClientRect().left),
    reveal: (row) => (box.scrollTop = topOf.get(row)),
    print(on) {
      printing = on;
      box.classList.toggle("printing", on);
    },
  };
};
