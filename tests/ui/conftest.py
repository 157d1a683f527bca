import pytest

from ladsim_gui.ui.theme import apply_theme


@pytest.fixture(scope="session", autouse=True)
def _themed(qapp):
    apply_theme(qapp)
