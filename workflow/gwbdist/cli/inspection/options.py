"""The arguments of `gwbdist inspect`. Nothing here needs NumPy."""

from argparse import ArgumentParser

KINDS = ("samples", "noise", "events", "draws", "sensitivity", "cross-spectrum")


def add_inspect(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="a table in any container, or the name of a bundled noise curve")
    add("--as", dest="kind", choices=KINDS, help="what it holds (default: as its titles suggest)")
    add("--set", action="append", default=[], metavar="KEY=VALUE", help="a key of the config, as in frame=detector")
    add(
        "--plot",
        nargs="?",
        const="",
        metavar="PATH",
        help="draw a preview: PNG, PDF or SVG (default: NAME_preview.png)",
    )
    add("--json", action="store_true", help="print the record as JSON")
