"""Measure `prefeas recalc` beside LibreOffice and the bare engines. Prints the tables of docs/performance.md.

Usage: python tests/benchmarks/recalc_speed.py [--files 200] [--many 2000] [--slow 2] [KIND ...]
Needs LibreOffice and a POSIX system. Every figure is the wall time of a whole command, start-up included.
"""

import argparse
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
import tomllib
from pathlib import Path

from prefeas.inputs.project import read_project
from prefeas.jobs.workers import run_in_order, usable_cores
from prefeas.schema import get_kind

SAMPLES = Path(__file__).resolve().parents[2] / "sample_projects"
PROJECTS = {
    "hydro": "hydro_isolated_village",
    "wind": "wind_kotzebue",
    "pv": "pv_off_grid",
    "minihydro": "minihydro_eau_potable",
}
PREFEAS = str(Path(sys.executable).with_name("prefeas"))
BARE_LOOP = """
import pathlib, sys, formualizer
for path in sorted(pathlib.Path(sys.argv[1]).iterdir()):
    formualizer.load_workbook(str(path)).evaluate_all()
"""


def varied(entries, number):
    """Every number that the sample gives is scaled, so that each file needs a whole recalculation."""
    chance, inputs = random.Random(number), get_kind(entries["kind"]).inputs
    scaled = {"name": f"Site {number}"}
    for key, value in entries.items():
        spec, factor = inputs.get(key), chance.uniform(0.85, 1)
        if spec and spec.is_number and not spec.whole and spec.total != "one":
            scaled[key] = [cell * factor for cell in value] if spec.length else value * factor
    return read_project(entries | scaled, "benchmark", SAMPLES)


def make_files(kind, count, folder):
    entries = tomllib.loads((SAMPLES / f"{PROJECTS[kind]}.toml").read_text(encoding="utf-8"))
    tasks = [(varied(entries, number),) for number in range(count)]
    folder.mkdir()
    for number, data in enumerate(run_in_order("prefeas.jobs.build:workbook_bytes", tasks, usable_cores())):
        (folder / f"site_{number:04}.xlsx").write_bytes(data)
    return sorted(folder.iterdir())


def measure(*command, runs=1):
    """The least wall time in seconds, and the peak memory of the largest process in MB."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        process = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        times.append(time.perf_counter() - start)
        if status:
            sys.exit(f"failed: {command[:4]}")
    return min(times), usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def measure_kind(kind, settings, scratch):
    folder, count = scratch / kind, settings.files
    files = make_files(kind, count, folder)
    office = [
        "soffice",
        f"-env:UserInstallation={(scratch / 'profile').as_uri()}",
        "--headless",
        "--convert-to",
        "xlsx",
    ]
    measure(*office, "--outdir", scratch / "converted", files[0])  # makes its profile
    each = {
        "one job": measure(PREFEAS, "recalc", "--jobs", 1, folder, runs=3)[0] / count,
        "two jobs": measure(PREFEAS, "recalc", "--jobs", 2, folder, runs=3)[0] / count,
        "bare loop": measure(sys.executable, "-c", BARE_LOOP, folder)[0] / count,
        "LibreOffice": measure(*office, "--outdir", scratch / "converted", *files)[0] / count,
        "formulas": measure(PREFEAS, "recalc", "--jobs", 1, "--engine", "formulas", *files[: settings.slow])[0]
        / settings.slow,
    }
    one_job = each["one job"]
    ratios = [
        one_job / each["bare loop"],
        each["LibreOffice"] / one_job,
        each["formulas"] / one_job,
        one_job / each["two jobs"],
    ]
    alone = measure(PREFEAS, "recalc", files[0], runs=3)[0]
    cells = [
        kind,
        *(f"{1000 * seconds:,.1f}" for seconds in each.values()),
        *(f"{ratio:,.2f}" for ratio in ratios),
        f"{alone:.2f}",
    ]
    print("| " + " | ".join(cells) + " |", flush=True)
    return files


def measure_many(kind, files, count, scratch):
    folder = scratch / f"{kind}_many"
    folder.mkdir()
    for number in range(count):  # neighbours still differ in every number
        shutil.copy(files[number % len(files)], folder / f"site_{number:05}.xlsx")
    one_job, memory = measure(PREFEAS, "recalc", "--jobs", 1, folder)
    two_jobs, _ = measure(PREFEAS, "recalc", "--jobs", 2, folder)
    print(f"| {kind} | {1000 * one_job / count:.1f} | {one_job / two_jobs:.2f} | {memory:.0f} |", flush=True)
    shutil.rmtree(folder)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kinds", nargs="*", default=list(PROJECTS))
    parser.add_argument("--files", type=int, default=200)
    parser.add_argument("--many", type=int, default=2000)
    parser.add_argument("--slow", type=int, default=2, help="files for --engine formulas")
    settings = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        print(f"{settings.files} files: ms a workbook, ratios, and seconds for one workbook alone")
        print(
            "| kind | one job | two jobs | bare loop | LibreOffice | formulas "
            "| / bare | LibreOffice / | formulas / | two jobs gain | alone |"
        )
        files = {kind: measure_kind(kind, settings, Path(name)) for kind in settings.kinds}
        print(f"\n{settings.many} files\n| kind | ms a workbook, one job | two jobs gain | MB, largest process |")
        for kind in settings.kinds if settings.many else ():
            measure_many(kind, files[kind], settings.many, Path(name))
    print(f"\nprefeas --help: {measure(PREFEAS, '--help', runs=5)[0]:.2f} s")
    sample = SAMPLES / "hydro_isolated_village.xlsx"
    fewest, most = (measure(PREFEAS, "risk", sample, "--draws", draws, runs=3)[0] for draws in (100, 10_000))
    print(f"prefeas risk: {most:.2f} s, of which {most - fewest:.2f} s for the 10,000 draws")


if __name__ == "__main__":
    main()
