"""`python -m hybrid` is `sumo-hybrid`."""

import sys

from hybrid.cli import main

sys.exit(main())
