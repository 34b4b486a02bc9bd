"""Move a slider in a browser, and time how fast the picture beside it follows."""

import time

from playwright.sync_api import Locator, Page

_MOVES_A_SECOND = 60

# Returns a function that gives the content of the picture beside a slider: SVG, or an image's URL.
_PICTURE_GETTER = """slider => {
  const scope = slider.closest('.jp-Cell, .sg-figure');
  return () => {
    const drawing = scope.querySelector('svg.sg-picture');
    if (drawing) return drawing.innerHTML;
    const image = scope.querySelector('img');
    return image?.complete && image.naturalWidth ? image.src : null;
  };
}"""

# Times from the next key press to the first animation frame with a new picture.
_START_STOPWATCH = f"""(slider, timeout) => {{
  const picture = ({_PICTURE_GETTER})(slider), old = picture();
  window.stopwatch = new Promise(resolve => {{
    window.addEventListener('keydown', event => {{
      const check = () => {{
        const ms = performance.now() - event.timeStamp;
        if (![old, null].includes(picture())) resolve(ms);
        else if (ms > timeout) resolve(null);
        else requestAnimationFrame(check);
      }};
      requestAnimationFrame(check);
    }}, {{capture: true, once: true}});
  }});
}}"""

_START_COUNTING = f"""slider => {{
  const picture = ({_PICTURE_GETTER})(slider), began = performance.now();
  let last = picture(), count = 0, request;
  const check = () => {{
    const now = picture();
    if (now !== null && now !== last) [last, count] = [now, count + 1];
    request = requestAnimationFrame(check);
  }};
  check();
  window.stopCounting = () =>
    (cancelAnimationFrame(request), 1000 * count / (performance.now() - began));
}}"""


def key_to_picture(page: Page, slider: Locator, key: str, timeout_ms: int = 20_000) -> float:
    """Focus a slider and press `key` at once. Return the milliseconds until the picture changes."""
    slider.evaluate(_START_STOPWATCH, timeout_ms)
    slider.press(key)
    elapsed: float | None = page.evaluate("stopwatch")
    if elapsed is None:
        raise TimeoutError(f"{key} did not change the picture.")
    return elapsed


def drag_rate(page: Page, track: Locator, seconds: float = 2) -> float:
    """Drag steadily along most of a slider's track, and return the new pictures per second.

    The mouse's position follows the clock, so a slow page misses moves, as it would with a user.
    """
    track.scroll_into_view_if_needed()
    box = track.bounding_box()
    assert box, "The slider is not visible."
    left, distance, y = (
        box["x"] + 0.1 * box["width"],
        0.8 * box["width"],
        box["y"] + box["height"] / 2,
    )
    page.mouse.move(left, y)
    page.mouse.down()
    # Playwright's own move, with a button down, also makes several calls into the page.
    mouse = page.context.new_cdp_session(page)
    held = {"type": "mouseMoved", "button": "left", "buttons": 1, "y": y}
    track.evaluate(_START_COUNTING)
    began = time.perf_counter()
    while (elapsed := time.perf_counter() - began) < seconds:
        mouse.send("Input.dispatchMouseEvent", {**held, "x": left + distance * elapsed / seconds})
        time.sleep(max(0, began + elapsed + 1 / _MOVES_A_SECOND - time.perf_counter()))
    rate: float = page.evaluate("stopCounting()")
    mouse.detach()
    page.mouse.move(left + distance, y)
    page.mouse.up()
    return rate
