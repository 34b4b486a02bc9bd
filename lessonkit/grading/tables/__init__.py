"""CSV files and workbooks, as spreadsheets and learning systems save them."""
