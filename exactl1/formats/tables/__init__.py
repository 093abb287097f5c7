"""CSV and TSV: a vertex a row, or a geometry a row."""
