"""Before each build, PlatformIO runs this to bring the assets and the library up to date."""

import subprocess
from typing import Any

globals()["Import"]("env")
env: Any = globals()["env"]

for words in (["build"], ["runtime", "lib/lcdpack", "--arduino"]):
    subprocess.run(["node", "node_modules/lcdpack/lcdpack.js", *words], cwd=env.subst("$PROJECT_DIR"), check=True)
