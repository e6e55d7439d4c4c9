// The controls of the 3D view, its caption, and the lists that follow it.
// Users' text reaches the page only through the template's escaping or `textContent`, never as markup.
assembly.player = (card, scene, mesh) => {
  const { components, done } = scene;
  const [MOVE, REST] = [1000, 350]; // ms for a part to come in, and before the next
  const end = components.length + 1;
  const view = { at: done && done < components.length ? done : end, away: 0, cut: false };
  const stage = assembly.stage(mesh, scene, () => screen.redraw());
  if (!stage) return false;

  const find = (selector) => card.querySelector(selector);
  const button = (action) => find(`[data-action="${action}"]`);
  const [canvas, slider, list, up, speed] = [".stage canvas", "[type=range]", ".order", "[name=up]", "[name=speed]"].map(find);
  const tableRows = [...document.querySelectorAll("#steps tbody tr")];
  const tip = card.appendChild(timeline.element("div", "tooltip floating"));
  const calm = matchMedia("(prefers-reduced-motion: reduce)");
  const { camera } = stage;
  const screen = assembly.screen(canvas, stage, view);
  let [playing, following, steered, resting] = [false, false, false, 0];

  function describe(at) {
    if (at === end) return { name: "The finished product", detail: scene.summary };
    if (at === done) return { name: done ? "The work done so far" : "Before the first step", detail: "The outline shows what is to come." };
    return components[at - 1];
  }

  function showPlace() {
    const { step, name, detail, row } = describe(view.at);
    find(".caption .badge").textContent = step ? `Step ${step} of ${scene.steps}` : "";
    find(".caption strong").textContent = name;
    find(".caption .hint").textContent = detail;
    slider.value = view.at;
    slider.ariaValueText = step ? `Step ${step}: ${name}` : name;
    button("back").ariaDisabled = view.at === done;
    button("next").ariaDisabled = view.at === end;
    const item = step && list.children[view.at - 1];
    for (const marked of document.querySelectorAll("#assembly [aria-current], #steps [aria-current]")) marked.ariaCurrent = null;
    for (const marked of step ? [item, tableRows[row]] : []) {
      marked.ariaCurrent = "step";
      // Not scrollIntoView, which would scroll the page too.
      const box = marked.closest(".scroll");
      box.scrollTop += marked.getBoundingClientRect().top - box.getBoundingClientRect().top - (box.clientHeight - marked.offsetHeight) / 2;
    }
  }

  function setPlaying(on) {
    playing = on;
    clearTimeout(resting);
    button("play").textContent = on ? "Pause" : "Play";
    find(".caption").ariaLive = on ? "off" : "polite";
  }

  // `away` is the share of the part's motion that is still to be shown.
  function go(at, away) {
    view.at = Math.min(Math.max(at, done), end);
    showPlace();
    const [from, to] = [{ ...camera }, following ? stage.closeUp(view.at) : !steered && stage.overview(view.at)];
    const duration = calm.matches ? 0 : (away * MOVE) / speed.value;
    function advance(fraction) {
      view.away = away * (1 - fraction);
      const share = Math.min(1.6 * fraction, 1);
      if (to && (following || !steered)) camera.between(from, to, share * share * (3 - 2 * share));
    }
    function goOn() {
      if (view.at === end) setPlaying(false);
      if (playing) resting = setTimeout(() => go(view.at + 1, 1), (calm.matches ? MOVE + REST : REST) / speed.value);
    }
    screen.animate(duration, advance, goOn);
  }

  function jump(at, moves = false) {
    setPlaying(false);
    go(at, Number(moves));
  }

  // Once the user has chosen a view, it stays until Reset.
  function steer(change) {
    change?.();
    steered = true;
    screen.redraw();
  }

  const reframe = () => Object.assign(camera, following ? stage.closeUp(view.at) : steered ? camera.framing() : stage.overview(view.at));

  const actions = {
    play() {
      setPlaying(!playing);
      if (!playing) screen.halt();
      else if (view.away && view.at < end) go(view.at, view.away);
      else go(view.at >= end - 1 ? done + 1 : view.at + 1, 1);
    },
    back: () => jump(view.at - 1),
    next: () => jump(view.at + 1, true),
    first: () => jump(done),
    last: () => jump(end),
    cut: () => (button("cut").ariaPressed = view.cut = !view.cut),
    follow() {
      button("follow").ariaPressed = following = !following;
      reframe();
    },
    in: () => steer(() => camera.zoom(1.4)),
    out: () => steer(() => camera.zoom(1 / 1.4)),
    reset() {
      steered = false;
      camera.reset(up.value);
      reframe();
    },
  };
  const KEYS = { " ": "play", arrowleft: "back", arrowright: "next", home: "first", end: "last", c: "cut", f: "follow", r: "reset", "+": "in", "=": "in", "-": "out" };
  const TURNS = { arrowleft: [0.2, 0], arrowright: [-0.2, 0], arrowup: [0, -0.2], arrowdown: [0, 0.2] };

  function act(name) {
    actions[name]();
    screen.redraw();
  }

  card.addEventListener("click", ({ target }) => {
    const [action, item] = [target.closest("[data-action]")?.dataset.action, target.closest(".order > :not(.muted)")];
    if (action) act(action);
    else if (item) jump([...list.children].indexOf(item) + 1, true);
  });
  card.addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    if (event.ctrlKey || event.metaKey || event.altKey || event.target.matches(key === " " ? "select, button" : "select")) return;
    if (event.shiftKey && TURNS[key]) steer(() => camera.turn(...TURNS[key]));
    else if (KEYS[key]) act(KEYS[key]);
    else return;
    event.preventDefault();
  });
  slider.addEventListener("input", () => jump(slider.valueAsNumber));
  up.addEventListener("change", () => act("reset"));
  components.slice(done).forEach(({ row }, index) => tableRows[row].addEventListener("click", () => jump(done + index + 1, true)));

  assembly.gestures(canvas, camera, {
    moved: steer,
    pointed(point, event) {
      const component = point && !playing && components[stage.componentAt(...point)];
      tip.hidden = !component;
      if (!component) return;
      tip.replaceChildren(charts.tooltip([component.name, `Step ${component.step}`]));
      tip.style.left = `${Math.min(event.clientX + 14, document.documentElement.clientWidth - tip.offsetWidth)}px`;
      tip.style.top = `${event.clientY + 18}px`;
    },
    picked(point) {
      const index = stage.componentAt(...point);
      if (index >= done) jump(index + 1, true);
    },
  });
  assembly.paper(card, stage, scene, view, describe);

  tip.hidden = true;
  find(".player").hidden = false;
  showPlace();
  act("reset");
  return true;
};

document.addEventListener("DOMContentLoaded", async () => {
  const card = document.querySelector("#assembly");
  const scene = JSON.parse(card.dataset.scene);
  delete card.dataset.scene; // it may be megabytes
  let shown = false;
  try {
    shown = "DecompressionStream" in window && assembly.player(card, scene, await assembly.unpack(scene));
  } finally {
    card.querySelector(".unable").hidden = shown;
  }
});
