"""Where both frozen programs begin."""

import sys
from multiprocessing import freeze_support

from app.cli import main

freeze_support()  # `design` starts this same program as its workers.
sys.exit(main())
