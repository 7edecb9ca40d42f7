"""Reading a person's working, and finding its slips."""
