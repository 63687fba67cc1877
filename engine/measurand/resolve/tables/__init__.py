"""Tables, written out as ordinary quantities and sources.

For other passes:

- `scope.find(name, lambda s: s.tables)` gives a `TableDraft`, and `scope.column(name)` a `ColumnDraft` or None. Both
  are complete once every file has declared its names, so a `plan` may look at them. A table that is not `is_sound`
  has had an error: raise `already_reported()`.
- A column is a `Draft`: put it among the `needs` of whatever reads its cells. Its `cells` are quantities, named
  `bank.Cd[B]`, whose indices follow one another. `values` has a given column's numbers in SI.
- The cells get their components with all other quantities, after everything has been defined. `Source.family` is the
  name that the sources of one `uncorrelated` component share. A `covariance` is a block of `Model.correlated`.
- `scope.in_rows(table)` is a view of a scope in which an expression may name that table's columns. What is typed there
  holds `EachCell`s, and `resolve.rows.row_writer` writes it out for a row.
- The finished model has `Model.tables`, and `Quantity.column` names the column of a cell.
"""
