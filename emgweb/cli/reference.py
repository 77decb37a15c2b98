from argparse import ArgumentParser, Namespace
from pathlib import Path

from analysis.scoring.reference import REFERENCES
from analysis.scoring.reference.building import build
from emgweb.cli.manifests import add_manifest, analysed_cases, cores, read_rows
from emgweb.cli.model_files import require_writable


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("name", choices=REFERENCES)
    add_manifest(parser)
    parser.add_argument("out", type=Path, metavar="OUT", help="the model's file")


def run(options: Namespace) -> None:
    require_writable(options.out)
    cases = analysed_cases(read_rows(options.manifest, options), manifest=options.manifest)
    reference = REFERENCES[options.name]
    model = build(reference, cases, threads=cores())
    options.out.write_bytes(model.to_bytes())
    subjects = model.report["subjects"]
    print(f"Wrote {options.out}, fitted on {subjects['positive']} patients and {subjects['control']} controls.")
    print(f"Cross-validated AUC {model.report['auc']:.3f}. The file carries this credit: {reference.credit.source}")
