"""An S3 server on loopback, with made-up credentials."""

import os
from contextlib import contextmanager

import boto3
from moto.server import ThreadedMotoServer

BUCKET = "recordings"
BOTO_ENVIRONMENT = {
    "AWS_ACCESS_KEY_ID": "dummy",
    "AWS_SECRET_ACCESS_KEY": "dummy",
    "AWS_EC2_METADATA_DISABLED": "true",
    "AWS_CONFIG_FILE": os.devnull,
    "AWS_SHARED_CREDENTIALS_FILE": os.devnull,
    "no_proxy": "127.0.0.1",
}


@contextmanager
def running_bucket(monkeypatch):
    """The server's URL, and its one empty bucket."""
    for name, value in BOTO_ENVIRONMENT.items():
        monkeypatch.setenv(name, value)
    server = ThreadedMotoServer("127.0.0.1", 0, verbose=False)
    server.start()
    url = f"http://127.0.0.1:{server.get_host_and_port()[1]}"
    try:
        s3 = boto3.Session("dummy", "dummy", region_name="us-east-1").resource("s3", endpoint_url=url)
        bucket = s3.create_bucket(Bucket=BUCKET)
        bucket.objects.delete()  # moto's servers in one process share their contents.
        yield url, bucket
    finally:
        server.stop()
