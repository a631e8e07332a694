"""The command with which Snakemake starts Python. It pastes `sys.executable` into a shell command, unquoted."""

import shlex
import sys

PYTHON = sys.executable


def quote_interpreter() -> None:
    """Let scripts run from an environment whose path has a space, or another character that the shell reads."""
    if (quoted := shlex.quote(PYTHON)) != PYTHON:
        sys.executable = quoted
