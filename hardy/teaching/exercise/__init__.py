"""Problems for a class: made from a seed or from a teacher's model, each with a worksheet, a form and a key."""
