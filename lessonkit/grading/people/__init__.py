"""Read rosters, and find a student of the class by id or name."""
