import os

import pytest

from support import ROOT, shell


@pytest.fixture(scope="session")
def prefix(tmp_path_factory):
    """Built with clang from a clone, installed, and the clone removed."""
    folder = tmp_path_factory.mktemp("installed")
    shell(f"git clone -q file://{ROOT} clone && make -C clone -j{os.cpu_count()} CC=clang "
          f"CFLAGS='-O2 -Werror' install PREFIX={folder}/usr && rm -rf clone", cwd=folder)
    return folder / "usr"


@pytest.fixture
def installed(prefix, monkeypatch):
    monkeypatch.setenv("PATH", f"{prefix}/bin:{os.environ['PATH']}")
    monkeypatch.setenv("PKG_CONFIG_PATH", f"{prefix}/lib/pkgconfig")
    monkeypatch.setenv("LD_LIBRARY_PATH", f"{prefix}/lib")
    return prefix
