"""Which vehicles carry a recording device.

SUMO would draw anew for every leg, so it equips everybody and we draw once, by the vehicle's id.
"""

from collections.abc import Iterator

from hybrid.coupling.roster import chance
from hybrid.network.options import SumoOptions
from hybrid.outputs.sumo_format import unescape


class Equipment:
    def __init__(self, options: SumoOptions, device: str) -> None:
        self._device = device
        self._named = set(options.text(f"device.{device}.explicit").replace(",", " ").split())
        self._share = options.number(f"device.{device}.probability")
        self.is_everybody = self._share >= 1 or (self._share < 0 and not self._named)
        self.sumo_options = {} if self.is_everybody else {f"device.{device}.probability": "1"}

    def __contains__(self, name: str) -> bool:
        return self.is_everybody or name in self._named or chance(self._device, name) < self._share

    def filter(self, records: Iterator[str]) -> Iterator[str]:
        """Leaves out the records of vehicles without the device. Persons have their own options."""
        for record in records:
            is_vehicle = record.lstrip().startswith(("<vehicle ", "<tripinfo "))
            if not is_vehicle or unescape(record.split('"', 2)[1]) in self:
                yield record
