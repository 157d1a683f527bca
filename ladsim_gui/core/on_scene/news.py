"""The state of the search, as a SITREP tells it."""

from ladsim_gui.core.notation import format_position
from ladsim_gui.core.on_scene.search import OnScene
from ladsim_gui.core.rescue.planning.patterns import SearchPlan
from ladsim_gui.core.rescue.sitrep import SearchNews


def search_news(on_scene: OnScene, plan: SearchPlan | None) -> SearchNews:
    results = []
    if sighting := on_scene.sighting:
        results.append(f"{sighting.what} sighted at {format_position(*sighting.position)} by {sighting.unit}")
    if on_scene.outcome:
        results.append(on_scene.outcome)
    sent = (
        f"{unit.name} {unit.status if unit.status.is_tasked else 'released'}"
        for unit in on_scene.units
        if unit.status.is_tasked or unit.sorties
    )
    area = (
        f"square of side {2 * plan.worksheet.radius_nm:.1f} NM on {format_position(*plan.centre)}"
        if plan
        else ""
    )
    return SearchNews(
        result=". ".join(results),
        units="; ".join(sent),
        area=area,
        persons_rescued=on_scene.persons_rescued,
        finished=on_scene.finished,
    )
