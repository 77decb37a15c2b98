"""The lists that people type: manifests, subjects and doses."""
