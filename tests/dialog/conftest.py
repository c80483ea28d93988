# SPDX-License-Identifier: LGPL-3.0-or-later
"""A GIMP with windows, for the tests of the dialog."""
import re
import shutil

import pytest

from dialog_driver import start_gimp
from gimp_process import GIMP_MAJOR
from loopback_hub import Hub

# Any plug-in may print these: for a missing theme, and on its way out.
HOST_NOISE = r"theme engine|gimp_flush\(\): error: Broken pipe|lens-blur-(keys|text)-DEBUG"


@pytest.fixture(scope="session")
def sessions(tmp_path_factory, display):
    """Holds the running GIMP, which tests share until one fails."""
    running = []
    yield tmp_path_factory.mktemp("gui"), running
    for session in running:
        session.close()


@pytest.fixture(scope="session")
def hub():
    with Hub(b"") as server:
        yield server


@pytest.fixture
def gui(sessions, display, hub, request):
    folder, running = sessions
    if not running:
        running.append(start_gimp(folder, display, hub.environment))
    failed_before = request.session.testsfailed
    yield running[0]
    complaints = [line for line in running[0].log.splitlines()
                  if "(lens-blur-disc:" in line and not re.search(HOST_NOISE, line)]
    if complaints or request.session.testsfailed > failed_before:
        running.pop().close()
    else:
        images = running[0].call("gimp-get-images" if GIMP_MAJOR == 3 else "gimp-image-list")
        for image in images if GIMP_MAJOR == 3 else images[1]:
            running[0].call("gimp-image-delete", image)
    assert not complaints, "\n".join(complaints)


@pytest.fixture
def models(gui):
    """The folder that downloads go to."""
    folder = gui.folder / "data/lens-blur-disc/models"
    yield folder
    shutil.rmtree(folder, ignore_errors=True)
