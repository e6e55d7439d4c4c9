"""Run benchmarks, each in a process of its own, and write their tables into docs/benchmarks.md."""

import argparse
import re
import subprocess
import sys
from pathlib import Path

PAGE = Path(__file__).parents[1] / "docs" / "benchmarks.md"
_TABLE = r"(<!-- {} -->\n).*?(<!-- end -->)"


def main() -> None:
    known = [
        name for name in re.findall(r"<!-- (\w+) -->", PAGE.read_text(encoding="utf-8")) if name != "end"
    ]
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of {', '.join(known)}; all by default")
    parser.add_argument("--quick", action="store_true", help="small sizes, printed and not written")
    options = parser.parse_args()
    if unknown := set(options.names) - set(known):
        parser.error(f"there is no benchmark named {', '.join(unknown)}")

    for name in options.names or known:
        print(f"\n## {name}\n", flush=True)
        command = [sys.executable, "-m", f"benchmarks.{name}", *(["--quick"] if options.quick else [])]
        tables = _run(command)
        if not options.quick:
            _write(name, tables)


def _run(command: list[str]) -> str:
    """Run a benchmark, show each line as it comes, and return them all."""
    lines = []
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        for line in process.stdout or ():
            print(line, end="", flush=True)
            lines.append(line)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return "".join(lines).strip()


def _write(name: str, tables: str) -> None:
    page = PAGE.read_text(encoding="utf-8")
    page = re.sub(
        _TABLE.format(name), lambda found: f"{found[1]}\n{tables}\n\n{found[2]}", page, flags=re.DOTALL
    )
    PAGE.write_text(page, encoding="utf-8")


if __name__ == "__main__":
    main()
