// Optional extras for a page: a button that hides the code, and scrolling by keyboard.

const FOLDED = "shadowgeom-code-folded";

/** Set up the button that collapses every cell's code. The choice is remembered across pages. */
function setUpFoldButton() {
  const button = document.querySelector("#fold");
  if (!button) return;
  let folded = false;
  /** @param {boolean} wanted */
  const fold = (wanted) => {
    folded = wanted;
    button.textContent = folded ? "Show the code" : "Fold the code";
    for (const cell of document.querySelectorAll("details.code:not(.imports)")) {
      cell.toggleAttribute("open", !folded);
    }
  };
  button.addEventListener("click", () => {
    fold(!folded);
    withStorage((storage) => storage.setItem(FOLDED, String(folded)));
  });
  withStorage((storage) => fold(storage.getItem(FOLDED) === "true"));
}

/** @param {(storage: Storage) => void} use */
function withStorage(use) {
  try {
    use(localStorage);
  } catch {
    // A browser that blocks storage forgets the choice.
  }
}

/** Give a tab stop to each element that scrolls sideways, so that the keyboard can scroll it. */
function enableKeyboardScrolling() {
  const watcher = new ResizeObserver((entries) => {
    for (const { target } of entries) {
      if (target.scrollWidth > target.clientWidth) target.setAttribute("tabindex", "0");
      else target.removeAttribute("tabindex");
    }
  });
  for (const box of document.querySelectorAll(".scrolls, pre")) watcher.observe(box);
}

setUpFoldButton();
document.fonts.ready.then(enableKeyboardScrolling);
