# SPDX-License-Identifier: LGPL-3.0-or-later
"""A run that cannot finish leaves the image as it was, and GIMP running."""
import os
import signal
from pathlib import Path

import pytest

from gimp_images import REPLACE_MODE, Gimp
from gimp_process import BUILD_DIR, GimpError, wait_for
from pictures import difference, flat, load_rgb, only_gimp3, photo, run_gegl, save_png


def writes_made(pid: int) -> int:
    fields = Path(f"/proc/{pid}/io").read_text().split()
    return int(fields[fields.index("syscw:") + 1])


def test_killed_plug_in(gimp):
    pixels = photo(3000, 2000)
    image, layer = gimp.open_pixels(pixels)
    depth_map = gimp.open_pixels(photo(channels=1))[1]
    gimp.call("gimp-image-clean-all", image)
    gimp.send(gimp.blur_form(layer, depth_map, radius=40, quality=10))
    pid = wait_for(gimp.plug_in_pid, "the plug-in")
    wait_for(lambda: writes_made(pid) > 1000, "tiles to move")
    os.kill(pid, signal.SIGKILL)
    with pytest.raises(GimpError):
        gimp.receive()
    gimp.assert_untouched(layer, pixels)
    gimp.blur(layer, radius=2)
    assert difference(gimp.read(layer), pixels) > 0.1
    gimp.call("gimp-image-delete", image)


@pytest.fixture(scope="module")
def starved(tmp_path_factory):
    """A GIMP in which our allocations fail."""
    folder = tmp_path_factory.mktemp("starved")
    with Gimp(folder, env={"LD_PRELOAD": str(BUILD_DIR / "tests/gimp/libno-memory.so")}) as gimp:
        yield gimp


@pytest.mark.parametrize("with_depth", [False, True])
def test_procedure_without_memory(starved, with_depth):
    pixels = photo(400, 300)
    image, layer = starved.open_pixels(pixels)
    depth_map = starved.add_layer(image, flat(400, 300, 1, 1, 1)) if with_depth else -1
    starved.call("gimp-image-clean-all", image)
    with pytest.raises(GimpError, match="not enough memory"):
        starved.blur(layer, depth_map)
    starved.assert_untouched(layer, pixels)


def test_operation_without_memory_passes_its_input_on(starved, tmp_path):
    source = save_png(tmp_path / "in.png", photo(400, 300))
    complaint = run_gegl(starved.env, source, "-o", tmp_path / "out.png", "--", "lensblur:disc")
    assert "not enough memory" in complaint
    assert difference(load_rgb(tmp_path / "out.png"), load_rgb(source)) == 0


@only_gimp3
def test_operation_without_memory_inside_gimp(starved):
    pixels = photo(400, 300)
    layer = starved.open_pixels(pixels)[1]
    starved.call("gimp-drawable-merge-new-filter", layer, "lensblur:disc", "", REPLACE_MODE, 1.0)
    assert "lensblur:disc: There is not enough memory" in starved.log
    assert difference(starved.read(layer), pixels) < 1e-6
