"""The course's pictures."""

from .charts import chart, show
from .style import LOOK

__all__ = ["LOOK", "chart", "show"]
