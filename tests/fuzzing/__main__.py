"""Fuzz the readers and the validation: `python -m tests.fuzzing --cases 5000 [--first 100] [TARGET ...]`.

A case must end in a value or an `InputError`, with no warning, within the caps on memory and processor time.
It depends only on its target and its number, so `--first NUMBER --cases 1 TARGET` repeats it.
"""

import argparse
import logging
import resource
import signal
import sys
import traceback
import warnings
from collections import Counter
from random import Random

from hubasp import InputError
from tests.fuzzing.targets import TARGETS

MOST_SECONDS = 5  # of processor time, for one case
MOST_GROWTH = 500 * 2**20  # of the address space, over all cases


class OutOfTime(BaseException):
    """No `Exception`, since the readers take some of those for a damaged file."""


def _interrupt(*_):
    raise OutOfTime(f"the case took more than {MOST_SECONDS} s")


def cap_resources():
    with open("/proc/self/statm") as sizes:  # noqa: PTH123
        most = int(sizes.read().split()[0]) * resource.getpagesize() + MOST_GROWTH
    resource.setrlimit(resource.RLIMIT_AS, (most, most))
    signal.signal(signal.SIGPROF, _interrupt)


def ending(read):
    """ "read" or "refused". Any other ending is raised."""
    signal.setitimer(signal.ITIMER_PROF, MOST_SECONDS)
    try:
        read()
    except InputError as error:
        str(error).encode()  # it must be fit to show
        return "refused"
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
    return "read"


def fuzz(name, numbers):
    """How often each ending came. A failure is printed once for each line that raises it."""
    endings, told = Counter(read=0, refused=0, failed=0), set()
    for number in numbers:
        read = TARGETS[name](Random(f"{name} {number}"))
        try:
            endings[ending(read)] += 1
        except (Exception, OutOfTime) as error:
            endings["failed"] += 1
            if (place := traceback.extract_tb(error.__traceback__)[-1][:2]) not in told:
                told.add(place)
                print(
                    f"--first {number} --cases 1 {name}\n{traceback.format_exc(-4)[-2000:]}", file=sys.stderr
                )
    return endings


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("targets", nargs="*", default=list(TARGETS), help=", ".join(TARGETS))
    parser.add_argument("--first", type=int, default=0, help="the number of the first case")
    parser.add_argument("--cases", type=int, default=1000, help="how many, for each target")
    arguments, failures = parser.parse_args(), 0
    warnings.simplefilter("error")
    logging.disable()  # trimesh logs what it passes over
    cap_resources()
    for name in arguments.targets:
        endings = fuzz(name, range(arguments.first, arguments.first + arguments.cases))
        print(name, *(f"{word}={count}" for word, count in endings.items()), flush=True)
        failures += endings["failed"]
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
