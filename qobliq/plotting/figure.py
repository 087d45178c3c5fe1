"""A figure that a notebook can show although pyplot never hears of it."""

import io

from matplotlib.figure import Figure


class NotebookFigure(Figure):
    """Without this, a notebook shows only text until pyplot has set up its inline backend."""

    def _repr_png_(self) -> bytes:
        stream = io.BytesIO()
        self.savefig(stream, format="png", bbox_inches="tight")
        return stream.getvalue()
