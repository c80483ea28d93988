# SPDX-License-Identifier: LGPL-3.0-or-later
"""What highlight recovery makes of photos, by the C core, against the blur of
the unclipped scene.  None of these scenes is made by the fitting tool."""

import colorsys
import subprocess
import sys

import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageFont
from scipy.ndimage import gaussian_filter

from recovered import blur, lost, samples

import fit_recovery
from recovery_camera import expose, read_hdr, resize, store, to_srgb
from recovery_features import cell_means
from recovery_measure import RADIUS, gain, lost_light, psnr

HEIGHT, WIDTH = 400, 600
ORANGE, RED, GREEN = (1, 0.42, 0.08), (1, 0.05, 0.03), (0.04, 1, 0.35)
EITHER_FILE = pytest.mark.parametrize("quality", [0, 92], ids=["png", "jpeg"])


def photograph(scene, quality=0, white=255):
    return store(np.minimum(to_srgb(scene), white / 255), quality)


def levels(light):
    return 255 * to_srgb(np.clip(light, 0, 1))


def texture(mean, seed=1):
    noise = np.random.default_rng(seed).standard_normal((HEIGHT, WIDTH))
    noise = gaussian_filter(noise, 8)
    return (mean * np.exp(0.3 * noise / noise.std())).astype(np.float32)


def night(*lamps, zoom=1):
    """Each lamp is a place, a size and a colour: an even bulb in its glare."""
    scene = resize(np.stack([texture(0.008)] * 3), HEIGHT * zoom, WIDTH * zoom)
    y, x = (np.arange(0.5, n, dtype=np.float32) / zoom for n in scene.shape[1:])
    for (column, row), size, color in lamps:
        distance = np.hypot(y[:, None] - row, x - column) / size
        light = (40 * np.clip((1 - distance) * size * zoom + 0.5, 0, 1)
                 + 3 / (1 + distance * distance * distance))
        scene += np.array(color, np.float32)[:, None, None] * light
    return scene


def street(zoom=1):
    scene = night(((100, 100), 2.5, ORANGE), ((300, 90), 2, RED),
                  ((480, 120), 1.5, (1, 1, 1)), ((150, 290), 3, GREEN),
                  zoom=zoom)
    scene[:, 250 * zoom:340 * zoom, 380 * zoom:500 * zoom] = 1.1
    return scene


def drawn(paint):
    mask = Image.new("L", (2 * WIDTH, 2 * HEIGHT))
    paint(ImageDraw.Draw(mask))
    return np.asarray(mask.reduce(2), np.float32) / 255


def against(cover, white, rest):
    return np.stack([cover * white + (1 - cover) * rest] * 3)


def sky_behind_branches():
    random = np.random.default_rng(2)

    def branch(draw, start, angle, length):
        end = start + length * np.array([np.sin(angle), -np.cos(angle)])
        draw.line((*start, *end), 0, max(int(length / 12), 1))
        for turn in (-0.45, 0.45) if length > 18 else ():
            branch(draw, end, angle + random.normal(turn, 0.2), 0.74 * length)

    def paint(draw):
        draw.rectangle((0, 0, 1200, 620), 255)
        for x in 200, 620, 1000:
            branch(draw, np.array([x, 700]), 0, 180)

    return against(drawn(paint), 1.2, texture(0.04))


def shirt():
    outline = [(480, 200), (720, 200), (860, 330), (790, 400), (730, 350),
               (740, 680), (460, 680), (470, 350), (410, 400), (340, 330)]
    return against(drawn(lambda draw: draw.polygon(outline, 255)),
                   1.05 * texture(1, seed=3) ** 0.25, texture(0.12))


def paper():
    return against(drawn(lambda draw: draw.polygon(
        [(450, 220), (760, 260), (720, 620), (400, 570)], 255)),
        1.05, texture(0.06))


def card():
    """Too small to be an expanse of white."""
    return against(drawn(lambda draw: draw.polygon(
        [(500, 300), (690, 310), (680, 450), (495, 445)], 255)),
        1.05, texture(0.1))


def text():
    def paint(draw):
        draw.rectangle((0, 0, 1200, 800), 255)
        for y in range(60, 720, 64):
            draw.text((60, y), "Sphinx of black quartz, judge my vow. 0123456",
                      0, ImageFont.truetype("DejaVuSans.ttf", 44))
    return against(drawn(paint), 1.0, 0.02)


def test_c_computes_what_was_fitted():
    estimator = fit_recovery.parse(fit_recovery.TABLE.read_text())
    # No glow corrects the light of specks, or of a sky behind branches.
    scene = sky_behind_branches() * (0.1 + texture(0.5))
    scene[:, 5::23, 7::29] += 30 * np.float32(ORANGE)[:, None, None]
    photo = photograph(scene, 92)
    # Cells of 1 and 2 pixels, and rows and columns that are left over.
    for part in photo[:, 50:301, 70:395], photo[:, :399, :599]:
        expected = lost_light(estimator, part)
        assert expected.max() > 0.5
        np.testing.assert_allclose(lost(part), expected, rtol=2e-3, atol=1e-4)


@EITHER_FILE
@pytest.mark.parametrize("color", [ORANGE, RED, GREEN],
                         ids=["orange", "red", "green"])
def test_a_lamp_with_a_white_core_gives_a_disc_of_its_colour(color, quality):
    scene = night(((300, 200), 3, color))
    photo = photograph(scene, quality)
    assert levels(photo[:, 200, 300]).min() > 230
    truth, plain, ours = (
        np.array(colorsys.rgb_to_hsv(*levels(blur(*given, 25)[:, 200, 316])))
        for given in ((scene, 0), (photo, 0), (photo, 1)))
    degrees = 360 * ((ours[0] - truth[0] + 0.5) % 1 - 0.5)
    assert abs(degrees) < 15
    assert ours[1] > max(plain[1], 0.6 * truth[1])
    # JPEG smears so small a lamp's colour, and then it looks barely clipped.
    assert ours[2] > (1.5 if quality else 2.2) * plain[2]


@EITHER_FILE
@pytest.mark.parametrize("size", [1.2, 2, 3.5])
def test_a_pale_lamp_without_a_glow_regains_much_of_its_light(size, quality):
    y, x = np.ogrid[:HEIGHT, :WIDTH]
    core = np.exp(-((np.hypot(x - 301, y - 203) / size) ** 4))
    scene = np.stack([texture(0.01) + light * core for light in (30, 27, 22)])
    share = lost(photograph(scene, quality)).sum() / np.maximum(scene - 1, 0).sum()
    assert 1 / 3 < share < 1.5


@EITHER_FILE
@pytest.mark.parametrize("make", [sky_behind_branches, shirt, paper, card])
def test_white_things_gain_no_glare(make, quality):
    scene = make()
    glare = levels(blur(photograph(scene, quality), 1)) - levels(blur(scene, 0))
    assert np.quantile(glare, 0.999) < 5


@EITHER_FILE
@pytest.mark.parametrize("radius", [3, 15])
def test_text_keeps_its_weight(radius, quality):
    photo = photograph(text(), quality)
    plain, ours = (255 - levels(blur(photo, recovery, radius)).mean()
                   for recovery in (0, 1))
    assert ours > 0.95 * plain


def test_a_bulb_is_as_bright_wherever_it_lies():
    lights = []
    for y, x in np.random.default_rng(0).integers(160, 224, (12, 2)):
        photo = np.full((3, HEIGHT, WIDTH), 0.02, np.float32)
        photo[:, y:y + 8, x:x + 8][:, np.hypot(*np.ogrid[-3.5:4, -3.5:4]) < 4] = 1
        lights.append(lost(photo).sum())
    assert 100 < max(lights) < 1.25 * min(lights)


def test_a_scene_looks_alike_at_1_and_at_6_megapixels():
    small, large = (
        cell_means(blur(photograph(street(zoom)), 1, RADIUS * zoom), zoom)
        for zoom in (2, 5))
    assert psnr(small, large) > 42
    assert psnr(small, blur(photograph(street()), 0)) < 32


@pytest.mark.parametrize("quality, least", [(0, 7.41), (92, 5.65)])
def test_the_measure_on_the_samples(quality, least):
    """The networks were fitted to these: docs/method.md has other figures."""
    gains = [gain(read_hdr(path), quality, blur)
             for path in sorted(samples().glob("hdr/*.hdr"))]
    assert np.mean(gains) > least
    assert min(gains) > -1.5


def write_hdr(path, scene):
    """Run-length coded, with no runs."""
    _, height, width = scene.shape
    exponent = np.frexp(scene.max(axis=0))[1]
    rgbe = np.concatenate([np.ldexp(scene, 8 - exponent),
                           [exponent + 128]]).astype(np.uint8)
    with open(path, "wb") as file:
        file.write(b"#?RADIANCE\n\n-Y %d +X %d\n" % (height, width))
        for row in rgbe.swapaxes(0, 1):
            file.write(bytes([2, 2, width >> 8, width & 255]))
            file.writelines(b"\x64" + bytes(run) for run in row.reshape(-1, 100))


def run_tool(*arguments):
    return subprocess.run([sys.executable, fit_recovery.__file__, *arguments],
                          capture_output=True, text=True)


def test_the_tool_learns_and_gives_the_same_table_twice(tmp_path):
    write_hdr(tmp_path / "street.hdr", street())
    for name in "ab":
        run_tool("table", tmp_path, "--effort=0.05", "--output", tmp_path / name)
    table = (tmp_path / "a").read_text()
    assert table == (tmp_path / "b").read_text()

    ours, committed = map(fit_recovery.parse,
                          (table, fit_recovery.TABLE.read_text()))
    assert ([part.shape for part in ours.light + ours.matte]
            == [part.shape for part in committed.light + committed.matte])
    light = lost_light(ours, photograph(expose(street())))
    assert light[0, 100, 100] > 3 * light[0, 300, 440]


@pytest.mark.parametrize("content, cause", [
    (None, "there are no .hdr photos"),
    (b"GIF89a", "no Radiance header"),
    (b"#?RADIANCE\n\n-Y 9 +X 9\n\2\2\0\11\3ab", "cut short"),
])
def test_the_tool_names_what_it_cannot_read(tmp_path, content, cause):
    if content:
        (tmp_path / "photo.hdr").write_bytes(content)
    result = run_tool("table", tmp_path, "--output", tmp_path / "table")
    assert result.returncode != 0
    assert cause in result.stderr
