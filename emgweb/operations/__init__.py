"""How the installation is doing: who is alive, what waits, and the logs."""
