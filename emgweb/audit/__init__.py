"""The audit trail: who changed, saw or exported what."""
