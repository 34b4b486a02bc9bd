"""A reader's hand on a slider, and a stopwatch on the picture beside it. It needs no Jupyter."""

import time

from playwright.sync_api import Locator, Page

_MOVES_A_SECOND = 60

# A function that says which picture is on show near a slider: a drawing, or a loaded image.
_LOOKER = """slider => {
  const scope = slider.closest('.jp-Cell, .sg-figure');
  return () => {
    const drawing = scope.querySelector('svg.sg-picture');
    if (drawing) return drawing.innerHTML;
    const image = scope.querySelector('img');
    return image?.complete && image.naturalWidth ? image.src : null;
  };
}"""

# From the next key press to the first animation frame with a new picture.
_START_STOPWATCH = f"""(slider, patience) => {{
  const look = ({_LOOKER})(slider), old = look();
  window.stopwatch = new Promise(resolve => {{
    window.addEventListener('keydown', event => {{
      const check = () => {{
        const ms = performance.now() - event.timeStamp;
        if (![old, null].includes(look())) resolve(ms);
        else if (ms > patience) resolve(null);
        else requestAnimationFrame(check);
      }};
      requestAnimationFrame(check);
    }}, {{capture: true, once: true}});
  }});
}}"""

_START_COUNTING = f"""slider => {{
  const look = ({_LOOKER})(slider), began = performance.now();
  let last = look(), count = 0, request;
  const check = () => {{
    const now = look();
    if (now !== null && now !== last) [last, count] = [now, count + 1];
    request = requestAnimationFrame(check);
  }};
  check();
  window.stopCounting = () =>
    (cancelAnimationFrame(request), 1000 * count / (performance.now() - began));
}}"""


def key_to_picture(page: Page, slider: Locator, key: str, patience_ms: int = 20_000) -> float:
    """Focus a slider and press a key at once. Returns the ms until the picture changed."""
    slider.evaluate(_START_STOPWATCH, patience_ms)
    slider.press(key)
    elapsed: float | None = page.evaluate("stopwatch")
    if elapsed is None:
        raise TimeoutError(f"{key} did not change the picture.")
    return elapsed


def drag_rate(page: Page, track: Locator, seconds: float = 2) -> float:
    """New pictures a second, in a steady drag along most of a slider's track.

    The clock places the mouse, so a page that lags misses moves, as it would under a hand.
    """
    track.scroll_into_view_if_needed()
    box = track.bounding_box()
    assert box, "The slider is not on show."
    left, reach, y = box["x"] + 0.1 * box["width"], 0.8 * box["width"], box["y"] + box["height"] / 2
    page.mouse.move(left, y)
    page.mouse.down()
    # Playwright's own move, with a button down, also makes several calls into the page.
    mouse = page.context.new_cdp_session(page)
    held = {"type": "mouseMoved", "button": "left", "buttons": 1, "y": y}
    track.evaluate(_START_COUNTING)
    began = time.perf_counter()
    while (elapsed := time.perf_counter() - began) < seconds:
        mouse.send("Input.dispatchMouseEvent", {**held, "x": left + reach * elapsed / seconds})
        time.sleep(max(0, began + elapsed + 1 / _MOVES_A_SECOND - time.perf_counter()))
    rate: float = page.evaluate("stopCounting()")
    mouse.detach()
    page.mouse.move(left + reach, y)
    page.mouse.up()
    return rate
