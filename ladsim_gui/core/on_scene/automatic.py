"""Which units an RCC sends when no one is at its desk."""

from collections.abc import Sequence

from ladsim_gui.core.flight.geodesy import Position
from ladsim_gui.core.on_scene.findings import Findings
from ladsim_gui.core.on_scene.unit import Status, Unit

# A helicopter may have to shuttle, so a rescue is allowed this many times the sorties of a search.
_MORE_FOR_A_RESCUE = 3


def units_to_send(
    units: Sequence[Unit], findings: Findings, now_ms: int, aim: Position, most: int
) -> list[Unit]:
    """Every aircraft in range, and the surface unit that would be there first."""
    tasked = [unit for unit in units if unit.status.is_tasked]
    free = [unit for unit in units if unit.status is Status.AVAILABLE and unit.can_reach(now_ms, aim)]
    free.sort(key=lambda unit: unit.arrival_ms(now_ms, aim))
    surface = [unit for unit in free if not unit.kind.flies]
    room = sum(unit.capability.capacity for unit in tasked if not unit.kind.flies)
    if findings.waiting:
        most *= _MORE_FOR_A_RESCUE
        # An aeroplane is relieved overhead only while there is a rescue for it to guide.
        guiding = any(unit.capability.capacity for unit in (*tasked, *free))
        chosen = [unit for unit in free if unit.kind.flies and guiding]
        chosen += surface[:1] if room < findings.waiting else []
    elif findings.located:
        chosen = [] if tasked else free[:1]
    else:
        chosen = [unit for unit in free if unit.kind.flies] + ([] if room else surface[:1])
    return chosen[: max(most - sum(unit.sorties + (unit.status is Status.PREPARING) for unit in units), 0)]
