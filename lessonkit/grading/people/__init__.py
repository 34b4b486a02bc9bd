"""Who is in the class: reading rosters, and knowing a student by any id or name."""
