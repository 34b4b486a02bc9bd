"""What `grade` writes: marks, pages, and the files that go back to the learning system."""
