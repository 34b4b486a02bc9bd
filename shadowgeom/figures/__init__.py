"""The course's pictures: `figure` for the finished ones, `chart` and `show` for your own."""

from lessonkit.drawing.style import LOOK

from .catalogue import figure
from .charts import chart, show

__all__ = ["LOOK", "chart", "figure", "show"]
