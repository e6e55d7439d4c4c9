// The precedence graph, top to bottom. A level too wide for the page wraps into more rows of its band.
charts.kinds.precedence = ({ levels, links }, width) => {
  const { colour, font, oneLine, textWidth } = charts;
  const GUTTER = 66;
  const GAP = 14;
  const room = width - GUTTER;
  const longest = Math.max(...levels.flat().map((part) => textWidth(part.label)));
  const fullest = Math.max(...levels.map((level) => level.length));
  const boxWidth = Math.min(Math.max(longest + 16, 40), Math.max(room / fullest - GAP - 0.1, 86), 220);
  const boxHeight = levels.length <= 8 || longest > boxWidth - 8 ? 36 : 22; // two lines of text, or one
  const rowHeight = boxHeight + (levels.length > 8 ? 28 : 48);
  const columns = Math.max(1, Math.floor(room / (boxWidth + GAP)));

  const rows = [];
  const bands = levels.map((level, depth) => {
    const first = rows.length;
    const perRow = Math.ceil(level.length / Math.ceil(level.length / columns));
    for (let start = 0; start < level.length; start += perRow) {
      const parts = level.slice(start, start + perRow);
      const across = (place) => GUTTER + (room * (place + 0.5)) / parts.length;
      rows.push(parts.map((part, place) => ({ ...part, row: rows.length, x: across(place), lines: "" })));
    }
    return { name: `Level ${depth + 1}`, y: first * rowHeight, height: (rows.length - first) * rowHeight };
  });
  const boxes = rows.flat();
  const top = (row) => (row + 0.5) * rowHeight - boxHeight / 2;

  // A line passes other rows between their boxes, so that it never seems to join one of them.
  function route(source, target) {
    let x = source.x;
    let path = `M${x} ${top(source.row) + boxHeight}`;
    for (let row = source.row + 1; row <= target.row; row++) {
      const arrived = row === target.row;
      let next = arrived ? target.x : x + (target.x - x) / (target.row - row + 1);
      const clear = (boxWidth + GAP) / 2;
      const obstacle = !arrived && rows[row].find((box) => Math.abs(box.x - next) < clear);
      if (obstacle) next = obstacle.x + (next < obstacle.x ? -clear : clear);
      const bend = row * rowHeight;
      path += `C${x} ${bend} ${next} ${bend} ${next} ${top(row)}${arrived ? "" : `v${boxHeight}`}`;
      x = next;
    }
    source.lines += path;
    target.lines += path;
    return path;
  }
  const allLines = links.map(([source, target]) => route(boxes[source], boxes[target])).join("");

  // The first line ends at a space where it can, and the second with an ellipsis where it must.
  function twoLines(label) {
    const fit = (words, ellipsis) => echarts.format.truncateText(words, boxWidth - 8, `12px ${font.fontFamily}`, ellipsis);
    const whole = oneLine(label);
    const first = fit(whole, "");
    if (first === whole) return whole;
    const space = whole.lastIndexOf(" ", first.length);
    const cut = space > 0 ? space : first.length;
    return `${whole.slice(0, cut)}\n${fit(whole.slice(cut).trim(), "…")}`;
  }

  const stroke = (pathData, style) => ({ type: "path", silent: true, shape: { pathData }, style: { fill: "none", ...style } });
  const text = (style) => ({ type: "text", silent: true, style: { ...font, verticalAlign: "middle", ...style } });
  const backdrop = () => ({
    type: "group",
    children: [
      ...bands.flatMap(({ name, y, height }, depth) => [
        { type: "rect", shape: { x: 0, y, width, height }, style: { fill: depth % 2 ? "none" : colour("stripe") } },
        text({ text: name, x: 6, y: y + rowHeight / 2, fill: colour("muted") }),
      ]),
      stroke(allLines, { stroke: "#8996a8" }),
    ],
  });
  const box = ({ dataIndex }) => {
    const { x, row, label, lines } = boxes[dataIndex];
    return {
      type: "group",
      children: [
        { ...stroke(lines, { stroke: colour("orange"), lineWidth: 2.5, opacity: 0 }), emphasis: { style: { opacity: 1 } } },
        {
          type: "rect",
          shape: { x: x - boxWidth / 2, y: top(row), width: boxWidth, height: boxHeight, r: 5 },
          style: { fill: colour("blue-soft"), stroke: colour("blue") },
          emphasis: { style: { fill: colour("amber-soft"), stroke: colour("orange") } },
        },
        text({ text: twoLines(label), lineHeight: 14, x, y: top(row) + boxHeight / 2, align: "center", fill: colour("ink") }),
      ],
    };
  };
  const layer = { type: "custom", coordinateSystem: "none", progressive: 0, cursor: "default" };
  return {
    height: rows.length * rowHeight,
    series: [
      { ...layer, silent: true, renderItem: backdrop, data: [0] },
      { ...layer, z: 3, renderItem: box, data: boxes.map(({ tip }) => ({ value: 0, tip })) },
    ],
  };
};
