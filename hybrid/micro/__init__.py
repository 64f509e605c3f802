"""The only code that talks to SUMO."""

from hybrid.system import claim_libraries

claim_libraries()
