// The Pareto front: as points on one or two objectives, and as lines across all of them.
(() => {
  const { colour, font, numbers, valueAxis, range } = charts;
  // In drawing order. Each role has its own shape, so that colour is never the only clue.
  const roles = {
    rival: { symbol: "rect", size: 17, color: colour("orange"), hollow: true, dash: "dashed" },
    solution: { symbol: "circle", size: 11, color: colour("blue") },
    current: { symbol: "triangle", size: 15, color: colour("ink"), dash: "dashed" },
    recommended: { symbol: "diamond", size: 19, color: colour("amber"), edge: colour("amber-dark") },
  };
  const heading = ({ name, unit }) => `${name} (${unit})`;
  const fill = ({ color, hollow, edge }) =>
    hollow
      ? { color: "transparent", borderColor: color, borderWidth: 2, opacity: 1 }
      : { color, borderColor: edge ?? "#fff", borderWidth: 1, opacity: 1 };
  const ranges = ({ axes, points }) => axes.map((axis, i) => range(points.map((p) => p.values[i]), axis.whole));

  // `places` gives the positions at which a point is drawn.
  function marks({ points, shown }, places, scale) {
    const data = (some) => some.flatMap((p) => places(p).map((value) => ({ value, tip: p.tip, number: p.number })));
    const crowded = points.length > 40 ? 0.75 : 1;
    const ring = {
      type: "scatter",
      silent: true,
      z: 9,
      symbolSize: 27 * scale,
      itemStyle: fill({ color: colour("ink"), hollow: true }),
      data: data(points.filter((point) => shown && point.number === shown)),
    };
    const series = Object.entries(roles).map(([role, style], rank) => ({
      type: "scatter",
      z: 4 + rank,
      symbol: style.symbol,
      symbolSize: style.size * scale * (rank < 2 ? crowded : 1),
      itemStyle: { ...fill(style), ...(role === "solution" && crowded < 1 && { borderWidth: 0, opacity: 0.75 }) },
      progressive: 0,
      data: data(points.filter((point) => point.role === role)),
    }));
    return [...series, ring];
  }

  // A current plan far from the front squeezes it into a corner, so the reader can zoom past it.
  const inView = (all, zoom) => ({ ...all, points: all.points.filter((point) => !zoom || point.role !== "current") });

  charts.kinds.front = (all, width, { x = 0, y = 1, zoom }) => {
    const definition = inView(all, zoom);
    const { axes } = definition;
    const bounds = ranges(definition);
    const xAxis = { ...valueAxis(heading(axes[x])), ...bounds[x] };
    if (axes.length === 1) {
      return {
        height: 130,
        grid: { left: 30, right: 30, top: 10, bottom: 48 },
        xAxis,
        yAxis: { show: false, min: -1, max: 1 },
        series: marks(definition, (point) => [[point.values[0], 0]], 1),
      };
    }
    const labelWidth = charts.textWidth(numbers.format(bounds[y].max + bounds[y].interval));
    return {
      height: 320,
      grid: { left: labelWidth + 44, right: 24, top: 16, bottom: 48 },
      xAxis,
      yAxis: { ...valueAxis(heading(axes[y]), labelWidth + 22), ...bounds[y] },
      series: marks(definition, (point) => [[point.values[x], point.values[y]]], 1),
    };
  };

  charts.kinds.profiles = (all, width, { zoom }) => {
    const definition = inView(all, zoom);
    const { axes, points, shown } = definition;
    const bounds = ranges(definition);
    const places = ({ values }) => values.map((v, i) => [i, (v - bounds[i].min) / (bounds[i].max - bounds[i].min)]);
    const stands = (point) => point.role === "recommended" || point.role === "current" || point.number === shown;
    const lines = points.map((point) => ({
      coords: places(point),
      tip: point.tip,
      number: point.number,
      lineStyle: {
        color: roles[point.role].color,
        type: roles[point.role].dash,
        width: stands(point) ? 2.5 : 1.5,
        opacity: stands(point) ? 1 : Math.max(0.15, Math.min(0.7, 8 / points.length)),
      },
    }));
    const scale = (position, formatter, style) => ({
      type: "category",
      position,
      data: axes.map((_, index) => index),
      axisLine: { show: false, onZero: false },
      axisTick: { show: false },
      axisLabel: { ...font, interval: 0, formatter, ...style },
    });
    const room = width / axes.length;
    const tight = room < 160;
    const upright = room < 84; // no room for a whole word across
    const caption = upright ? { rotate: 90, width: 130 } : { width: room - 4 };
    const captionHeight = upright ? 132 : tight ? 44 : 30;
    const uprights = { symbol: "none", silent: true, label: { show: false }, z: 1 };
    return {
      height: upright ? 400 : 320,
      grid: { left: 0, right: 0, top: 26, bottom: 28 + captionHeight, outerBoundsMode: "none" },
      xAxis: [
        scale("bottom", (i) => numbers.format(bounds[i].min)),
        scale("top", (i) => numbers.format(bounds[i].max)),
        scale("bottom", (i) => `${axes[i].name}\n(${axes[i].unit})`, {
          ...caption,
          color: colour("ink"),
          overflow: "break",
          lineHeight: 14,
          margin: 26,
          fontSize: tight ? 11 : 12,
        }),
      ],
      yAxis: { show: false, min: 0, max: 1 },
      series: [
        {
          type: "lines",
          coordinateSystem: "cartesian2d",
          polyline: true,
          progressive: 0,
          data: lines.sort((a, b) => a.lineStyle.width - b.lineStyle.width),
          emphasis: { lineStyle: { width: 3, opacity: 1 } },
          markLine: {
            ...uprights,
            lineStyle: { color: colour("rule-strong"), type: "solid" },
            data: axes.map((_, index) => ({ xAxis: index })),
          },
        },
        ...marks(definition, (point) => (stands(point) || points.length <= 20 ? places(point) : []), 0.7),
      ],
    };
  };
})();
