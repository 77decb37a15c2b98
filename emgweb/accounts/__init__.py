"""Who can sign in, and how they come to: the first run, invitations, passwords, second factors and tokens."""
