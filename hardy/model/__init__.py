"""The structure as frozen values, and reading it: units, file, validation."""
