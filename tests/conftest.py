# SPDX-License-Identifier: LGPL-3.0-or-later
"""Fixtures for the tests that run a real GIMP.  Build first: scripts/test does."""
import pytest


@pytest.fixture(scope="session")
def gimp(tmp_path_factory):
    """One headless GIMP for all tests, with four threads whatever the machine."""
    from gimp_images import Gimp
    with Gimp(tmp_path_factory.mktemp("profile"), gimprc="(num-processors 4)") as session:
        yield session


@pytest.fixture(scope="session")
def display():
    from gimp_process import virtual_display
    with virtual_display() as name:
        yield name
