"""Differential and shift operators, against Singular's Weyl and shift algebras."""

import against_singular
from inputs import Z

WEYL = "ring c=0,(x,y,Dx,Dy),dp;def r=Weyl();setring r;kill c;"
SHIFT = "ring c=0,(n,Sn),dp;matrix D[2][2];D[1,2]=Sn;def r=nc_algebra(1,D);setring r;kill c;"
PRELUDE = against_singular.PRELUDE + 'LIB "nctools.lib"; LIB "dmodloc.lib";'


def case(rng):
    def operator(names, degree=2):
        """The factors of each term stand in any order, which matters."""
        term = lambda: "*".join([Z.element(rng, True), *rng.choices(names, k=rng.randint(0, degree))])
        return "(" + "+".join(term() for _ in range(rng.randint(1, 3))) + ")"

    kind = rng.random()
    if kind < 0.7:
        algebra, names, ring = rng.choice([(WEYL, ["x", "y", "Dx", "Dy"], "Q(x,y)[Dx,Dy]"), (SHIFT, ["n", "Sn"], "Q(n)[Sn]")])
        f = "*".join(operator(names, 3) for _ in range(rng.randint(1, 3)))
        return {"op": "operator", "ring": ring, "args": [f]}, ("product", f"{algebra}poly A={f};")
    if kind < 0.85:
        system = [operator(["Dx", "Dy"], 3) for _ in range(rng.randint(1, 3))]
        setup = f"ring r=0,(Dx,Dy),Dp;ideal A={','.join(system)};"
        return {"op": "linearbasis", "ring": "Q(x,y)[Dx,Dy]", "args": system}, ("basis", setup)
    # Two equations of finite rank, and often one that is compatible with neither.
    system = [f"D{v}^{rng.randint(1, 2)}+{operator([v], 1)}*D{v}^0+{operator(rng.choice([[v], ['x', 'y']]), 1)}" for v in "xy"]
    return {"op": "lineardimension", "ring": "Q(x,y)[Dx,Dy]", "args": system}, ("rank", f"{WEYL}ideal A={','.join(system)};")


def script(kind, setup, reply):
    if "result" not in reply:
        return setup, "0"
    got = reply["result"]
    if kind == "product":
        return f"{setup}poly R={got};", "R==A"
    if kind == "basis":
        return f"{setup}ideal R={','.join(row[0] for row in got) or 0};", "reduced(R,A)"
    return setup, f"holonomicRank(A)=={got['poly']}"


def judge(checks, replies):
    return against_singular.verdicts_of(PRELUDE, [script(*check, reply) for check, reply in zip(checks, replies)])
