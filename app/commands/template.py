"""`shearwright template`: a beam table to start from."""

import os
from argparse import Namespace

from app.files.errors import FileError
from app.files.tables.schedules.template import write_template


def run(options: Namespace) -> int:
    if os.path.exists(options.output):
        raise FileError(f"Cannot write {options.output}: it exists, and may hold your beams. Choose another name.")
    write_template(options.output, options.units)
    print(f"Wrote {options.output}. Replace its example rows with your own beams.")
    return 0
