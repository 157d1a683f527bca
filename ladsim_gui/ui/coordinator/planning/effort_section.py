"""What is looked for, and with what."""

from PySide6.QtCore import Signal

from ladsim_gui.core.notation import format_bearing
from ladsim_gui.core.rescue.planning import (
    ChooseTarget,
    Cover,
    Craft,
    Estimate,
    Pattern,
    Planner,
    PlanSearch,
    Target,
)
from ladsim_gui.core.units import HOUR_MS, MPS_PER_KNOT
from ladsim_gui.ui.coordinator.planning.fields import Choice, Number, Section, captioned
from ladsim_gui.ui.session import Session
from ladsim_gui.ui.widgets import label

_USUAL_SPEED_KT = {Craft.AEROPLANE: 180, Craft.HELICOPTER: 90, Craft.VESSEL: 15}


class EffortSection(Section):
    edited = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__("SEARCH")
        self._session = session
        self.target = Choice("Search object", "It decides the sweep width and the leeway.", Target)
        self.cover = Choice("Ground", "Hills, mountains and forest narrow the sweep width.", Cover)
        self.craft = Choice("Craft", "The kind of unit that will search.", Craft)
        self.pattern = Choice("Pattern", "How the area is covered.", (each.full_name for each in Pattern))
        self.speed = Number("Speed", "V: the speed while searching.", (1, 400), " kt")
        self.on_scene = Number(
            "On scene", "Endurance on scene. 85% of it is search time.", (0.1, 48), " h", 1
        )
        self.starts_in = Number("Starts in", "The datum is drifted on to this time.", (0, 72), " h", 1)
        self.crew = Choice("Crew", "Fatigue takes a tenth off the sweep width.", ("rested", "tired"))
        self.forecast = label("", "muted", size_px=12, wrap=True)
        self._ground = captioned(self.cover)
        self.add(captioned(self.target, self.craft), self._ground)
        self.add(captioned(self.speed, self.on_scene, self.starts_in))
        self.add(captioned(self.pattern, self.crew, shares=(2, 1)), self.forecast)
        self.speed.setValue(_USUAL_SPEED_KT[Craft.AEROPLANE])
        self.speed.setSingleStep(5)
        self.on_scene.setValue(2)
        for number in (self.on_scene, self.starts_in):
            number.setSingleStep(0.5)
        for number in (self.speed, self.on_scene, self.starts_in):
            number.valueChanged.connect(self.edited)
        self.craft.activated.connect(self._choose_craft)
        self.pattern.activated.connect(self.edited)
        self.crew.activated.connect(self.edited)
        self.target.activated.connect(self._choose_target)
        self.cover.activated.connect(self._choose_target)

    @property
    def order(self) -> PlanSearch:
        return PlanSearch(
            list(Craft)[self.craft.currentIndex()],
            self.speed.value() * MPS_PER_KNOT,
            self.on_scene.value(),
            list(Pattern)[self.pattern.currentIndex()],
            round(self.starts_in.value() * HOUR_MS),
            fatigued=self.crew.currentIndex() == 1,
        )

    def show_estimate(self, planner: Planner, estimate: Estimate) -> None:
        for choice, index in (
            (self.target, list(Target).index(estimate.target)),
            (self.cover, list(Cover).index(planner.cover(estimate))),
        ):
            if not choice.view().isVisible():
                choice.setCurrentIndex(index)
        self._ground.setVisible(estimate.target.on_land)
        sea = planner.sea
        parts = [f"wind from {format_bearing(sea.wind_from_deg)} at {sea.wind_kt:g} kt"]
        if estimate.afloat:
            parts.append(
                f"current towards {format_bearing(sea.current_towards_deg)} at {sea.current_kt:g} kt"
            )
        self.forecast.setText(f"Forecast: {', '.join(parts)}, visibility {sea.visibility_nm:g} NM.")

    def _choose_craft(self) -> None:
        self.speed.setValue(_USUAL_SPEED_KT[self.order.craft])
        self.edited.emit()

    def _choose_target(self) -> None:
        target, cover = list(Target)[self.target.currentIndex()], list(Cover)[self.cover.currentIndex()]
        self._session.submit(ChooseTarget(target, cover))
