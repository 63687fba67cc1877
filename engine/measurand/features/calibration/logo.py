"""The laboratory's logo. It is no part of the model, so it is read only when a certificate is made."""

from __future__ import annotations

import io

from measurand.diagnostics import error
from measurand.model import limits
from measurand.model.tree import Scalar
from measurand.workflows.files import DiskFiles

_MOST_PIXELS = 25_000_000


def read_logo(named: Scalar) -> bytes:
    """The contents of the picture that a job names, relative to the file that names it."""
    from PIL import Image

    files, name = DiskFiles(), named.text.strip()
    try:
        content = files.read(files.locate(name, named.location.file))
    except OSError as failure:
        raise error(f"the logo '{name}' cannot be read: {failure.strerror}", named.location) from None
    too_large = error(f"the logo '{name}' is too large", named.location, "1000 pixels across are plenty")
    if len(content) > limits.FILE_BYTES:
        raise too_large
    try:
        with Image.open(io.BytesIO(content), formats=("PNG", "JPEG")) as picture:
            if picture.width * picture.height > _MOST_PIXELS:
                raise too_large
            picture.load()
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, ValueError, SyntaxError):
        raise error(f"the logo '{name}' is not a whole PNG or JPEG picture", named.location, "save it as PNG") from None
    return content
