"""What writes across apps: processing an upload, removal and withdrawal."""
