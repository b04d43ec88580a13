import os
import re
import tempfile

import pytest

pytest.register_assert_rewrite("support")

NOT_UNDER_WINE = {
    "hundreds of runs a test": "names_the_broken_command|through_waveforms",
    "Unix's links, limits and file names": "link|does_not_fit|are_not_held|little_memory|above_their_limit|"
                                           "refused_from_the_header|keeps_text_as_text|build_tool_cannot_read",
    "Unix's pipes, signals and terminals": "test_pipes.py::test_(send|a_fitted|a_loop)|watch_survives|a_terminal_shows|"
                                           "a_kill_in_mid_write",
    "Unix's way to load libraries": "missing_library|kerning_from_gpos|loaded_only_for_svg"}


NOT_UNDER_NODE = {
    "hundreds of runs a test": "names_the_broken_command|through_waveforms",
    "the editor's server, and devices": "test_edit|test_serial.py|test_bridge.py::test_(what_is_refused|serial)|"
                                        "test_usage.py.*send --te.*--bus (spi:|serial)",
    "a limit on address space, in which Node cannot start": "are_not_held|little_memory|above_their_limit|"
                                                            "refused_from_the_header",
    "libraries that are loaded or preloaded": "missing_library|kerning_from_gpos|loaded_only_for_svg|ctrl_c_leaves",
    "a loop that is ended by a signal": "a_loop_goes_round|a_looped_stream",
    "librsvg's own edges, fonts and limits": "drawn_at_the_final_size|text_limits_and_damage|a_limit_is_not_damage"}


def pytest_collection_modifyitems(items):
    """Node takes 0.2 s to start, so there a command-line test runs with the last of its cases alone."""
    if "LCDPACK_NPM" in os.environ and os.environ.get("CASES") != "all":
        names = (item.nodeid.split("[")[0] if item.path.parent.name != "web" else item.nodeid for item in items)
        items[:] = dict(zip(names, items)).values()


def pytest_runtest_setup(item):
    for variable, table in (("LCDPACK_WINDOWS", NOT_UNDER_WINE), ("LCDPACK_NPM", NOT_UNDER_NODE)):
        for reason, pattern in table.items():
            if variable in os.environ and re.search(pattern, item.nodeid):
                pytest.skip(reason)


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(item, call):
    """librsvg, HarfBuzz and FriBidi are not built for Windows, so a test that is told to install one is skipped."""
    report = (yield).get_result()
    if "LCDPACK_WINDOWS" in os.environ and report.failed and "install MSYS2's" in str(call.excinfo.value):
        report.outcome = "skipped"
        report.longrepr = (str(item.path), item.location[1], "a library that is not built")


@pytest.fixture(autouse=True, scope="session")
def folder_for_shared_objects(tmp_path_factory):
    base = tmp_path_factory.getbasetemp()
    os.environ["LCDPACK_OBJECTS"] = str(base.parent if "PYTEST_XDIST_WORKER" in os.environ else base)


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path_factory, monkeypatch):
    """tmp_path would list the folders of all earlier tests each time."""
    monkeypatch.chdir(tempfile.mkdtemp(dir=tmp_path_factory.getbasetemp()))


@pytest.fixture
def plug_in():
    if "LCDPACK_WINDOWS" in os.environ or "LCDPACK_NPM" in os.environ:
        pytest.skip("pseudo-terminals")
    from fake_board import Board
    boards = []
    yield lambda *arguments, **options: boards.append(Board(*arguments, **options)) or boards[-1]
    for board in boards:
        board.unplug()
