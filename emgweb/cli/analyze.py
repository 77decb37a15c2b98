from argparse import ArgumentParser, Namespace

from analysis.errors import InputError, NeedsInputError
from analysis.features.catalogue import FEATURES
from analysis.io import read
from analysis.pipeline import BURST_DETECTORS, analyze
from analysis.results import Results
from analysis.segmentation.steps import STEP_DETECTORS
from emgweb.cli.options import TASKS, add_files, add_json, print_json, print_table


def add_arguments(parser: ArgumentParser) -> None:
    add_files(parser)
    parser.add_argument("--task", required=True, choices=TASKS)
    parser.add_argument("--step-detector", choices=STEP_DETECTORS, default="impact")
    parser.add_argument("--burst-detector", choices=BURST_DETECTORS, default="fm-aled")
    add_json(parser)


def run(options: Namespace) -> None:
    for path in options.files:
        recording = read(path, rate_hz=options.rate, unit=options.unit)
        try:
            results = analyze(
                recording, task=options.task, step_detector=options.step_detector, burst_detector=options.burst_detector
            )
        except NeedsInputError as error:
            raise InputError(f"{path}: {error}{' (--rate HZ)' * ('rate' in error.needs)}") from error
        if options.json:
            print_json({"file": str(path)} | results.to_json())
        else:
            print(f"{path}: {results.duration_s:.1f} s, quality {results.verdict}{', simulated' * results.simulated}")
            _print_results(results)


def _print_results(results: Results) -> None:
    if results.heel_strike_method:
        counts = ", ".join(f"{len(times)} {side}" for side, times in results.heel_strikes_by_leg().items())
        print(f"Heel strikes ({results.heel_strike_method}): {counts}")
    for sentence in (*(finding.message for finding in results.findings), *results.warnings):
        print(f"Warning: {sentence}")
    for source in results.sources:
        print(f"{source.name}: {len(source.bursts)} bursts" if source.kind == "emg" else source.name)
        if source.not_measured:
            print(f"  {source.not_measured}")
        for finding in source.findings:
            print(f"  {finding.verdict.capitalize()}: {finding.message}")
        print_table(
            (name, value, source.missing.get(name, FEATURES[name].unit)) for name, value in source.features.items()
        )
