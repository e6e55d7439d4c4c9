"""The service's speed and staying power, each beside a peer in the same run.

python -m benchmarks.service [--quick] [--plans N] [latency halting polls heavy listing chaos scaling]
"""

import argparse
import logging
import tempfile
from pathlib import Path

from benchmarks.measures import markdown_table
from benchmarks.service import chaos, halting, heavy, latency, listing, polls, scaling

PARTS = {
    part.__name__.rpartition(".")[2]: part
    for part in (latency, halting, polls, heavy, listing, chaos, scaling)
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "parts", nargs="*", metavar="PART", help=f"Any of {', '.join(PARTS)}; all by default."
    )
    parser.add_argument("--quick", action="store_true", help="Small sizes, to see that it runs.")
    parser.add_argument(
        "--plans", type=int, metavar="N", help="How many plans chaos runs; 10,000 by default."
    )
    logging.disable(logging.WARNING)  # that a store without a broker has none
    options = parser.parse_args()
    if unknown := set(options.parts) - PARTS.keys():
        parser.error(f"there is no part named {', '.join(unknown)}")
    for name in options.parts or PARTS:
        with tempfile.TemporaryDirectory() as folder:
            size = {"count": options.plans} if name == "chaos" else {}
            rows = list(PARTS[name].measure(Path(folder), options.quick, **size))
        print(f"{PARTS[name].__doc__.strip()}\n\n{markdown_table(PARTS[name].HEADINGS, rows)}\n", flush=True)


if __name__ == "__main__":
    main()
