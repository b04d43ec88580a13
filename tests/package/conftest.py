import fcntl
import os
from pathlib import Path

import pytest

from support import ROOT, shell


@pytest.fixture(scope="session")
def prefix(folder_for_shared_objects):
    """Built with clang from a clone, installed, and the clone removed. All workers share it."""
    folder = Path(os.environ["LCDPACK_OBJECTS"])
    with open(folder / "installed.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not (folder / "usr").exists():
            shell(f"git clone -q file://{ROOT} clone && make -C clone -j{os.cpu_count()} CC=clang "
                  f"CFLAGS='-O2 -Werror' install PREFIX={folder}/usr && rm -rf clone", cwd=folder)
    return folder / "usr"


@pytest.fixture
def installed(prefix, monkeypatch):
    monkeypatch.setenv("PATH", f"{prefix}/bin:{os.environ['PATH']}")
    monkeypatch.setenv("PKG_CONFIG_PATH", f"{prefix}/lib/pkgconfig")
    monkeypatch.setenv("LD_LIBRARY_PATH", f"{prefix}/lib")
    return prefix
