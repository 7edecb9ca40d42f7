"""From a file, however it was saved and laid out, to tables and answers."""
