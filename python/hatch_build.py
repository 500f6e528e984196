"""Builds fstrun into the wheel, for the system that GOOS and GOARCH name, by default this one."""

import os
import shutil
import subprocess
import sys
import tempfile

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# On Linux, fstrun needs no C library, so one wheel serves every distribution.
PLATFORMS = {
    "linux/amd64": "manylinux_2_17_x86_64.musllinux_1_1_x86_64",
    "linux/arm64": "manylinux_2_17_aarch64.musllinux_1_1_aarch64",
    "darwin/amd64": "macosx_12_0_x86_64",
    "darwin/arm64": "macosx_12_0_arm64",
    "windows/amd64": "win_amd64",
    "windows/arm64": "win_arm64",
}


class GoHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, object]) -> None:
        if not shutil.which("go"):
            sys.exit("Building fstag needs Go. Install it from https://go.dev/dl, put it on the PATH, and try again. A wheel needs no Go.")
        self._folder = tempfile.TemporaryDirectory()
        command = ["go", "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", self._folder.name, "./cmd/fstrun"]
        if subprocess.call(command, env={**os.environ, "CGO_ENABLED": "0"}):
            sys.exit("Go could not build fstrun. It needs the version in go.mod or a later one, from https://go.dev/dl.")
        platform = PLATFORMS.get("/".join(subprocess.check_output(["go", "env", "GOOS", "GOARCH"], text=True).split()))
        build_data.update({"tag": f"py3-none-{platform}"} if platform else {"infer_tag": True})
        build_data.update(pure_python=False, shared_scripts={entry.path: entry.name for entry in os.scandir(self._folder.name)})
