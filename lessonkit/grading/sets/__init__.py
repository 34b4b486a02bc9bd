"""Problem sets, students' personal numbers, and the notebooks that students get."""
