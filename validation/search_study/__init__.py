"""The parts of searches.py."""
