// The stations around the product. Positions lie within 1 of it.
charts.kinds.stations = ({ stations }, width) => {
  const { colour, font, oneLine } = charts;
  const many = stations.length > 16;
  const side = Math.min(width, many ? 480 : 320);
  const size = many ? Math.max(6, Math.min(32, (3.9 * side) / stations.length)) : 36;
  const inset = (width - side) / 2 + size / 2 + 2;
  const labels = ["Product", ...stations.map((station) => oneLine(station.id))];
  const product = {
    value: [0, 0],
    symbolSize: 62,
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
  return {
    height: side,
    grid: { left: inset, right: inset, top: size / 2 + 2, bottom: size / 2 + 2, outerBoundsMode: "none" },
    xAxis: { show: false, min: -1, max: 1 },
    yAxis: { show: false, min: -1, max: 1 },
    series: [
      {
        type: "graph",
        coordinateSystem: "cartesian2d",
        cursor: "default",
        symbolSize: size,
        itemStyle: { borderWidth: 1.5 },
        label: {
          ...font,
          show: size >= 20,
          color: colour("ink"),
          fontSize: many ? 10 : 12,
          fontWeight: 600,
          width: size,
          overflow: "truncate",
          ellipsis: "…",
          formatter: ({ dataIndex }) => labels[dataIndex],
        },
        lineStyle: { color: colour(many ? "rule" : "rule-strong"), opacity: 1 },
        data: [product, ...nodes],
        links: nodes.map((_, index) => ({ source: 0, target: index + 1 })),
      },
    ],
  };
};
