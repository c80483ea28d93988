# SPDX-License-Identifier: LGPL-3.0-or-later
"""A lamp's light is told from its glow and put at its core, through any camera,
and what only looks like a lamp gets no core."""

import numpy as np
import pytest
from PIL import Image
from scipy.ndimage import gaussian_filter, label, maximum_position

from recovered import blur, lost, samples

from lamp_scenes import (BLUE, GREEN, ORANGE, RED, WARM, WHITE, Camera, Lamp,
                         bleaching, contrasty, filmic, lit, places)
from recovery_camera import LIGHT_OF_CODE
from recovery_measure import psnr

CAMERAS = {
    "plain": Camera(),
    "jpeg": Camera(quality=80, noise=0.02),
    "sharpened": Camera(contrasty, sharpening=1, quality=92),
    "filmic": Camera(filmic, sharpening=0.4, quality=92),
    "bleaching": Camera(bleaching, noise=0.03, quality=88),
    "matte": Camera(contrasty, quality=92, white=232),
}
ANY_CAMERA = pytest.mark.parametrize("camera", CAMERAS.values(), ids=CAMERAS)

# No surface is given this much, and every core of these lamps is.
CORE = 60


def ground(mean=0.02):
    noise = gaussian_filter(np.random.default_rng(1).standard_normal((480, 720)), 5)
    return np.stack([mean * np.exp(0.4 * noise / noise.std())] * 3).astype("f")


def cores(added):
    """The column and row of each."""
    peak = added.max(axis=0)
    labels, count = label(peak > CORE)
    return [place[::-1]
            for place in maximum_position(peak, labels, range(1, count + 1))]


def light_near(added, lamp, radii):
    """By channel, over the lamp's clipped area."""
    x, y = places(added)
    near = np.hypot(x - lamp.x, y - lamp.y) < radii * lamp.radius
    return added[:, near].sum(axis=1) / (np.pi * lamp.radius**2)


def check_lamps(scene, lamps, camera, within=0.25):
    """Each has one core, in its place, and there is no other."""
    added = lost(camera.photograph(lit(scene, *lamps)))
    found = cores(added)
    for lamp in lamps:
        assert min((np.hypot(x - lamp.x, y - lamp.y) for x, y in found),
                   default=np.inf) < within * lamp.radius + 1, lamp
    assert len(found) == len(lamps)
    return added


def spread(kinds):
    """Lamps of these kinds, well apart."""
    return [Lamp(90.3 + 180 * (i % 4), 80.6 + 160 * (i // 4), **kind)
            for i, kind in enumerate(kinds)]


@ANY_CAMERA
def test_any_glow_gives_its_light_to_the_core(camera):
    lamps = spread({"radius": radius, "power": power}
                   for radius in (5, 8, 12) for power in (2.3, 3, 3.5, 4.5))
    added = check_lamps(ground(), lamps, camera)
    for lamp in lamps:
        core, whole = (light_near(added, lamp, radii)[0] for radii in (0.6, 3))
        assert lamp.gain / 2.5 < core < lamp.gain * 2.5, lamp
        assert core > 0.85 * whole, lamp


@ANY_CAMERA
def test_the_light_has_the_colour_of_the_glow(camera):
    lamps = spread({"color": color, "radius": radius} for radius in (8, 13)
                   for color in (WHITE, WARM, ORANGE, RED, GREEN, BLUE))
    added = check_lamps(ground(), lamps, camera)
    for lamp in lamps:
        light = light_near(added, lamp, 1)
        assert light / light.max() == pytest.approx(lamp.color, abs=0.2)


def test_a_weaker_glow_gives_less_light():
    x, y = places(ground())
    distance = np.maximum(np.hypot(x - 360, y - 240) / 12, 1)
    weak, strong = (lost(Camera().photograph(
        ground() + np.where(distance > 1, glow * distance**-3, 1).astype("f"))).sum()
        for glow in (0.5, 1))
    assert 0.3 * strong < weak < 0.75 * strong


def test_a_disc_has_a_razor_edge():
    photo = Camera(quality=92).photograph(lit(ground(), Lamp(360, 240, 12)))
    row = (blur(photo, 1, 60) - blur(photo, 0, 60))[0, 240, 360:]
    assert row[30] > 0.4
    assert np.count_nonzero(abs(row / row[30] - 0.5) < 0.4) <= 5


@ANY_CAMERA
@pytest.mark.parametrize("spikes", [0, 6, 14])
def test_merged_glows_give_two_cores(camera, spikes):
    lamps = []
    for lamp, apart, angle in zip(spread([{"spikes": spikes}] * 12)[::2],
                                  (2.2, 2.4, 2.6, 2.8, 3, 3.2), range(6)):
        lamps += [lamp, lamp._replace(x=lamp.x + 10 * apart * np.cos(angle),
                                      y=lamp.y + 10 * apart * np.sin(angle),
                                      radius=9)]
    check_lamps(ground(), lamps, camera, within=0.4)


@ANY_CAMERA
def test_sun_stars_and_ovals_give_one_core(camera):
    check_lamps(ground(0.06), spread(
        {"spikes": spikes, "aspect": aspect, "color": ORANGE}
        for spikes in (0, 6, 8, 18) for aspect in (0.7, 1, 1.5)), camera)


def test_specks_in_one_glow_are_one_lamp():
    lamp = Lamp(360, 240, 14, (1, 0.01, 0.01), gain=0)
    scene = lit(ground(), lamp)
    scene[:, 238:243, 354:359] = scene[:, 238:243, 362:367] = 1
    assert len(cores(lost(Camera().photograph(scene)))) == 1


@ANY_CAMERA
def test_reflections_on_water_are_no_lamps(camera):
    scene, random = ground(), np.random.default_rng(3)
    lamps = [Lamp(90 + 135 * i, 135, 8) for i in range(5)]
    x, y = places(scene)
    for lamp, rough in zip(lamps, (0, 0.2, 0.4, 0.6, 0.9)):
        ripples = gaussian_filter(random.standard_normal((2, 480, 1)), (0, 1.5, 0))
        ripples *= rough / ripples.std()
        streak = np.exp(ripples[0] - ((y - 280) / 80) ** 2) / (
            1 + ((x - lamp.x - 4 * ripples[1]) / 6) ** 2) ** 2
        scene += 4 * np.float32(WARM)[:, None, None] * streak * (y > 170)
    found = sorted(cores(lost(camera.photograph(lit(scene, *lamps)))))
    # The first ripple has only the shore above it, as a lamp would.
    assert [core for core in found if not 170 < core[1] < 210] == [
        pytest.approx(lamp[:2], abs=1) for lamp in lamps]


@ANY_CAMERA
def test_a_sky_that_clips_in_blue_is_no_part_of_a_lamp(camera):
    scene = ground()
    scene[:, :300] = np.float32([0.06, 0.2, 1.1])[:, None, None]
    lamps = [Lamp(120, 150), Lamp(360, 295), Lamp(600, 150, color=ORANGE)]
    added = check_lamps(scene, lamps, camera)
    for lamp in lamps:
        assert lamp.gain / 2.5 < light_near(added, lamp, 1)[0] < lamp.gain * 2.5


@ANY_CAMERA
def test_a_lit_pole_gives_no_core(camera):
    scene = ground()
    x, y = places(scene)
    for i, half in enumerate((2, 3, 5, 8, 12)):
        across = (x - 90 - 135 * i - 0.03 * i * y) / half
        shading = np.sqrt(np.maximum(1 - across**2, 0))
        scene += (3 * shading / (1 + ((y - 130) / 120) ** 2)
                  * (y > 100) * (y < 420) * (1 + 0.2 * np.sin(y / 9)))
    check_lamps(gaussian_filter(scene, (0, 0.8, 0.8)), [Lamp(360, 40)], camera)


@ANY_CAMERA
def test_a_glowing_tube_gives_no_core(camera):
    scene = ground()
    x, y = places(scene)
    for row, half in (150, 3), (260, 5), (390, 8):
        beyond = np.maximum(abs(x - 360) - 200, 0)
        distance = np.hypot(y - row - 0.1 * (x - 360), beyond) / half
        scene += np.maximum(distance, 0.5) ** -2.5
    check_lamps(scene, [Lamp(360, 40)], camera)


def test_a_sheen_that_barely_clips_gives_no_core():
    scene = ground(0.05)
    x, y = places(scene)
    for i, size in enumerate((6, 10, 16)):
        scene += 0.85 / (1 + (np.hypot(x - 150 - 200 * i, y - 300) / size) ** 2)
    check_lamps(scene, [Lamp(360, 60)], Camera())


@ANY_CAMERA
def test_a_white_shirt_in_the_dark_gives_no_core(camera):
    scene = ground()
    x, y = places(scene)
    for i, size in enumerate((8, 14, 24, 40)):
        u, v = (x - 90 - 170 * i) / size, (y - 300) / size
        cloth = (abs(u) < 1) & (abs(v) < 1.3) | (abs(u) < 1.7) & (abs(v + 0.9) < 0.4)
        scene += cloth * 1.4 * np.exp(-(u * u + v * v) / 3) * ground(1) ** 0.3
    check_lamps(gaussian_filter(scene, (0, 0.8, 0.8)), [Lamp(360, 60)], camera)


@ANY_CAMERA
@pytest.mark.parametrize("mean", [0.01, 0.08])
def test_windows_without_a_glow_get_little(camera, mean):
    scene = ground(mean)
    windows = [np.s_[:, 60:76, 80:104], np.s_[:, 60:100, 300:340],
               np.s_[:, 300:312, 100:160], np.s_[:, 280:330, 500:520]]
    for window in windows:
        scene[window] = 4 if camera.curve is filmic else 1.4
    added = lost(camera.photograph(gaussian_filter(scene, (0, 0.7, 0.7))))
    assert max(added[window].mean() for window in windows) < 0.6


@pytest.mark.parametrize("quality", [0, 92])
@pytest.mark.parametrize("white", [215, 232, 240, 247, 250, 253])
def test_a_lowered_white_gives_the_same_discs(white, quality):
    lamps = spread({"color": color} for color in (WHITE, WARM, ORANGE, GREEN))
    full, low = (check_lamps(ground(), lamps, Camera(quality=quality, white=code))
                 for code in (255, white))
    for lamp in lamps:
        expected = light_near(full, lamp, 1)
        assert light_near(low, lamp, 1) / LIGHT_OF_CODE[white] == pytest.approx(
            expected, abs=0.1 * expected.max())


def test_paper_below_a_lamp_is_not_taken_for_white():
    scene = ground()
    scene[:, 250:] = LIGHT_OF_CODE[232]
    scene[:, 100:103, 100:103] = LIGHT_OF_CODE[228]
    added = check_lamps(scene, [Lamp(360, 80)], Camera(noise=0.01))
    assert added[:, 95:108, 95:108].max() == 0


def read(path):
    return LIGHT_OF_CODE[np.asarray(Image.open(path).convert("RGB"))].transpose(2, 0, 1)


@pytest.mark.parametrize("name", ["road", "cave"])
def test_the_glare_samples(name):
    photo, truth = (read(samples() / "glare" / f"{name}{end}.png")
                    for end in ("", "-true"))
    # With the measure's own border, 70 pixels are left out.
    inner = np.s_[:, 50:-50, 50:-50]
    assert psnr(blur(photo, 1, 70)[inner], truth[inner]) > 28


@pytest.mark.parametrize("name", ["fur/horse.png", "fur/rabbit.png", "estimated/hut.jpg",
                                  "phone/google-flowers.jpg"])
def test_daylight_gives_no_core(name):
    assert cores(lost(read(samples() / name))) == []
