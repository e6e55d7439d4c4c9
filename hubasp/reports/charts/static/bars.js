// Rows of horizontal bars. Roles differ in lightness too, so that they survive a grey print.
charts.kinds.bars = ({ rows, axis, span, limit }, width) => {
  const { colour, font, oneLine, textWidth } = charts;
  const styles = {
    work: { fill: colour("blue"), stroke: "#fff", text: "#fff" },
    key: { fill: colour("amber"), stroke: "#fff", text: colour("ink") },
  };
  const rowHeight = rows.length > 20 ? 21 : rows.length > 10 ? 27 : 38;
  const barHeight = Math.min(rowHeight - 6, 26);
  const widest = (texts) => Math.ceil(Math.max(...texts.map(textWidth))) + 2;
  const labelWidth = Math.min(widest(rows.map((row) => row.label)), width * 0.32);
  const noteWidth = Math.min(widest(rows.map((row) => row.note)), width * 0.16);
  const bars = rows.flatMap((row, index) => row.bars.map((bar) => ({ ...bar, value: [bar.start, bar.end, index] })));

  function renderItem({ dataIndex }, api) {
    const bar = bars[dataIndex];
    const [x, y] = api.coord([bar.start, bar.value[2]]);
    const length = Math.max(api.coord([bar.end, 0])[0] - x, 3);
    const { text, ...style } = styles[bar.role];
    const fits = bar.text && length > Math.min(textWidth(bar.text) + 8, 48);
    return {
      type: "rect",
      shape: { x, y: y - barHeight / 2, width: length, height: barHeight, r: 2 },
      style: { ...style, lineWidth: length < 5 ? 0 : 1 }, // white would hide a sliver
      textConfig: { position: "inside" },
      textContent: {
        type: "text",
        style: {
          text: fits ? oneLine(bar.text) : "",
          fill: text,
          fontSize: 11,
          fontFamily: font.fontFamily,
          width: length - 6,
          overflow: "truncate",
          ellipsis: "…",
        },
      },
    };
  }

  const rowAxis = (field, room, style) => ({
    type: "category",
    inverse: true,
    data: rows.map((_, index) => index),
    axisLine: { show: false },
    axisTick: { show: false },
    axisLabel: {
      ...font,
      ...style,
      interval: 0,
      width: room,
      overflow: "truncate",
      ellipsis: "…",
      formatter: (index) => oneLine(rows[index][field]),
    },
  });
  const time = charts.valueAxis(axis);
  return {
    height: rows.length * rowHeight + 54,
    grid: { left: labelWidth + 16, right: noteWidth + 14, top: 6, bottom: 48, outerBoundsMode: "none" },
    xAxis: {
      ...time,
      min: 0,
      max: span * 1.02,
      splitNumber: width > 800 ? 8 : 5,
      axisLabel: { ...time.axisLabel, showMaxLabel: false },
      splitLine: { ...time.splitLine, showMaxLine: false },
    },
    yAxis: [
      rowAxis("label", labelWidth, { color: colour("ink"), align: "left", margin: labelWidth + 10 }),
      rowAxis("note", noteWidth),
    ],
    graphic: rows.map((_, index) => ({
      type: "rect",
      silent: true,
      shape: { x: 0, y: 6 + index * rowHeight, width, height: rowHeight },
      style: { fill: index % 2 ? colour("stripe") : "none" },
    })),
    series: [
      {
        type: "custom",
        renderItem,
        data: bars,
        encode: { x: [0, 1], y: 2 },
        cursor: "default",
        progressive: 0,
        markLine: {
          silent: true,
          symbol: "none",
          precision: 6,
          label: { show: false },
          lineStyle: { color: colour("ink"), type: "dashed", width: 1.5 },
          data: limit ? [{ xAxis: limit }] : [],
        },
      },
    ],
  };
};
