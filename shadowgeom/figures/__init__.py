"""The course's pictures: `figure` for the finished ones, `chart` and `show` for your own."""

from .catalogue import figure
from .charts import chart, show
from .style import LOOK

__all__ = ["LOOK", "chart", "figure", "show"]
