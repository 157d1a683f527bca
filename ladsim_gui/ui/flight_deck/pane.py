"""The flight deck as a whole."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QVBoxLayout

from ladsim_gui.core.commands import Control
from ladsim_gui.core.events import CautionRaised, Event
from ladsim_gui.core.flight.flown import FlownFlight
from ladsim_gui.core.simulation import Simulation
from ladsim_gui.ui import theme
from ladsim_gui.ui.flight_deck import tones
from ladsim_gui.ui.flight_deck.alert_display import AlertDisplay
from ladsim_gui.ui.flight_deck.flight_display import FlightDisplay, FlightPicture
from ladsim_gui.ui.flight_deck.hardware import Annunciator, Faceplate, Legend
from ladsim_gui.ui.flight_deck.speaker import Speaker
from ladsim_gui.ui.flight_deck.tracking_panel import TrackingPanel
from ladsim_gui.ui.session import Session
from ladsim_gui.ui.widgets import Pane


def _flight_picture(simulation: Simulation) -> FlightPicture:
    state, end = simulation.flight_state, simulation.end_of_flight
    if end and not end.survivable:
        return FlightPicture(state, "", blanked="END OF FLIGHT\n\nThe accident was not survivable")
    if simulation.last_ms is not None:
        return FlightPicture(state, "", blanked="END OF DATA\n\nThe recording stops here")
    if end:
        return FlightPicture(state, "END OF FLIGHT")
    if isinstance(simulation.flight, FlownFlight):
        performance = simulation.scenario.performance
        return FlightPicture(state, "", (performance.stall_kt, performance.maximum_kt))
    if simulation.scenario.flight.kind == "appendix-a":
        return FlightPicture(state, "TEST PROFILE")
    estimated = simulation.trajectory.derived & {"pitch_deg", "roll_deg"}
    return FlightPicture(state, "REPLAY, ATTITUDE ESTIMATED" if estimated else "REPLAY")


class FlightDeck(Pane):
    def __init__(self, session: Session, speaker: Speaker) -> None:
        super().__init__("FLIGHT DECK", "generic transport cockpit")
        self._session = session
        self._speaker = speaker
        self.master_caution = Annunciator(
            "Master caution",
            "Press to acknowledge. The light goes out and the message stays (CS 25.1322).",
            Legend("MASTER\nCAUT", theme.AMBER),
            key="M",
            width=84,
        )
        self.master_caution.clicked.connect(lambda: session.submit(Control.ACKNOWLEDGE))
        glareshield = Faceplate(400, 58)
        glareshield.place(self.master_caution, QRectF(10, 4, 78, 50))
        self.flight_display = FlightDisplay()
        self.alert_display = AlertDisplay()
        self.panel = TrackingPanel(session.submit)

        upper, lower = QVBoxLayout(), QVBoxLayout()
        upper.addWidget(glareshield, 58)
        upper.addWidget(self.flight_display, 262)
        lower.addWidget(self.alert_display, 135)
        lower.addWidget(self.panel, 132)
        self._halves = QBoxLayout(QBoxLayout.Direction.TopToBottom)
        self._halves.addLayout(upper, 320)
        self._halves.addLayout(lower, 267)
        self.body.addLayout(self._halves, 1)
        session.advanced.connect(self._refresh)

    def resizeEvent(self, event: QResizeEvent) -> None:
        wide = self.width() > 1.15 * self.height()
        self._halves.setDirection(
            QBoxLayout.Direction.LeftToRight if wide else QBoxLayout.Direction.TopToBottom
        )

    def _refresh(self, events: list[Event]) -> None:
        simulation = self._session.simulation
        if simulation is None:
            return
        alerting = simulation.aircraft.alerting
        self.flight_display.show_picture(_flight_picture(simulation))
        self.alert_display.show_alerts(alerting.shown)
        self.master_caution.light(alerting.master_caution)
        self.panel.show_aircraft(simulation.aircraft)
        if alerting.master_caution and any(isinstance(event, CautionRaised) for event in events):
            self._speaker.play(tones.chime())
