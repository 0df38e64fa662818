"""Time the C model of every controller at each job, beside the last release's."""

import random
import re
import resource
import subprocess
from dataclasses import dataclass
from pathlib import Path

RELEASE = "eadefba"
TRIES = 3
MAIN_PARTS = ("wd1772", "fd1793", "upd765a", "tc8569af")
OTHER_CASES = ("wd1772 compensated", "fd1793_bare", "fd1793_wd9216", "fd1793_wd1691")
JOBS = ("read", "write", "format", "read polled", "write polled")
NO_SUCH_PART = 3
CYLINDERS = 80
SECONDS_FOR_A_RUN = 0.3
SECONDS_FOR_A_CYLINDER = 0.4


@dataclass
class Verdict:
    what: str
    figure: float
    least: float = 0
    most: float = float("inf")


def build_release(build: Path) -> Path | None:
    """With the release's own Makefile. A copy with no history cannot."""
    folder, program = build / RELEASE, build / RELEASE / "speed"
    sources = subprocess.run(["git", "archive", RELEASE], capture_output=True, check=False)
    if sources.returncode:
        print(f"skipped the figures of {RELEASE}, which this copy's history lacks")
        return None
    folder.mkdir(exist_ok=True)
    subprocess.run(["tar", "-x", "-C", folder], input=sources.stdout, check=True)
    make = ["make", "-s", "-C", str(folder), "BUILD=build", "build/libfdc.a"]
    subprocess.run(make, capture_output=True, check=True)
    host = sorted(Path("bench/tests/speed").glob("*.c"))
    flags = ["-O2", f"-I{folder}/csim/include"]
    subprocess.run(["cc", *flags, *host, folder / "build/libfdc.a", "-o", program], check=True)
    return program


def run_host(program: Path, case: str, job: str, cylinders: int) -> list[float]:
    """Simulated seconds, the processor's, and a state's bytes; nothing for an unknown part."""
    part, *switches = case.split()
    verb, *manner = job.split()
    words = [str(program), part, verb, str(cylinders), *switches, *manner]
    done = subprocess.run(words, stdout=subprocess.PIPE, check=False)
    if done.returncode != NO_SUCH_PART:
        done.check_returncode()
    return [float(word) for word in done.stdout.split()]


def speeds(programs: list[Path], case: str, job: str) -> list[float]:
    """They take turns, so that a busy machine slows them alike. 0 is for an unknown part."""
    best = [0.0] * len(programs)
    for _ in range(1 + TRIES):
        for i, program in enumerate(programs):
            cylinders = int(best[i] * SECONDS_FOR_A_RUN / SECONDS_FOR_A_CYLINDER)
            if seconds := run_host(program, case, job, min(max(cylinders, 1), CYLINDERS)):
                best[i] = max(best[i], seconds[0] / seconds[1])
    return best


def fdcsim_speed(fdcsim: Path, part: str, *words: str | Path) -> float:
    best = 0.0
    for _ in range(TRIES):
        before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
        command = [fdcsim, *words, "--part", part, "--engine", "c"]
        said = subprocess.run(command, capture_output=True, text=True, check=True).stderr
        spent = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before
        best = max(best, float(re.findall(r"simulated ([\d.]+) s", said)[-1]) / spent)
    return best


def print_row(name: str, cells: list[str]) -> None:
    print(f"{name:<20}" + "".join(f"{cell:>14}" for cell in cells), flush=True)


def shown(speed: float) -> str:
    return f"{speed:.0f}" if speed >= 10 else f"{speed:.1f}"


def through_the_library(build: Path) -> list[Verdict]:
    release = build_release(build)
    programs = [build / "speed", *([release] if release else [])]
    now: dict[tuple[str, str], float] = {}
    then: dict[tuple[str, str], float] = {}

    print_row(f"now ({RELEASE})", list(JOBS))
    for case in MAIN_PARTS + OTHER_CASES:
        for job in JOBS:
            now[case, job], then[case, job], *_ = [*speeds(programs, case, job), 0]
        cells = [(now[case, job], then[case, job]) for job in JOBS]
        print_row(case, [shown(new) + (f" ({shown(old)})" if old else "") for new, old in cells])

    verdicts = [Verdict("fd1793_bare reads, times real time", now["fd1793_bare", "read"], least=20)]
    compensated = now["wd1772 compensated", "read"]
    verdicts.append(Verdict("wd1772 compensated reads, times real time", compensated, least=40))
    for part in MAIN_PARTS:
        reading = now[part, "read"]
        cost = reading / min(now[part, "write"], now[part, "format"])
        state = max(run_host(programs[0], part, job, CYLINDERS)[2] for job in JOBS[1:3]) / 1e6
        verdicts.append(Verdict(f"{part} writes, cost against reading", cost, most=3))
        verdicts.append(Verdict(f"{part} state of a written disk, MB", state, most=2.5))
        if release:
            # The release had no uPD765A, so its nearest relative stands in.
            polled = then[part, "read polled"] or then["tc8569af", "read polled"]
            gain = reading / then["wd1772", "read"]
            verdicts.append(Verdict(f"{part} reads, against the old wd1772", gain, least=1))
            gain = now[part, "read polled"] / polled
            verdicts.append(Verdict(f"{part} polled, against the old", gain, least=4))
    return verdicts


def through_fdcsim(build: Path) -> list[Verdict]:
    """For the controllers that the timed host leaves out; in FM where a part has only that."""
    fdcsim, image, verdicts = build / "fdcsim", build / "speed-part.img", []
    listed = subprocess.run([fdcsim, "parts"], capture_output=True, text=True, check=True).stdout

    for line in listed.splitlines():
        part = line.split()[0]
        if "support" in line or part in MAIN_PARTS + OTHER_CASES:
            continue
        only_fm = part.startswith(("fd1771", "fd1792", "fd1794", "upd372"))
        geometry = "8x1x26x128,fm,rate=250,rpm=360" if only_fm else "4x2x9x512"
        image.write_bytes(random.Random(1).randbytes(8 * 26 * 128 if only_fm else 8 * 9 * 512))
        source: list[str | Path] = [image, "--geometry", geometry]
        reading = fdcsim_speed(fdcsim, part, "read", *source)
        writing = fdcsim_speed(fdcsim, part, "write", *source, "-o", build / "speed-part.imd")
        print_row(f"{part} *", [shown(reading), shown(writing)])
        if part.endswith("_bare"):
            verdicts.append(Verdict(f"{part} reads, times real time", reading, least=20))
    print("* by fdcsim, whose write includes formatting and saving\n")
    return verdicts


def measure(build: Path) -> list[Verdict]:
    print("The C model, in times real time")
    return through_the_library(build) + through_fdcsim(build)
