"""Read and write tables in the forms that spreadsheets and learning systems save."""
