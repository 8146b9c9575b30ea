"""Keeps the notes that matplotlib and NumPy write for programmers from users. PYTHONWARNINGS=default shows them."""
import logging
import sys
import warnings


def silence() -> None:
    if sys.warnoptions:
        return
    warnings.simplefilter("ignore")
    logging.disable(logging.WARNING)
