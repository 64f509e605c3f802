"""Kernels that move whole vehicles from pipe to pipe.

The cells decide how much a road takes and gives. The ledger says who is on it, in which order,
and how soon each could be at its end. A vehicle costs time only where it changes pipe.
"""
