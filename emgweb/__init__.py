"""The service: studies, recordings, jobs, scores, the REST API and the command line."""

from importlib.metadata import version

VERSION = version("emgweb")
