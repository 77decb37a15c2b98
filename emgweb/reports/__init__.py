"""What is read across apps: comparisons, summaries, what needs attention, checklists and the audit trail."""
