"""The drawings of a sheet. Points are complex numbers here, which keeps the geometry short."""
