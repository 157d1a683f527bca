"""A start for the search when no beacon has given a position: the crew's last report."""

from ladsim_gui.core.events import Phase
from ladsim_gui.core.flight.performance import Performance
from ladsim_gui.core.rescue.case import Case
from ladsim_gui.core.rescue.information import CrewWord
from ladsim_gui.core.rescue.planning.start import Basis, Start
from ladsim_gui.core.rescue.rcc import RescueCentre
from ladsim_gui.core.units import METRES_PER_NM

# The probable error of a position from a self-contained navigation system, means unknown.
_REPORT_ERROR_M = 5 * METRES_PER_NM


def start_from_last_report(
    rcc: RescueCentre, case: Case, performance: Performance, report_interval_s: float
) -> Start | None:
    contact, plan = case.last_contact, case.plan
    if rcc.datum or rcc.phase is not Phase.DETRESFA or not (contact and plan and case.contact_lost):
        return None
    # Training assumption: it is as likely as not within half of what it could have flown since.
    reach_m = contact.altitude_m * performance.glide_ratio
    if contact.word is not CrewWord.MAYDAY:
        reach_m += plan.speed_mps * report_interval_s
    working = "5 NM + half the distance that it could have flown unheard"
    reasoning = "No beacon has given a position, and contact is lost."
    return Start(
        Basis.REPORTED, contact.position, contact.t_ms, _REPORT_ERROR_M + reach_m / 2, working, reasoning
    )
