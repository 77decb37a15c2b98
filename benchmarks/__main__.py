"""`python -m benchmarks [NAME...]`. Each suite is a module whose `run()` yields figures."""

import argparse
import os
import sys
from importlib import import_module

SUITES = ("kernels", "complexity", "frames", "scaling", "reading", "examination", "training", "service", "pages")

if __name__ == "__main__":
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    parser = argparse.ArgumentParser(prog="python -m benchmarks")
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"of {', '.join(SUITES)}; all by default")
    names = parser.parse_args().names or SUITES
    if unknown := set(names) - set(SUITES):
        parser.error(f"there is no suite {min(unknown)}")

    missed = 0
    print("| Work | Measured | Target | Detail |\n|---|---|---|---|")
    for name in names:
        for figure in import_module(f"benchmarks.{name}").run():
            missed += not figure.holds
            measured = f"{figure.value:.{0 if figure.value >= 20 else 2}f}{figure.unit}{' MISSED' * (not figure.holds)}"
            print(f"| {figure.work} | {measured} | {figure.target} | {figure.detail} |", flush=True)
    sys.exit(bool(missed))
