"""Pictures that can always be made again: locks, differences, revisions and templates."""
