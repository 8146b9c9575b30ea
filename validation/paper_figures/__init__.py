"""The figures and statements of arXiv:2502.18566."""
