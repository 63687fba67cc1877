"""`measurand lsp`: the services of `features.editing`, spoken in the Language Server Protocol."""
