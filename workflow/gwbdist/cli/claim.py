"""`gwbdist claim`: one row of the audit, computed anew."""

from argparse import Namespace

from gwbdist.paper.audit.recompute import described, recompute


def run(arguments: Namespace) -> None:
    print(described(recompute(arguments.id, arguments.like)))
