"""No module imports itself by way of others."""

from graphlib import CycleError, TopologicalSorter

import grimp
import pytest


def test_no_circle_of_imports():
    # grimp counts the imports inside functions and under TYPE_CHECKING too.
    graph = grimp.build_graph("measurand", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert "measurand.interface" in imports["measurand"]
    try:
        TopologicalSorter(imports).prepare()
    except CycleError as circle:
        pytest.fail("a circle of imports: " + " -> ".join(reversed(circle.args[1])))
