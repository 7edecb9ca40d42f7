"""How a value shows itself in Jupyter."""

from __future__ import annotations


class ShownInNotebooks:
    def _repr_html_(self) -> str:
        # The one import against the flow of the layers, declared in pyproject.toml. Only a notebook makes it.
        from hardy.output.notebook import notebook_html

        return notebook_html(self)
