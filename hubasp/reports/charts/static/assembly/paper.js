// On paper, the view is the finished product and a small picture of each step, from the side that its part comes from.
assembly.paper = (card, stage, { components, done }, view, describe) => {
  const { element } = timeline;
  const MOST_STEPS = 120; // ten pages
  const sheet = card.querySelector(".storyboard");
  const { camera } = stage;

  function figure(at, size) {
    const [made, canvas, caption] = [element("figure", ""), element("canvas", ""), element("figcaption", "")];
    camera.aspect = size[0] / size[1];
    Object.assign(camera, at > components.length ? stage.overview(at) : stage.closeUp(at));
    stage.draw(canvas, size, 2, { at, cut: view.cut });
    const { step, name, detail } = describe(at);
    caption.append(element("strong", "", step ? `${step}. ${name}` : name), element("span", "hint", detail));
    made.append(canvas, caption);
    return made;
  }

  addEventListener("beforeprint", () => {
    const onScreen = { ...camera };
    const left = components.length - done;
    sheet.replaceChildren(figure(components.length + 1, [670, 340]));
    for (let step = 1; step <= Math.min(left, MOST_STEPS); step++) sheet.append(figure(done + step, [280, 220]));
    if (left > MOST_STEPS) sheet.append(element("p", "hint", `Only the first ${MOST_STEPS} have a picture. Steps lists them all.`));
    Object.assign(camera, onScreen);
  });
  addEventListener("afterprint", () => sheet.replaceChildren());
};
