# SPDX-License-Identifier: LGPL-3.0-or-later
"""scripts/run never costs the user the file that it replaces."""
import os
import signal
import subprocess
from pathlib import Path

import numpy as np
import pytest

from gimp_process import SOURCE_DIR, run_command, wait_for
from pictures import difference, load_rgb, photo, save_png

RUN = SOURCE_DIR / "scripts/run"
ENV = os.environ | {"LC_ALL": "C"}


def own_mounts() -> list[str]:
    """What goes before a command whose mounts nothing else is to see."""
    unshare = ["unshare", "--mount", *["--map-root-user"] * (os.getuid() != 0)]
    # A chroot cannot make its mounts private, but scripts/with-gimp3 has done so.
    is_chroot = subprocess.run([*unshare, "true"], capture_output=True).returncode != 0
    return unshare + ["--propagation=unchanged"] * is_chroot


def on_small_disk(folder, commands):
    """Runs shell commands with a disk of 256 KiB at ./disk, then copies it to ./after."""
    mount = [*own_mounts(), "sh", "-c"]
    (folder / "disk").mkdir()
    prefix = "mount -t tmpfs -o size=256k tmpfs disk"
    if subprocess.run([*mount, prefix], cwd=folder, capture_output=True).returncode:
        pytest.skip("this user may not mount a tmpfs in a namespace of its own")
    return subprocess.run([*mount, f"{prefix}; {commands}; status=$?; cp -r disk after; exit $status", RUN],
                          cwd=folder, env=ENV, text=True, capture_output=True, timeout=600)


# An exporter may report success on a full disk.
@pytest.mark.parametrize("name", ["me.png", "me.bmp"])
def test_full_disk_leaves_the_photo_whole(tmp_path, name):
    noise = np.random.default_rng(1).random((160, 160, 3))
    original = save_png(tmp_path / "me.png", noise).read_bytes()
    done = on_small_disk(tmp_path, f'cp me.png disk/{name}; cat /dev/zero 2>&- >disk/filler; truncate -s -8K disk/filler;'
                                   f'"$0" disk/{name} disk/{name} radius=0')
    assert done.returncode == 1 and f"cannot write 'disk/{name}': No space left" in done.stderr
    assert sorted(os.listdir(tmp_path / "after")) == ["filler", name]
    assert (tmp_path / "after" / name).read_bytes() == original


def test_full_temporary_folder_is_named_where_it_is_needed(tmp_path):
    save_png(tmp_path / "in.png", photo())
    done = on_small_disk(tmp_path, 'cat /dev/zero 2>&- >disk/filler; export TMPDIR=$PWD/disk;'
                                   '"$0" in.png out.png && "$0" in.png out.xcf.gz')
    assert (tmp_path / "out.png").exists() and not (tmp_path / "out.xcf.gz").exists()
    assert done.returncode == 1 and "TMPDIR" in done.stderr and "No space left" in done.stderr


def test_out_keeps_its_mode_and_its_link(tmp_path):
    (tmp_path / "album").mkdir()
    target = save_png(tmp_path / "album/photo.png", photo())
    target.chmod(0o640)
    (tmp_path / "link.png").symlink_to("album/photo.png")
    done = run_command(tmp_path, "link.png", "link.png", "radius=6")
    assert done.returncode == 0, done.stderr
    assert (tmp_path / "link.png").is_symlink() and target.stat().st_mode & 0o777 == 0o640
    assert difference(load_rgb(target), photo()) > 0.2
    assert os.listdir(target.parent) == ["photo.png"]


def running_in(session):
    """The names of a session's live processes."""
    names = []
    for path in Path("/proc").glob("[0-9]*/stat"):
        try:
            name, _, fields = path.read_text().partition("(")[2].rpartition(")")
        except OSError:
            continue
        if fields and fields.split()[0] != "Z" and int(fields.split()[3]) == session:
            names.append(name)
    return names


def test_ending_the_command_ends_gimp(tmp_path):
    original = save_png(tmp_path / "me.png", photo()).read_bytes()
    with subprocess.Popen([RUN, "me.png", "me.png", "radius=6"], cwd=tmp_path, env=ENV,
                          start_new_session=True) as command:
        wait_for(lambda: any(name.startswith("gimp") for name in running_in(command.pid)), "GIMP")
        command.terminate()
        assert command.wait() == -signal.SIGTERM
    wait_for(lambda: not running_in(command.pid), "GIMP to end")
    assert os.listdir(tmp_path) == ["me.png"] and (tmp_path / "me.png").read_bytes() == original
