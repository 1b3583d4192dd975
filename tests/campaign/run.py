#!/usr/bin/env python3
"""The differential campaign: seeded requests to `ringtower batch`, judged by other systems.

Needs `pip install python-flint mpmath`, and gp, Singular, gap and fricas on the path
(on Debian: `apt install pari-gp pari-galdata singular gap-core gap-transgrp gap-primgrp gap-smallgrp fricas`). See design/testing.md.
"""

import argparse
import collections
import json
import random
import subprocess
import sys

sys.dont_write_bytecode = True
import against_flint
import against_gap
import against_pari
import against_singular
import integrals
import mutations
import operators
import styles

# Each suite has `case(rng) -> (request, check)` and `judge(checks, replies) -> verdicts`.
# A verdict is True, False, or None where the case decides nothing.
SUITES = {
    "flint": (against_flint, 280_000),
    "pari": (against_pari, 640_000),
    "singular": (against_singular, 40_000),
    "gap": (against_gap, 25_000),
    "operators": (operators, 10_000),
    "integrals": (integrals, 5_000),
    "mutations": (mutations, 50_000),
}
CHUNK = 2_000


def ask(binary, requests, options):
    """One reply for each request, even if the process dies on some."""
    replies = []
    while len(replies) < len(requests):
        lines = "".join(json.dumps(request) + "\n" for request in requests[len(replies):])
        run = subprocess.run([binary, "batch", "-", "--timeout", "5", *options], input=lines.encode(), capture_output=True)
        replies += [json.loads(line) for line in run.stdout.split(b"\n")[:-1]]
        if len(replies) < len(requests):
            replies.append({"error": f"internal error: the process ended with status {run.returncode}"})
    return replies


def outcome(reply, verdict):
    error = reply.get("error", "")
    if error.startswith(("internal error", "timed out")):
        return "failed"
    if verdict is None or error.startswith("unsupported"):
        return "undecided"
    return "agreed" if verdict else "failed"


def main():
    # Python reads a long sum as a deep tree.
    sys.setrecursionlimit(20_000)
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("binary", help="the path of the ringtower command")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--scale", type=float, default=1, help="multiplies the number of cases")
    parser.add_argument("--only", nargs="+", choices=[*SUITES, "fricas"], default=[*SUITES, "fricas"])
    options = parser.parse_args()
    sys.set_int_max_str_digits(0)
    failures = 0
    for name in options.only:
        if name == "fricas":
            failures += integrals.confirm_non_elementary()
            continue
        suite, count = SUITES[name]
        rng, count = random.Random(f"{name} {options.seed}"), round(count * options.scale)
        tally, distinct = collections.Counter(), set()
        for start in range(0, count, CHUNK):
            requests, checks = zip(*(suite.case(rng) for _ in range(min(CHUNK, count - start))))
            if suite is not mutations:
                requests = [styles.restyled(rng, request) for request in requests]
            replies = ask(options.binary, requests, getattr(suite, "OPTIONS", []))
            for request, reply, verdict in zip(requests, replies, suite.judge(checks, replies), strict=True):
                result = outcome(reply, verdict)
                tally[result] += 1
                distinct.add(json.dumps(request))
                if result == "failed":
                    print("FAILED", json.dumps(request), "=>", json.dumps(reply)[:300], flush=True)
        print(f"{name}: {count} cases, {len(distinct)} distinct: {dict(tally)}", flush=True)
        failures += tally["failed"]
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
