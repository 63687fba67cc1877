"""Running, for an operator who never sees YAML.

A page gives the `desk` an order. The desk starts the `worker`, a process that calls the same drivers as the commands
and keeps sending its whole `Progress` back. Every page shows the latest one, so a tab holds nothing of a run.
Stop goes through the desk, and also by the `stop_line` straight to the worker.
"""
