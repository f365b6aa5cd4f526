"""The one reader of tables as people save them: spectra, logs, life data and material curves."""

from solderlife_io.table.column import Column
from solderlife_io.table.table import Table, read_table

__all__ = ["Column", "Table", "read_table"]
