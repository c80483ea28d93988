# SPDX-License-Identifier: LGPL-3.0-or-later
"""Downloads from a server on loopback, and files that were fetched by hand."""
import socket
import subprocess

import pytest

from gimp_process import TIMEOUT
from loopback_hub import Hub
from model_files import (ANY_SIZE, DEPTH, SQUARE, SUBJECT, chain, real_subject_model, red_is_near,
                         red_is_the_subject)
from run_model import PROGRAM, call, finish, start, store, stored

PINNED = "/BritishWerewolf/U-2-Netp/resolve/7112208dbac3a3642496c8d54e2f0f9bb3dc1dc8/onnx/model.onnx"


@pytest.fixture
def hub():
    with Hub(real_subject_model().read_bytes()) as server:
        yield server


def start_download(folder, hub, **env):
    return start(folder, "download", "subject", **hub.environment | env)


def assert_fails(folder, hub, *phrases, **env):
    error = finish(start_download(folder, hub, **env)).error
    for phrase in ("U²-Netp could not be downloaded", PINNED + " by hand", *phrases):
        assert phrase in error
    assert not stored(folder)


def test_a_download_makes_the_model_available(tmp_path, hub):
    assert "has not been downloaded" in call(tmp_path, "available", "subject", **hub.environment).error
    assert not hub.requests
    assert not finish(start_download(tmp_path, hub, HF_ENDPOINT=hub.url + "/")).error
    assert hub.requests[0] == PINNED
    assert stored(tmp_path) == {SUBJECT: hub.body}
    assert not call(tmp_path, "available", "subject").error
    assert DEPTH in call(tmp_path, "available", "depth").error


def test_another_data_folder(tmp_path, hub):
    assert not finish(start_download(tmp_path, hub, LENS_BLUR_DATA=str(tmp_path / "Zoë"))).error
    assert (tmp_path / "Zoë/models" / SUBJECT).read_bytes() == hub.body


def test_the_users_proxy(tmp_path, hub):
    assert not finish(start_download(tmp_path, hub, http_proxy=hub.url, no_proxy="", NO_PROXY="")).error
    assert hub.requests[0] == hub.url + PINNED


@pytest.mark.parametrize("status, phrase", [(401, "refused"), (403, "refused"), (404, "does not have"),
                                            (429, "too many requests"), (503, "again later")])
def test_refusals(tmp_path, hub, status, phrase):
    hub.status = status
    assert_fails(tmp_path, hub, "127.0.0.1 ", f"(HTTP {status})", phrase)


def test_offline(tmp_path, hub):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        assert_fails(tmp_path, hub, "cannot be reached", "https_proxy",
                     HF_ENDPOINT=f"http://127.0.0.1:{deaf.getsockname()[1]}")
    assert_fails(tmp_path, hub, "HF_HUB_OFFLINE forbids", HF_HUB_OFFLINE="True")
    assert not hub.requests


def test_no_curl(tmp_path, hub):
    assert_fails(tmp_path, hub, "curl was not found", PATH=str(tmp_path))


def test_stalled(tmp_path, hub):
    hub.body = b"?"
    hub.go_on.clear()
    assert_fails(tmp_path, hub, "stopped answering", HF_HUB_DOWNLOAD_TIMEOUT="1")


def test_cut(tmp_path, hub):
    hub.length, hub.body = len(hub.body), hub.body[:-1000]
    assert_fails(tmp_path, hub, "was cut")


@pytest.mark.parametrize("spoil", [lambda body: body[:-1] + b"?", lambda body: body * 2,
                                   lambda body: b"<html>Sign in</html>"])
def test_damaged(tmp_path, hub, spoil):
    hub.body = spoil(hub.body)
    assert_fails(tmp_path, hub, "is damaged")


def test_cancelled_while_stalled(tmp_path, hub):
    hub.go_on.clear()
    result = finish(start_download(tmp_path, hub, CANCEL_AT="10", HF_HUB_DOWNLOAD_TIMEOUT="3600"))
    assert result.cancelled and 0.4 < result.fraction <= 0.5
    assert not stored(tmp_path)


def test_killed(tmp_path, hub):
    hub.go_on.clear()
    with start_download(tmp_path, hub) as process:
        assert hub.halfway.acquire(timeout=TIMEOUT)
        process.kill()
    assert not stored(tmp_path)


def test_two_at_once(tmp_path, hub):
    hub.go_on.clear()
    processes = [start_download(tmp_path, hub) for _ in range(2)]
    assert all(hub.halfway.acquire(timeout=TIMEOUT) for _ in processes)
    hub.go_on.set()
    assert [finish(process).error for process in processes] == ["", ""]
    assert stored(tmp_path) == {SUBJECT: hub.body}


@pytest.mark.parametrize("is_full_at_first", [True, False])
def test_full_disk(tmp_path, hub, is_full_at_first):
    """The disk is mounted where only the downloading process sees it."""
    alone = ["unshare", "--mount"]
    store(tmp_path).mkdir(parents=True)
    if subprocess.run([*alone, "mount", "-t", "tmpfs", "disk", store(tmp_path)]).returncode:
        pytest.skip("no disk can be mounted here")
    script = 'mount -t tmpfs -o size=$1 disk "$0"; shift; "$@"; status=$?; ls -A "$0" >left; exit $status'
    hub.go_on.clear()
    process = start_download(tmp_path, hub, program=[
        *alone, "sh", "-c", script, store(tmp_path), "1m" if is_full_at_first else "5m", PROGRAM])
    if not is_full_at_first:
        assert hub.halfway.acquire(timeout=TIMEOUT)
        with open(f"/proc/{process.pid}/cwd/data/lens-blur-disc/models/other", "wb") as other:
            other.write(bytes(4 << 20))
        hub.go_on.set()
    error = finish(process).error
    assert "No space left" in error and "Make room" in error
    assert bool(hub.requests) != is_full_at_first
    assert (tmp_path / "left").read_text() == ("" if is_full_at_first else "other\n")


def test_a_folder_that_cannot_be_made(tmp_path, hub):
    (tmp_path / "data").write_text("a file")
    assert_fails(tmp_path, hub, "cannot be saved in", "LENS_BLUR_DATA")


def test_the_published_file_is_found_under_any_name(tmp_path):
    store(tmp_path).mkdir(parents=True)
    (store(tmp_path) / SUBJECT).touch()
    assert call(tmp_path, "available", "subject").error
    (store(tmp_path) / "model (1).onnx").symlink_to(real_subject_model())
    assert not call(tmp_path, "available", "subject").error
    assert call(tmp_path, "available", "depth").error


def test_the_published_file_is_adopted_without_a_runtime(tmp_path):
    assert call(tmp_path, "adopt", real_subject_model(), LENS_BLUR_ONNXRUNTIME="/none").adopted == SUBJECT


@pytest.mark.parametrize("model, name", [
    (red_is_the_subject(), SUBJECT), (red_is_near(), DEPTH),
    (chain((1, 3, 56, 56), ("Conv", (1.0, 0.0, 0.0)), ("Add", 3.0)), DEPTH)], ids=["subject", "depth", "fixed"])
def test_other_models_are_told_apart(tmp_path, model, name):
    (tmp_path / "modèle").write_bytes(model)
    assert call(tmp_path, "adopt", "modèle").adopted == name
    assert stored(tmp_path) == {name: model}


@pytest.mark.parametrize("model, phrase", [
    (b"", "cannot be run"), (b"<html>", "cannot be run"), (red_is_near()[:-9], "cannot be run"),
    (chain((1, 1, 28, 28), ("Relu",)), "not a colour picture"),
    (chain(ANY_SIZE, ("Relu",)), "not a map"),
    (chain(SQUARE, ("Conv", (1.0, 0.0, 0.0))), "neither depth nor a subject")], ids=range(6))
def test_what_is_no_model_is_not_adopted(tmp_path, model, phrase):
    (tmp_path / "file").write_bytes(model)
    error = call(tmp_path, "adopt", "file").error
    assert "“file”" in error and phrase in error
    assert not stored(tmp_path)
