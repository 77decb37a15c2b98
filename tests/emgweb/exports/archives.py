import csv
import io
from zipfile import ZipFile

from emgweb.exports.requesting import request_export
from tests.clinic import run_jobs


def exported(study, format, *, deidentified=False):
    export = request_export(study, format=format, deidentified=deidentified, by=None)
    run_jobs()
    export.refresh_from_db()
    assert export.status == "done", export.message
    return export


def files_of(export):
    with export.file.open("rb") as file, ZipFile(file) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def table(files, name):
    [path] = [path for path in files if path.endswith(name)]
    text = io.StringIO(files[path].decode("utf-8-sig"), newline="")
    return list(csv.DictReader(text, delimiter="\t" if name.endswith("tsv") else ","))
