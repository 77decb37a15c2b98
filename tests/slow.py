"""Which tests get the marker `slow`, and so are left out of `make quick`. Any other can be given it by hand."""

from pathlib import Path

FOLDER = Path(__file__).parent
PATHS = (
    "browser",
    "deployment",
    "faults",
    "analysis/scoring",  # Nested cross-validation
    "analysis/io/test_contract.py",  # Many damaged copies of each format
    "analysis/io/formats/test_mat_files.py",  # A process for each file
    "analysis/io/test_native.py",  # Likewise
    "analysis/io/test_workbooks.py",  # Likewise
    "analysis/simulation/test_arms.py",
    "analysis/test_properties.py",
    "emgweb/api/test_generated_requests.py",
    "emgweb/backups",  # Installations of their own
    "emgweb/cli/test_evaluate.py",
    "emgweb/evaluations",  # A model is trained for each file
    "test_validation.py",
)
_SERVERS = {"Service", "running_bucket"}
"""A file that imports one of these is slow throughout."""
_COSTLY = {"add_active_model", "add_cohort", "installation", "subprocess"}
"""A test that names one of these trains a model or starts a process."""


def is_in_slow_path(path):
    return any(path.is_relative_to(FOLDER / each) for each in PATHS)


def is_slow(item):
    return (
        is_in_slow_path(item.path)
        or not _SERVERS.isdisjoint(vars(item.module))
        or not _COSTLY.isdisjoint(item.function.__code__.co_names)
    )
