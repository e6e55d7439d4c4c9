// Draws every element with a `data-chart` definition. The other files add the kinds of chart.
// Users' text reaches the page only as SVG text or through `textContent`, never as markup.
const charts = (() => {
  "use strict";
  const PRINT_WIDTH = 670; // fits A4 and Letter
  const theme = getComputedStyle(document.documentElement);
  const colour = (name) => theme.getPropertyValue(`--${name}`).trim();
  const font = { fontFamily: theme.fontFamily, fontSize: 12, color: colour("muted") };
  const numbers = new Intl.NumberFormat("en", { maximumFractionDigits: 6 });
  const kinds = {};
  const mounted = new Map();

  const oneLine = (text) => text.replace(/\s+/g, " ");
  const textWidth = (text) => echarts.format.getTextRect(oneLine(text), `12px ${font.fontFamily}`).width;

  function tooltip(lines) {
    const box = document.createElement("div");
    for (const line of lines) box.appendChild(document.createElement("div")).textContent = line;
    return box;
  }

  function valueAxis(name, nameGap = 28) {
    return {
      type: "value",
      name,
      nameLocation: "middle",
      nameGap,
      nameTextStyle: { ...font, color: colour("ink") },
      axisLine: { show: true, onZero: false, lineStyle: { color: colour("rule-strong") } },
      axisTick: { show: false },
      axisLabel: { ...font, formatter: numbers.format, hideOverlap: true },
      splitLine: { lineStyle: { color: colour("rule") } },
    };
  }

  // Round bounds with room around the values, so that no mark sits on an edge.
  function range(values, whole) {
    const least = values.reduce((a, b) => Math.min(a, b));
    const most = values.reduce((a, b) => Math.max(a, b));
    const spread = most - least || most / 50 || 1;
    const magnitude = 10 ** Math.floor(Math.log10(spread / 5));
    const step = magnitude * [1, 2, 5, 10].find((factor) => factor * magnitude >= spread / 5);
    const interval = Math.max(step, whole ? 1 : 1e-6);
    const margin = most > least ? spread / 20 : interval;
    return {
      min: Math.max(0, Math.floor((least - margin) / interval) * interval),
      max: Math.ceil((most + margin) / interval) * interval,
      interval,
    };
  }

  function options(element) {
    const selects = element.closest(".card").querySelectorAll("select[data-option]");
    return Object.fromEntries([...selects].map((select) => [select.dataset.option, Number(select.value)]));
  }

  function draw(element, width = element.clientWidth) {
    const entry = mounted.get(element);
    const { height, ...option } = kinds[entry.definition.kind](entry.definition, width, options(element));
    entry.width = width;
    entry.chart.clear();
    entry.chart.resize({ width, height });
    entry.chart.setOption({
      animation: false,
      textStyle: { fontFamily: font.fontFamily },
      ...option,
      tooltip: {
        className: "tooltip",
        appendTo: "body", // a scrolling box would clip it
        borderColor: colour("rule-strong"),
        transitionDuration: 0,
        formatter: ({ data }) => (data?.tip ? tooltip(data.tip) : ""),
        ...option.tooltip,
      },
    });
    entry.chart.getZr().flush();
  }

  const resizes = new ResizeObserver((entries) => {
    if (matchMedia("print").matches) return;
    for (const { target } of entries) {
      requestAnimationFrame(() => {
        if (mounted.has(target) && mounted.get(target).width !== target.clientWidth) draw(target);
      });
    }
  });

  // Draws the charts that are new to the page, and lets go of those that have left it.
  function refresh() {
    for (const [element, { chart }] of mounted) {
      if (element.isConnected) continue;
      resizes.unobserve(element);
      chart.dispose();
      mounted.delete(element);
    }
    for (const element of document.querySelectorAll("[data-chart]")) {
      if (mounted.has(element)) continue;
      const chart = echarts.init(element, null, { renderer: "svg", width: 1, height: 1 });
      chart.on("click", ({ data }) => {
        if (data?.number) element.dispatchEvent(new CustomEvent("pick", { bubbles: true, detail: data.number }));
      });
      mounted.set(element, { chart, definition: JSON.parse(element.dataset.chart) });
      draw(element);
      resizes.observe(element);
    }
    document.dispatchEvent(new Event("charts-refresh")); // for those that ECharts does not draw
  }

  function ringSolution(number) {
    for (const [element, { definition }] of mounted) {
      if (!definition.shown) continue;
      definition.shown = number;
      draw(element);
    }
  }

  document.addEventListener("DOMContentLoaded", refresh);
  document.addEventListener("change", ({ target }) => {
    if (!target.matches("select[data-option]")) return;
    for (const element of target.closest(".card").querySelectorAll("[data-chart]")) draw(element);
  });
  addEventListener("beforeprint", () => {
    for (const element of mounted.keys()) draw(element, element.closest(".multiples") ? PRINT_WIDTH / 2 : PRINT_WIDTH);
  });
  addEventListener("afterprint", () => mounted.forEach((_, element) => draw(element)));

  return { kinds, colour, font, numbers, oneLine, textWidth, tooltip, valueAxis, range, refresh, ringSolution };
})();
