"""Write the README's animation: Gravity Probe B's year, as `sg.explore()` plays it."""

from io import BytesIO
from pathlib import Path

import numpy as np
from PIL import Image

from lessonkit.drawing.output.embed import with_palette
from shadowgeom.figures import figure
from shadowgeom.figures.catalogue import FIGURES

TARGET = Path(__file__).parents[1] / "docs" / "images" / "explorer.gif"
STEP_DEG, FRAME_MS = 8, 140


def frames() -> list[Image.Image]:
    definition = FIGURES["overview"]
    start = definition.resolve_settings(definition.presets["Gravity Probe B"])
    images = []
    for date_angle_deg in range(0, 360, STEP_DEG):
        settings = definition.change_setting(start, "date_angle_deg", (date_angle_deg + 32) % 360)
        png = BytesIO()
        figure("overview", **settings).savefig(png)
        images.append(Image.open(png).convert("RGB"))
    return images


def main() -> None:
    images = frames()
    # All frames share one palette, so that the GIF stores only the pixels that change.
    stacked = with_palette(Image.fromarray(np.vstack([np.asarray(image) for image in images])))
    width, height = images[0].size
    first, *rest = (
        stacked.crop((0, y, width, y + height)) for y in range(0, stacked.height, height)
    )
    TARGET.parent.mkdir(exist_ok=True)
    first.save(TARGET, save_all=True, append_images=rest, duration=FRAME_MS, loop=0, optimize=True)
    print(f"{TARGET.name}: {len(images)} frames, {TARGET.stat().st_size / 1000:.0f} kB")


if __name__ == "__main__":
    main()
