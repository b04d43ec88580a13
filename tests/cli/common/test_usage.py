import pytest

from support import refused, run


def test_version_and_help():
    assert run("--version").text.startswith("lcdpack 1.")
    assert "Examples:" in run("image --help").text
    assert "Subcommands:" in run("", status=2).text
    refused("imgae", "Did you mean image", status=2)


@pytest.mark.parametrize("options", ["-p st7576", "a.png -o a.h --dither none", "--help"])
def test_an_unknown_subcommand_gets_one_error(options):
    assert len(refused(f"imgae {options}", "Did you mean image", status=2).splitlines()) == 1
