// The best value of one objective as the search goes on. A point is [seconds, iteration, evaluations, value].
charts.kinds.curves = ({ axis, curves }, width, { x }) => {
  const { colour, font, numbers, valueAxis } = charts;
  const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });
  const across = valueAxis(["Search time (s)", "Iterations (count)", "Plans evaluated (count)"][x]);
  const values = curves.flatMap((curve) => curve.points.map((point) => point[3]));
  const describe = ({ seriesIndex, value }) => `${curves[seriesIndex].name}: ${numbers.format(value[1])}`;
  return {
    height: 240,
    title: {
      text: `${axis.name} (${axis.unit})`,
      left: 0,
      top: 0,
      textStyle: { ...font, color: colour("ink"), fontWeight: 600 },
    },
    grid: { left: 8, right: 20, top: 36, bottom: 48 },
    xAxis: {
      ...across,
      min: 0,
      minInterval: x ? 1 : 0,
      splitNumber: 4,
      axisLabel: { ...across.axisLabel, formatter: compact.format },
    },
    yAxis: { ...valueAxis(), ...charts.range(values, axis.whole) },
    tooltip: {
      trigger: "axis",
      formatter: (found) => charts.tooltip([`${across.name}: ${numbers.format(found[0].value[0])}`, ...found.map(describe)]),
    },
    series: curves.map(({ role, points }) => ({
      type: "line",
      step: "end",
      symbol: role === "rival" ? "rect" : "circle",
      symbolSize: 6,
      showSymbol: points.length <= 12,
      color: colour(role === "rival" ? "orange" : "blue"),
      lineStyle: { width: 2, type: role === "rival" ? "dashed" : "solid" },
      data: points.map((point) => [point[x], point[3]]),
    })),
  };
};
