// The little that a page does beyond its figures. It reads the same without any of this.

const FOLDED = "shadowgeom-code-folded";

/** One button folds every cell's code, and the choice holds from page to page. */
function offerFolding() {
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

/** Whatever is too wide, and so scrolls, can be reached by the keyboard. */
function letKeysScroll() {
  const watcher = new ResizeObserver((entries) => {
    for (const { target } of entries) {
      if (target.scrollWidth > target.clientWidth) target.setAttribute("tabindex", "0");
      else target.removeAttribute("tabindex");
    }
  });
  for (const box of document.querySelectorAll(".scrolls, pre")) watcher.observe(box);
}

offerFolding();
document.fonts.ready.then(letKeysScroll);
