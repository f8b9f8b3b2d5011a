"""Times one strip sweep from C#, C and Python, and fails if C or Python costs more than 1.2 times C#.

Run `build.ps1 pack` first, and then this with a Python in which the wheel is installed.
"""

import argparse
import math
import subprocess
import sys
import time
from pathlib import Path

import numpy as np

import hnafast

HERE = Path(__file__).resolve().parent
ARTIFACTS = HERE.parents[1] / "artifacts"
WORK = ARTIFACTS / "obj" / "embedding-bench"
COUNT, REPEATS, ROUNDS = 200_000, 3, 3


def build() -> None:
    subprocess.run(["dotnet", "build", HERE, "-v", "quiet", "-o", WORK], check=True)
    subprocess.run(["cc", "-O2", HERE / "sweep.c", f"-I{ARTIFACTS}/c/include", f"-L{ARTIFACTS}/c/lib",
                    f"-Wl,-rpath,{ARTIFACTS}/c/lib", "-lhnafast", "-lm", "-o", WORK / "sweep"], check=True)


def from_program(command: list[str | Path], threads: int) -> tuple[float, float]:
    least, total = subprocess.check_output([*command, str(COUNT), str(threads), str(REPEATS)]).split()
    return float(least), float(total)


def from_python(threads: int) -> tuple[float, float]:
    k, least = 1000.0 + np.arange(COUNT), math.inf
    for _ in range(REPEATS):
        began = time.perf_counter()
        result = hnafast.sweep(hnafast.Screen.strip(), k, -np.pi / 4, threads=threads)
        least = min(least, time.perf_counter() - began)
    return least, float(result.cross_section.sum())


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--no-build", action="store_true", help="reuse the programs of an earlier run")
    if not parser.parse_args().no_build:
        build()

    worst = 0.0
    print("threads  language  ns a row  over C#")
    for threads in (1, 2):
        # The languages take turns, so that a change in the machine's load meets all three.
        rounds = [{"C#": from_program(["dotnet", WORK / "HnaFast.EmbeddingBench.dll"], threads),
                   "C": from_program([WORK / "sweep"], threads),
                   "Python": from_python(threads)} for _ in range(ROUNDS)]
        best = {language: min(each[language] for each in rounds) for language in rounds[0]}
        for language, (seconds, total) in best.items():
            if not math.isclose(total, best["C#"][1], rel_tol=1e-10):
                raise SystemExit(f"{language} and C# give different cross-sections.")
            ratio = seconds / best["C#"][0]
            worst = max(worst, ratio)
            print(f"{threads:7}  {language:8}  {1e9 * seconds / COUNT:8.0f}  {ratio:7.2f}")
    return 0 if worst <= 1.2 else 1


if __name__ == "__main__":
    sys.exit(main())
