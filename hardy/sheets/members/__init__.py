"""The working for each member: its constants, its fixed-end moments, and its statics."""
