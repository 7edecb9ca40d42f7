"""From a result to a file or to the terminal: joins the sheets to their renderers."""
