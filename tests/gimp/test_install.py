# SPDX-License-Identifier: LGPL-3.0-or-later
"""Install from a copy of the sources, delete that copy, and blur a photo."""
import gettext
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

from gimp_process import BUILD_DIR, GIMP_MAJOR, GIMP_VERSION, SOURCE_DIR, run_library, spare_the_first_start
from loopback_hub import Hub
from model_files import SUBJECT, real_subject_model
from pictures import (assert_within_a_level, blurred_by_operation, flat, load_rgb, only_gimp2, photo,
                      run_gegl, save_png)
from test_run_safety import own_mounts

VERSION = ".".join(map(str, GIMP_VERSION))
GERMAN = "de_DE.UTF-8"
COMMAND = ".local/bin/lens-blur-disc"
TITLE = "Lens Blur (disc, no depth)"
# The gegl command never sets its locale, so Python loads the library instead.
PRINT_TITLE = """
import ctypes, locale
locale.setlocale(locale.LC_ALL, "")
gegl = ctypes.CDLL("libgegl-0.4.so.0", ctypes.RTLD_GLOBAL)
gegl.gegl_init(None, None)
gegl.gegl_operation_get_key.restype = ctypes.c_char_p
print(gegl.gegl_operation_get_key(b"lensblur:disc", b"title").decode())
"""


def run(*command, **options):
    done = subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, text=True, timeout=900, **options)
    assert done.returncode == 0, done.stdout
    return done.stdout


def shared_cache():
    """Spares a new user the downloads that this one has made."""
    return {"XDG_CACHE_HOME": run_library('fetch_runtime; printf %s "${download_cache%/*}"')}


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The working tree as it is now, committed."""
    folder = tmp_path_factory.mktemp("origin") / "lens-blur-disc"
    shutil.copytree(SOURCE_DIR, folder, ignore=shutil.ignore_patterns(".git", "build"))
    for command in ["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Snapshot"]:
        run("git", "-c", "user.name=Test", "-c", "user.email=test", *command, cwd=folder)
    return folder


@pytest.fixture(scope="module")
def new_user(tmp_path_factory):
    """Makes the environment of a German who has never started GIMP."""
    locales = tmp_path_factory.mktemp("locales")
    run("localedef", "-i", "de_DE", "-f", "UTF-8", locales / GERMAN)
    return lambda: {"HOME": str(tmp_path_factory.mktemp("home")), "PATH": os.environ["PATH"],
                    "LOCPATH": str(locales), "LC_ALL": GERMAN}


@pytest.fixture(scope="module")
def installed(repository, new_user, tmp_path_factory):
    """A user who ran scripts/install, and a prefix that Meson filled.

    One build serves both.  Its sources are the tarball of a clone, and are gone.
    """
    work, prefix = tmp_path_factory.mktemp("sources"), tmp_path_factory.mktemp("system") / "prefix"
    run("git", "clone", repository.as_uri(), work / "clone")
    run("meson", "setup", work / "dist", work / "clone")
    run("meson", "dist", "--no-tests", "--formats=gztar", "-C", work / "dist")
    (work / "a tarball").mkdir()
    run("tar", "-xf", *work.glob("dist/meson-dist/*.tar.gz"), "-C", work / "a tarball")
    [sources] = (work / "a tarball").iterdir()

    user = new_user()
    run(sources / "scripts/install", env=user | shared_cache())

    build = sources / "build" / BUILD_DIR.name
    run("meson", "configure", f"--prefix={prefix}", "--libdir=lib", build, env=user)
    run("meson", "install", f"--destdir={work / 'stage'}", "-C", build, env=user)
    assert not prefix.exists()
    (work / "stage" / prefix.relative_to("/")).rename(prefix)
    shutil.rmtree(work)
    return SimpleNamespace(user=user, prefix=prefix)


def profile_of(user) -> Path:
    profile = Path(user["HOME"], ".config/GIMP", VERSION)
    profile.mkdir(parents=True, exist_ok=True)
    return profile


def assert_blurs_and_speaks_german(gimp, command, env, folder):
    """The command, the plug-in and the operation."""
    source = save_png(folder / "in.png", photo())
    save_png(folder / "far.png", flat(96, 72, 1))
    messages = run(command, source, "plug-in.png", "radius=6", "depth-map=far.png", env=env, cwd=folder)
    run_gegl(env, source, "-o", folder / "module.png", "--", "lensblur:disc", "radius=6")
    expected = blurred_by_operation(gimp, photo(), radius=6)
    for result in "plug-in.png", "module.png":
        assert_within_a_level(load_rgb(folder / result), expected)

    german = gettext.translation("lens-blur-disc", BUILD_DIR / "po", ["de"]).gettext
    assert german(TITLE) != TITLE
    assert "Tiefenkarte" in messages
    assert german(TITLE) in run(sys.executable, "-c", PRINT_TITLE, env=env)


def assert_automatic_needs_no_other_step(command, env, folder):
    """With the real subject model.  The hub has no depth model, and it goes on without."""
    distance = np.hypot(*np.ogrid[-80:80, -120:120])
    picture = np.where(distance[..., None] < 45, photo(240, 160) * [0.3, 0.1, 0.1] + [0.7, 0, 0],
                       photo(240, 160)[..., :1] * 0.2 + [0.1, 0.3, 0.4])
    save_png(folder / "ball.png", picture)
    with Hub(real_subject_model().read_bytes()) as hub:
        messages = run(*command, "ball.png", "automatic.png", "automatic=true", "radius=8",
                       env=env | hub.environment, cwd=folder)
    assert "Netp" in messages and "Apache-2.0" in messages and "404" in messages
    assert Path(env["HOME"], ".local/share/lens-blur-disc/models", SUBJECT).exists()
    change = np.abs(load_rgb(folder / "automatic.png") - load_rgb(folder / "ball.png"))
    assert change[distance < 35].mean() < change[distance > 60].mean() / 10


def test_user_install(gimp, installed, repository, tmp_path):
    assert_automatic_needs_no_other_step([Path(installed.user["HOME"], COMMAND)], installed.user, tmp_path)
    assert_blurs_and_speaks_german(gimp, Path(installed.user["HOME"], COMMAND), installed.user, tmp_path)
    run(repository / "scripts/install", "--uninstall", env=installed.user)
    assert not list(Path(installed.user["HOME"]).rglob("*lens-blur-disc*"))


def test_meson_install(gimp, installed, new_user, tmp_path):
    prefix, user = installed.prefix, new_user()
    assert list(prefix.glob("share/metainfo/*.xml")) and list(prefix.glob("share/icons/*/*/apps/*.svg"))
    (profile_of(user) / "gimprc").write_text(
        f'(plug-in-path "${{gimp_plug_in_dir}}/plug-ins:{prefix}/lib/gimp/{GIMP_MAJOR}.0/plug-ins")')
    spare_the_first_start(profile_of(user), GERMAN)
    system_modules = run("pkg-config", "--variable=pluginsdir", "gegl-0.4").strip()
    assert_blurs_and_speaks_german(
        gimp, prefix / "bin/lens-blur-disc", user | {"GEGL_PATH": f"{system_modules}:{prefix}/lib/gegl-0.4"}, tmp_path)


@only_gimp2
def test_installing_for_both_gimps_leaves_each_a_module_that_it_loads(new_user):
    root = Path(run_library('printf %s "$gimp3_root"'))
    if not root.is_dir() or os.getuid() != 0:
        pytest.skip("needs root, and the Debian 13 root that scripts/with-gimp3 makes")
    env = new_user() | {"XDG_CACHE_HOME": str(root.parents[1])}
    with_gimp3 = SOURCE_DIR / "scripts/with-gimp3"
    for version in "2.10", "3.0":
        Path(env["HOME"], ".config/GIMP", version).mkdir(parents=True)
    run(SOURCE_DIR / "scripts/install", env=env)
    run(with_gimp3, SOURCE_DIR / "scripts/install", env=env)
    assert run("gegl", "--exists", "lensblur:disc", env=env) == ""
    run(SOURCE_DIR / "scripts/install", "--uninstall", env=env)
    run(with_gimp3, "gegl", "--exists", "lensblur:disc", env=env)


def test_zip_unpacked_into_a_clean_profile(gimp, new_user, tmp_path):
    user = new_user()
    archive = run(SOURCE_DIR / "scripts/make-zip", tmp_path / "new folder").splitlines()[-1]
    run("unzip", archive, "-d", tmp_path / "zip")
    # As its README says.
    for part, folder in ("profile", f".config/GIMP/{VERSION}"), ("data", ".local/share"), ("bin", ".local/bin"):
        assert folder.replace(VERSION, "VERSION") in (tmp_path / "zip/README.txt").read_text()
        shutil.copytree(tmp_path / "zip" / part, Path(user["HOME"], folder))
    spare_the_first_start(profile_of(user), GERMAN)
    assert_blurs_and_speaks_german(gimp, Path(user["HOME"], COMMAND), user, tmp_path)
    assert_automatic_needs_no_other_step([Path(user["HOME"], COMMAND)], user, tmp_path)

    plug_in = tmp_path / "zip/profile/plug-ins/lens-blur-disc"
    assert "MIT License" in (plug_in / "onnxruntime-LICENSE").read_text()
    assert list(plug_in.glob("libonnxruntime.so.*"))
    assert_loads_on_debian_12(plug_in / "lens-blur-disc", *tmp_path.glob("zip/data/gegl-0.4/*/*.so"))


def assert_loads_on_debian_12(*programs):
    """GIMP's AppImage has libraries of that age."""
    headers = Path(run("pkg-config", "--variable=includedir", "glib-2.0").strip(), "glib-2.0")
    text = "".join(path.read_text() for path in headers.rglob("*.h"))
    newer = {name for minor, name in re.findall(r"_AVAILABLE_IN_2_(\d+)\s[^;(]*?(\w+)\s*\(", text)
             if int(minor) > 70}
    imports = run("nm", "--dynamic", "--undefined-only", *programs)
    assert "g_atomic_int_compare_and_exchange_full" in newer and not newer & set(imports.split())
    assert max(map(int, re.findall(r"@GLIBC_2\.(\d+)", imports))) <= 36


@pytest.mark.skipif(not os.environ.get("LENS_BLUR_TEST_DEB"),
                    reason="set LENS_BLUR_TEST_DEB, as root with the build dependencies: it takes minutes")
def test_debian_package(repository, new_user, tmp_path):
    run("git", "clone", repository.as_uri(), tmp_path / "clone")
    run("dpkg-buildpackage", "--build=binary", "--no-sign", cwd=tmp_path / "clone",
        env=os.environ | {"DEB_BUILD_OPTIONS": "nocheck noopt"})
    shutil.rmtree(tmp_path / "clone")
    [package] = tmp_path.glob("gimp-lens-blur-disc_*.deb")
    is_recommended = "libonnxruntime" in run("dpkg-deb", "--field", package, "Recommends")
    assert is_recommended != ("onnxruntime-LICENSE" in run("dpkg-deb", "--contents", package))
    # The system is changed only within this namespace.
    install_and_run = """mkdir layers; mount -t tmpfs tmpfs layers
        for folder in usr var; do
          mkdir layers/$folder layers/work-$folder
          mount -t overlay -o lowerdir=/$folder,upperdir=layers/$folder,workdir=layers/work-$folder overlay /$folder
        done
        dpkg --install "$0"; lens-blur-disc "$@" """
    assert_automatic_needs_no_other_step([*own_mounts(), "sh", "-ec", install_and_run, package],
                                         new_user(), tmp_path)


def test_flatpak_manifest_installs_where_gimp_looks(tmp_path):
    [path] = SOURCE_DIR.glob("packaging/org.gimp.GIMP.Plugin.*.json")
    manifest = json.loads(path.read_text())
    module, runtime = manifest["modules"]
    prefix = "/app/extensions/" + manifest["id"].rpartition(".")[2]
    run("meson", "setup", f"--prefix={manifest['build-options']['prefix']}", *module["config-opts"],
        tmp_path, path.parent / module["sources"][0]["path"])
    installed = json.loads(run("meson", "introspect", "--installed", tmp_path)).values()
    assert f"{prefix}/plug-ins/lens-blur-disc/lens-blur-disc" in installed
    assert f"{prefix}/share/metainfo/{manifest['id']}.metainfo.xml" in installed
    assert all(file.startswith(prefix) for file in installed)
    version = run_library('printf %s "$runtime_version"')
    assert all(f"/v{version}/" in source["url"] and len(source["sha256"]) == 64 for source in runtime["sources"])


def test_metainfo_is_valid():
    [path] = SOURCE_DIR.glob("data/*.metainfo.xml")
    report = subprocess.run(["appstreamcli", "validate", "--no-net", "--no-color", path],
                            stdout=subprocess.PIPE, text=True, env={**os.environ, "LC_ALL": "C"}).stdout
    assert "Validation" in report
    # AppStream 1.0 wants a home page, and the project has none.
    assert set(re.findall(r"^[EW]: \S+ (\S+)", report, re.M)) <= {"url-homepage-missing"}
