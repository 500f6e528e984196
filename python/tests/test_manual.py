"""Runs the commands of the guide to clusters, on the loopback address alone."""

from __future__ import annotations

import json
import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest
from conftest import BIN, OLD_MODELS
from distributed import LocalCluster


def test_the_guide_to_clusters_runs(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    """A cluster on this machine stands in for the one that the guide starts with Dask's own commands."""
    commands = re.findall(r"(?m)^    fstag-cluster (.*)", Path(os.environ["FSTAG_DOCS"], "guides/cluster.md").read_text())
    assert commands
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("DASK_TEMPORARY_DIRECTORY", str(tmp_path))
    Path("shards").mkdir()
    Path("shards/a.jsonl").write_text('{"body": "Cats slept"}\n')
    shutil.copy(OLD_MODELS / "maxent.fst", "tagger.fst")
    with LocalCluster(n_workers=1, processes=False, protocol="tcp", host="127.0.0.1", dashboard_address="127.0.0.1:0") as cluster:
        for command in commands:
            arguments = shlex.split(re.sub(r"tcp://\S+", cluster.scheduler_address, command).replace("/data/", ""))
            subprocess.run([BIN / "fstag-cluster", *arguments], check=True)
            (sentence,) = json.loads(Path("tagged/a.jsonl").read_text())["sentences"]
            assert [token["text"] for token in sentence["tokens"]] == ["Cats", "slept"]
            shutil.rmtree("tagged")
