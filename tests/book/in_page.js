// Checks that run inside a page of the book, which is much faster than running them from Python.

/* global axe */
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const nextFrame = () => new Promise(requestAnimationFrame);
const listed = ({ violations }) => violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);

async function until(done, what) {
  const deadline = performance.now() + 90_000;
  while (!done()) {
    if (performance.now() > deadline) throw new Error(`Waited in vain for ${what}.`);
    await new Promise((resolve) => setTimeout(resolve, 30));
  }
}

function backgroundOf(element) {
  const colour = element && getComputedStyle(element).backgroundColor;
  return colour === "rgba(0, 0, 0, 0)" ? backgroundOf(element.parentElement) : colour;
}

/** The settings of the handles that are drawn, and of those that answer to a pointer. */
function handlesOf(figure) {
  const drawn = all(".sg-handle", figure).filter((handle) => getComputedStyle(handle).display !== "none");
  const names = (handles) => [...new Set(handles.map((handle) => handle.dataset.setting))].sort().join();
  return [names(drawn), names(all(".sg-handle-target", figure))];
}

window.checks = {
  async settled() {
    await document.fonts.ready;
    for (let frame = 0; frame < 4; frame++) await nextFrame();
  },

  unfold() {
    for (const fold of all("main details")) fold.open = true;
    for (const option of all(".option:first-of-type input")) option.click();
  },

  /** Moves every control of every figure, and lists what is shown but does not work. */
  async deadControls() {
    const dead = [];
    for (const figure of all(".figure:has(.sg-figure)")) {
      const find = (selector) => figure.querySelector(selector);
      const [drawn, working] = handlesOf(figure);
      if (drawn !== working) dead.push(`handles for ${drawn}, of which ${working} work`);
      const hints = all(".sg-hint", figure).filter((h) => getComputedStyle(h).display !== "none");
      if (hints.length && !find(".sg-rotation-target")) dead.push("a hint to turn the view");

      for (const place of all("input[type=range], select", figure).keys()) {
        find(".sg-reset").click();
        await nextFrame();
        const control = all("input[type=range], select", figure)[place];
        const before = find(".sg-picture").innerHTML;
        if (control.type === "range") {
          // Not to an end, since both ends of a circle give one picture.
          const [low, high, now] = [control.min, control.max, control.value].map(Number);
          control.value = low + ((now - low + 0.37 * (high - low)) % (high - low));
        } else {
          control.selectedIndex = control.selectedIndex ? 0 : 1;
        }
        for (const type of ["input", "change"]) control.dispatchEvent(new Event(type));
        await until(() => find(".sg-stage").ariaBusy === "false", control.ariaLabel);
        if (find(".sg-picture").innerHTML === before) dead.push(control.ariaLabel);
      }
    }
    return dead;
  },

  /** Strips the markup inside formulas, drawings and code, which axe is slow on and does not check. */
  lighten() {
    for (const formula of all("math")) formula.replaceChildren(formula.textContent);
    for (const drawing of all(".sg-picture")) drawing.replaceChildren();
    const colours = new Set();
    for (const token of all("pre span")) {
      if (colours.has(token.className)) token.replaceWith(token.textContent);
      colours.add(token.className);
    }
  },

  async axeButForContrast() {
    const rules = { "color-contrast": { enabled: false } };
    return listed(await axe.run({ resultTypes: ["violations"], rules }));
  },

  /** Checks contrast on one element for each combination of colours and font size. */
  async axeForContrast() {
    const samples = new Map();
    for (const element of all("body :not(math, .unseen)")) {
      const hasText = element.value || [...element.childNodes].some((node) => node.data?.trim());
      if (!hasText || !element.checkVisibility()) continue;
      const { color, fontSize, fontWeight } = getComputedStyle(element);
      samples.set([color, fontSize, fontWeight, backgroundOf(element)].join(), element);
    }
    const chosen = [...samples.values()];
    const others = all("section > *").filter((block) => !chosen.some((c) => block.contains(c)));
    for (const block of others) block.style.display = "none";
    const run = await axe.run(chosen, { resultTypes: ["violations"], runOnly: ["color-contrast"] });
    for (const block of others) block.style.display = "";
    return listed(run);
  },
};
