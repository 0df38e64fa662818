"""Make a scenario of careless host traffic. It expects nothing: lockstep is the judge."""

import itertools
import random
from collections.abc import Iterator

from bench.tests.random import traffic_765, traffic_separator, traffic_upd372, traffic_wd
from bench.tests.random.traffic_pieces import Inputs, pause

WIGGLES = 30000


def for_support_chip(rng: random.Random, inputs: Inputs) -> Iterator[str]:
    for wiggle in range(WIGGLES):
        if wiggle % 200 == 0:  # a few busy pins at a time, so that the others have some effect
            busy = rng.choices(list(inputs), k=4)
        pin = rng.choice(busy if rng.random() < 0.8 else list(inputs))
        yield f"set {pin}={rng.randint(0, inputs[pin]):X}"
        yield "set mr_n=1" if pin == "mr_n" else pause(rng, rng.choice([0.25, 1, 4]))
        if "we_n" in inputs and rng.random() < 0.1:
            register = rng.choice([8, 9, rng.randrange(16)])
            yield f"write {register} {rng.choice([rng.randrange(256), 0xFF]):02X}"


def scenario(part: str, inputs: Inputs, seed: str) -> str:
    rng = random.Random(seed)
    if "ip_n" in inputs:
        lines = traffic_wd.traffic(rng, part, inputs)
    elif "idx_n" in inputs:
        lines = traffic_765.traffic(rng, inputs)
    elif "idx" in inputs:
        lines = traffic_upd372.traffic(rng, inputs)
    elif "flux_n" in inputs:
        lines = itertools.chain(traffic_separator.drifts(), for_support_chip(rng, inputs))
    else:
        lines = for_support_chip(rng, inputs)
    return "".join(f"{line}\n" for line in (f"part {part}", *lines))
