"""Ginat et al., arXiv:2305.09372: its figures, their audit, and the report of both."""
