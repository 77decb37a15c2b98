from django.core.management import call_command

from emgweb.backups.backup import back_up
from emgweb.backups.restore import restore
from emgweb.backups.verify import Findings, verify
from tests.deployment.bucket import BUCKET, running_bucket


def test_files_move_from_a_disk_into_a_bucket_and_are_backed_up_and_verified_there(
    recording, tmp_path, settings, monkeypatch
):
    on_disk = back_up(tmp_path / "disk.zip")
    call_command("flush", interactive=False)
    with running_bucket(monkeypatch) as (url, bucket):
        settings.AWS_S3_ENDPOINT_URL, settings.AWS_STORAGE_BUCKET_NAME = url, BUCKET
        settings.STORAGES = settings.STORAGES | {"default": {"BACKEND": "emgweb.base.s3.BucketStorage"}}

        restore(tmp_path / "disk.zip")

        assert {each.key for each in bucket.objects.all()} == set(on_disk.files)
        assert back_up(tmp_path / "bucket.zip").files == on_disk.files
        bucket.Object(recording.original.name).delete()
        bucket.put_object(Key="traces/left", Body=b"over")
        assert verify() == Findings(4, {recording.original.name: "is missing"}, ["traces/left"])
