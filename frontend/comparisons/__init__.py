"""Features compared between groups or sites."""
