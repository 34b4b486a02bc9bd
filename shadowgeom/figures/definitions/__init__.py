"""One module for each figure, which defines `FIGURE`. The catalogue finds them all."""
