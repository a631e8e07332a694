"""`gwbdist snr-fit`: the power law of the SNRs in an event list."""

from argparse import Namespace

from gwbdist.inputs.catalog.events import read_events
from gwbdist.inputs.catalog.fit import snr_fit
from gwbdist.inputs.storage import to_json


def run(arguments: Namespace) -> None:
    events = read_events(arguments.file, through_o3=arguments.through_o3, table=arguments.table)
    print(to_json(snr_fit(events, arguments.threshold)), end="")
