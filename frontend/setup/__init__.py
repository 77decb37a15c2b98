"""Creating a study, and its Settings tab: protocol, sites and members."""
