"""Timings, each beside a baseline of the same run, and the comparisons with other codes."""
