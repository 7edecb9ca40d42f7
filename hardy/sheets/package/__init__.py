"""Several sheets bound as one document."""
