"""Gröbner bases and the operations on ideals."""

import math

from answers import Job, associates, request


def katsura(rng, names):
    n = len(names)
    at = lambda k: names[abs(k)] if abs(k) < n else None
    products = lambda m: "+".join(f"{at(k)}*{at(m - k)}" for k in range(1 - n, n) if at(m - k))
    return ["+".join(map(at, range(1 - n, n))) + "-1"] + [f"{products(m)}-{names[m]}" for m in range(n - 1)]


def cyclic(rng, names):
    n = len(names)
    sums = ["+".join("*".join(names[(i + j) % n] for j in range(k)) for i in range(n)) for k in range(1, n)]
    return sums + ["*".join(names) + "-1"]


def drawn(count, degree, terms):
    def draw(rng, names):
        term = lambda k: "*".join([str(rng.randint(1, 50)), *rng.choices(names, k=k)])
        return ["+".join(term(rng.choice([degree, degree, rng.randint(0, degree)])) for _ in range(terms)) for _ in range(count)]

    return draw


def minors(rng, names):
    n = len(names) // 2
    return [f"{names[i]}*{names[n + j]}-{names[j]}*{names[n + i]}" for i in range(n) for j in range(i)]


def basis(rng, p, count, order, draw):
    names = [f"t{k}" for k in range(count)]
    system, listed = draw(rng, names), ",".join(names)
    setup = f"ring r={p},({listed}),{'lp' if order == 'lex' else 'dp'};option(redSB);ideal A={','.join(system)};ideal R"
    peers = {"Singular": (setup, "stdfglm(A)" if order == "lex" else "std(A)", "R")}
    if order != "lex" and p != 2:
        peers = {"msolve": f"{listed}\n{p}\n" + ",\n".join(map(collected, system))} | peers
    return Job(request("groebner", f"{f'GF({p})' if p else 'Q'}[{listed}]", *system, order=order), peers, p, associates)


def collected(text):
    """msolve wants each monomial once."""
    terms = {}
    for term in text.replace("-", "+-1*").split("+"):
        parts = term.split("*")
        names = [part for part in parts if part[0] == "t"]
        key = "".join(f"*{name}^{names.count(name)}" for name in sorted(set(names)))
        terms[key] = terms.get(key, 0) + math.prod(int(part) for part in parts if part[0] != "t")
    return "".join(f"{c:+}{key}" for key, c in terms.items() if c).lstrip("+")


def operation(rng, op, p):
    names = [f"t{k}" for k in range(4)]
    a, b = drawn(3, 3, 4)(rng, names), drawn(2, 2, 3)(rng, names)
    timed = {"intersect": "std(intersect(A,B))", "quotient": "std(quotient(A,B))", "saturate": "std(sat(A,B)[1])"}[op]
    setup = f"LIB \"elim.lib\";ring r={p},({','.join(names)}),dp;option(redSB);ideal A={','.join(a)};ideal B={','.join(b)};ideal R"
    ring = f"{f'GF({p})' if p else 'Q'}[{','.join(names)}]"
    return Job(request(op, ring, a, b, order="grevlex"), {"Singular": (setup, timed, "R")}, p, associates)


def rows():
    for p, extra in ((0, 0), (2, 2), (32003, 1)):
        for name, count, order, draw in [
            ("Cyclic", 6 + min(extra, 1), "grevlex", cyclic),
            ("quadrics", 6 + extra, "grevlex", drawn(6 + extra, 2, 25)),
            ("sparse cubics", 5 + extra, "grevlex", drawn(4 + extra, 3, 4)),
            ("minors of two rows", 20, "grevlex", minors),
        ] + [("Katsura", 7 + 2 * extra, "grevlex", katsura), ("Katsura", 5 + 2 * extra, "lex", katsura)] * (p != 2):
            yield f"{order} basis, characteristic {p}, {name} in {count} variables", basis, p, count, order, draw
    for p in (0, 32003):
        for op in ("intersect", "quotient", "saturate"):
            yield f"{op}, characteristic {p}", operation, op, p
