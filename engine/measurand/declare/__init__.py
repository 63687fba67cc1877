"""YAML files to located trees: decoding, parsing, the schema, `extends`, cases and `uses`."""

from measurand.declare.companions import absent_companion, names_companion, standards_meant, with_figures
from measurand.declare.composition import Composer
from measurand.declare.reading import read_tree

__all__ = ["Composer", "absent_companion", "names_companion", "read_tree", "standards_meant", "with_figures"]
