"""What the flight plan and the beacon register say about the aircraft."""

from pydantic import Field

from ladsim_gui.core.settings import Settings


class AircraftIdentity(Settings):
    profile: str = Field("narrow-body", description="The aircraft profile: performance and trigger criteria")
    callsign: str = Field("LAD001", min_length=1, max_length=12, description="Call sign")
    type: str = Field("", max_length=30, description="Aircraft type, as the coordinator sees it")
    operator: str = Field("Exercise Air", min_length=1, max_length=40, description="Operator")
    address: str = Field("F1AD01", pattern="^[0-9A-Fa-f]{6}$", description="24-bit address, in hexadecimal")
    persons_on_board: int | None = Field(None, ge=0, le=999, description="Persons on board")

    def has_address(self, address: str) -> bool:
        return address.upper() == self.address.upper()
