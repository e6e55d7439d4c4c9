// Things joined by lines: the stations around the product, and the precedence graph.
(() => {
  const { colour, font, oneLine, textWidth } = charts;
  const label = (texts, width, style) => ({
    ...font,
    show: true,
    position: "inside",
    width,
    overflow: "truncate",
    ellipsis: "…",
    formatter: ({ dataIndex }) => oneLine(texts[dataIndex]),
    ...style,
  });
  const network = { type: "graph", coordinateSystem: "cartesian2d", cursor: "default" };

  charts.kinds.stations = ({ stations }, width) => {
    const many = stations.length > 16;
    const side = Math.min(width, many ? 520 : 320);
    const size = stations.length > 80 ? 10 : many ? 25 : 38;
    const inset = (width - side) / 2 + size / 2 + 2;
    const product = {
      value: [0, 0],
      symbolSize: many ? 60 : 62,
      itemStyle: { color: colour("ink") },
      label: { show: true, width: 56, fontSize: 12, color: "#fff" },
      tip: ["The product", "It stands still while components are brought to it."],
    };
    const nodes = stations.map(({ x, y, idle, tip }) => ({
      value: [x, y],
      tip,
      itemStyle: idle
        ? { color: "#fff", borderColor: colour("muted"), borderType: "dashed" }
        : { color: colour("blue-soft"), borderColor: colour("blue") },
    }));
    const style = { show: size > 10, color: colour("ink"), fontSize: many ? 10 : 12, fontWeight: 600 };
    return {
      height: side,
      grid: { left: inset, right: inset, top: size / 2 + 2, bottom: size / 2 + 2, outerBoundsMode: "none" },
      xAxis: { show: false, min: -1, max: 1 },
      yAxis: { show: false, min: -1, max: 1 },
      series: [
        {
          ...network,
          symbolSize: size,
          itemStyle: { borderWidth: 1.5 },
          label: label(["Product", ...stations.map((station) => station.id)], size, style),
          lineStyle: { color: colour("rule-strong"), opacity: 1 },
          data: [product, ...nodes],
          links: nodes.map((_, index) => ({ source: 0, target: index + 1 })),
        },
      ],
    };
  };

  // A level too wide for the page wraps into more rows of the same band.
  charts.kinds.precedence = ({ levels, links }, width) => {
    const GUTTER = 64;
    const parts = levels.flat();
    const room = width - GUTTER;
    const longest = Math.max(...parts.map((part) => textWidth(part.label)));
    const fullest = Math.max(...levels.map((level) => level.length));
    const boxWidth = Math.min(Math.max(longest + 16, 40), Math.max(room / fullest - 10, 90), 220);
    const columns = Math.max(1, Math.floor(room / (boxWidth + 8)));
    const rowHeight = levels.length > 8 ? 44 : 84;
    const nodes = [];
    const bands = [];
    let row = 0;
    levels.forEach((level, depth) => {
      const first = row;
      for (let start = 0; start < level.length; start += columns, row++) {
        const inRow = level.slice(start, start + columns);
        inRow.forEach(({ tip }, place) => nodes.push({ tip, depth, value: [(place + 0.5) / inRow.length, row + 0.5] }));
      }
      const shade = { color: depth % 2 ? "transparent" : "rgba(23, 43, 77, 0.035)" };
      bands.push([{ name: `Level ${depth + 1}`, yAxis: first, itemStyle: shade }, { yAxis: row }]);
    });
    // A line that skips a level bends, so that it does not seem to join the boxes on its way.
    const bend = (source, target) => {
      const skipped = nodes[target].depth - nodes[source].depth - 1;
      return skipped ? (nodes[source].value[0] < 0.5 ? -0.25 : 0.25) / (skipped + 1) : 0;
    };
    return {
      height: row * rowHeight,
      grid: { left: GUTTER, right: 0, top: 0, bottom: 0, outerBoundsMode: "none" },
      xAxis: { show: false, min: 0, max: 1 },
      yAxis: { show: false, min: 0, max: row, inverse: true },
      series: [
        {
          ...network,
          symbol: "rect",
          symbolSize: [boxWidth, levels.length > 8 ? 22 : 32],
          itemStyle: { color: colour("blue-soft"), borderColor: colour("blue"), borderWidth: 1 },
          label: label(parts.map((part) => part.label), boxWidth - 8, { color: colour("ink") }),
          lineStyle: { color: colour("muted"), opacity: 0.55 },
          emphasis: { focus: "adjacency", scale: false, lineStyle: { width: 2, opacity: 1 } },
          data: nodes,
          links: links.map(([source, target]) => ({ source, target, lineStyle: { curveness: bend(source, target) } })),
          markArea: { silent: true, label: { ...font, position: "left" }, data: bands },
        },
      ],
    };
  };
})();
