// The precedence graph, top to bottom. A level too wide for the page wraps into more rows of its band.
charts.kinds.precedence = ({ levels, links }, width) => {
  const { colour, font, oneLine, textWidth } = charts;
  const GUTTER = 66;
  const GAP = 14;
  const room = width - GUTTER;
  const [rowHeight, boxHeight] = levels.length > 8 ? [50, 22] : [84, 32];
  const longest = Math.max(...levels.flat().map((part) => textWidth(part.label)));
  const fullest = Math.max(...levels.map((level) => level.length));
  const boxWidth = Math.min(Math.max(longest + 16, 40), Math.max(room / fullest - GAP - 0.1, 84), 220);
  const columns = Math.max(1, Math.floor(room / (boxWidth + GAP)));

  const rows = [];
  const bands = levels.map((level, depth) => {
    const first = rows.length;
    for (let start = 0; start < level.length; start += columns) {
      const parts = level.slice(start, start + columns);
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
    const caption = { text: oneLine(label), width: boxWidth - 8, overflow: "truncate", ellipsis: "…" };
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
        text({ ...caption, x, y: top(row) + boxHeight / 2, align: "center", fill: colour("ink") }),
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
