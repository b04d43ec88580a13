import os
import re

import pytest

pytest.register_assert_rewrite("support")

NOT_UNDER_WINE = {
    "Unix's links, limits and file names": "link|does_not_fit|are_not_held|little_memory|above_their_limit|"
                                           "refused_from_the_header|keeps_text_as_text|build_tool_cannot_read",
    "Unix's pipes, signals and terminals": "test_pipes.py::test_(send|a_fitted|a_loop)|watch_survives|a_terminal_shows",
    "librsvg and HarfBuzz, which are not built": "test_svg.py|kerning_from_gpos|kerning_is_the_same|test_shaping.py|"
                                                 "as_the_manual_says|values_survive"}


def pytest_runtest_setup(item):
    for reason, pattern in NOT_UNDER_WINE.items():
        if "LCDPACK_WINDOWS" in os.environ and re.search(pattern, item.nodeid):
            pytest.skip(reason)


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def plug_in():
    if os.environ.get("LCDPACK_WINDOWS"):
        pytest.skip("pseudo-terminals")
    from fake_board import Board
    boards = []
    yield lambda *arguments, **options: boards.append(Board(*arguments, **options)) or boards[-1]
    for board in boards:
        board.unplug()
