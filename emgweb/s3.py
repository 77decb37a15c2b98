"""The path by which settings name the store in a bucket."""

from emgweb.base.s3 import BucketStorage

__all__ = ["BucketStorage"]
