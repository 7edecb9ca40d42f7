"""Sway freedoms, the three hand methods, statics and checks. `study.Study` ties them together."""
