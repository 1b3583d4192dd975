"""Damaged copies of the stored requests. Any reply will do except a crash or a hang."""

import copy
import json
import pathlib

# Low limits keep a mutated exponent from turning into honest hard work.
OPTIONS = ["--limit", "degree=40", "--limit", "integer-bits=200", "--limit", "terms=2000"]
LINES = [line for path in sorted((pathlib.Path(__file__).parent.parent / "cli/cases").glob("*.jsonl"))
         for line in path.read_text().splitlines() if len(line) < 260]
SEEDS = [{key: value for key, value in json.loads(line).items() if key != "expect"} for line in LINES]
OPS = """expand gcd lcm xgcd divrem invmod crt factor squarefree irreducible roots ddf hensel content resultant discriminant
pseudodivrem prs compose evaluate interpolate bounds sqrt isprime reconstruct reduce substitute apart groebner isgroebner member
certificate normalform radicalmember eliminate intersect quotient saturate syzygies hilbert involutive solve dimension linearbasis
lineardimension operator det charpoly inverse matmul rank rref pluq nullspace columnspace linsolve matminpoly eigen hermite smith
module lll realroots isolate sturm nroots nfactor minpoly algebraic compare algdep norm trace primitive galois padic padicsqrt
padicroots series periodic contfrac fraction permutation group contains subgroup cosets stabilizer classes units integrate diff
staircase table growth plotroots""".split()
RINGS = [None, None, *(base + variables for variables in ["", "[x]", "[x,y]"] for base in
         ["Z", "Q", "Z/12", "Z/1", "Z[i]", "GF(2)", "GF(4)", "GF(7)", "Q(t)", "Q[a]/(a^2-2)", "GF(18446744073709551629)"])]
PIECES = [*"()[]{},;+-*/^=. \n0012xya²−é#", "**", "^-1", "/0", "sqrt(", "log(", "O(", "1.5"]
VALUES = [0, 0, 1, -1, 2, 3, 4, "", "x", "y", "1/2", "1/x", "x^2", "x^2+1", "x*y", "2*x", "()", "(1,2)", [], [], [[]], [0], [1], ["x"],
          [[0]], [[1, 2]], [[0, 0], [0, 0]], [1, 2], None, 1.5]


def damaged(rng, value):
    if isinstance(value, list) and value and rng.random() < 0.9:
        i = rng.randrange(len(value))
        return value[:i] + rng.choice([[damaged(rng, value[i])]] * 4 + [[], [value[i]] * 2]) + value[i + 1:]
    if isinstance(value, str) and rng.random() < 0.7:
        i = rng.randint(0, len(value))
        return value[:i] + rng.choice(PIECES + [""] * 9) + value[i + rng.randint(0, 2):]
    return rng.choice(VALUES)


def case(rng):
    request, kind = copy.copy(rng.choice(SEEDS)), rng.random()
    if kind < 0.5:
        args = [rng.choice(VALUES) for _ in range(rng.choice([1, 1, 2, 2, 3]))]
        return {"op": rng.choice(OPS), "ring": rng.choice([None, rng.choice(RINGS)]), "args": args, "steps": rng.random() < 0.1}, None
    if kind < 0.6:
        request["op"] = rng.choice(OPS)
    elif kind < 0.7:
        request["ring"] = rng.choice([rng.choice(RINGS), damaged(rng, request.get("ring"))])
    else:
        request["args"] = damaged(rng, request["args"])
    return request, None


def judge(checks, replies):
    return [True] * len(replies)
