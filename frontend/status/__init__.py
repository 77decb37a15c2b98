"""How the server stands, for its administrator."""
