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


def eco(rng, names):
    *x, last = names
    sums = ["+".join([f"{x[k]}*{last}"] + [f"{a}*{b}*{last}" for a, b in zip(x, x[k + 1 :])]) for k in range(len(x))]
    return [f"{text}-{k + 1}" for k, text in enumerate(sums)] + ["+".join(x) + "+1"]


def noon(rng, names):
    return ["+".join(f"10*{x}*{y}*{y}" for y in names if y != x) + f"-11*{x}+10" for x in names]


def adjacent_minors(rng, names):
    """Of a matrix with three columns."""
    return [f"{names[k]}*{names[k + 4]}-{names[k + 1]}*{names[k + 3]}" for k in range(len(names) - 4) if k % 3 < 2]


def products(rng, names):
    """Several components, some of them multiple or embedded."""
    a, b, c, d, e = drawn(5, 2, 2)(rng, names)
    return [f"({a})^2*({b})", f"({a})*({c})*({d})", f"({b})*({e})^2"]


def minors(rng, names):
    n = len(names) // 2
    return [f"{names[i]}*{names[n + j]}-{names[j]}*{names[n + i]}" for i in range(n) for j in range(i)]


def basis(rng, p, count, order, draw):
    names = [f"t{k}" for k in range(count)]
    system, listed = draw(rng, names), ",".join(names)
    setup = f"ring r={p},({listed}),{'lp' if order == 'lex' else 'dp'};option(redSB);ideal A={','.join(system)};ideal R"
    peers = {"Singular": (setup, "stdfglm(A)" if order == "lex" else "std(A)", "R")}
    if order != "lex" and p != 2:
        peers = {"msolve": (msolve_file(names, p, system), "-g 2")} | peers
    return Job(request("groebner", f"{field(p)}[{listed}]", *system, order=order), peers, p, associates)


def msolve_file(names, p, system):
    return f"{','.join(names)}\n{p}\n" + ",\n".join(map(collected, system))


def field(p):
    return f"GF({p})" if p else "Q"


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
    ring = f"{field(p)}[{','.join(names)}]"
    return Job(request(op, ring, a, b, order="grevlex"), {"Singular": (setup, timed, "R")}, p, associates)


def solutions(rng, p, count, draw):
    """Probable on both sides; over Q, the real ones. The tests check the answers."""
    names = [f"t{k}" for k in range(count)]
    system, options = draw(rng, names), {"probable": True} if p else {"real": True}
    peers = {"msolve": (msolve_file(names, p, system), "-l 44" if p else "")}
    return Job(request("solve", f"{field(p)}[{','.join(names)}]", *system, **options), peers, p, pick=lambda result: "")


def decomposition(rng, op, p, count, draw):
    """Radicals are compared, and the numbers of components."""
    names = [f"t{k}" for k in range(count)]
    system, listed = draw(rng, names), ",".join(names)
    setup = f"LIB \"primdec.lib\";ring r={p},({listed}),dp;option(redSB);ideal A={','.join(system)};"
    asked = request(op, f"{field(p)}[{listed}]", *system)
    if op == "radical":
        return Job(asked, {"Singular": (setup + "ideal R", "std(radical(A))", "R")}, p, associates)
    timed = {"minprimes": "minAssGTZ(A)", "primdec": "primdecGTZ(A)"}[op]
    return Job(asked, {"Singular": (setup + "list R", timed, "size(R)")}, p, pick=len)


def over_other_rings(rng, ours, theirs, count, draw, added):
    """The sizes of the bases are compared. `added` goes to the last generator."""
    names = [f"t{k}" for k in range(count)]
    (*system, last), listed = draw(rng, names), ",".join(names)
    system.append(last + added)
    setup = f"ring r={theirs[0]},({listed}),dp;{theirs[1]}option(redSB);ideal A={','.join(system)};ideal R"
    return Job(request("groebner", f"{ours}[{listed}]", *system), {"Singular": (setup, "std(A)", "size(R)")}, pick=len)


def network(rng, count, parameters):
    """A sparse linear system. Singular's basis is not monic, so it needs fewer gcds."""
    names, symbols = [f"t{k}" for k in range(count)], [f"p{k}" for k in range(parameters)]
    others = lambda k: [names[k], names[k - 1], *rng.sample(names, k % 3 == 0), *["1"] * (k % 6 == 0)]
    rows = [[f"{rng.randint(1, 3)}*{name}" for name in others(k)] for k in range(count)]
    for symbol in symbols:
        row = rng.choice(rows)
        row[rng.randrange(len(row))] += f"*{symbol}"
    system, listed, symbols = ["+".join(row) for row in rows], ",".join(names), ",".join(symbols)
    setup = f"ring r=(0,{symbols}),({listed}),dp;option(redSB);ideal A={','.join(system)};ideal R"
    asked = request("solve", f"Q({symbols})[{listed}]", *system)
    return Job(asked, {"Singular": (setup, "std(A)", "vdim(R)")}, pick=lambda result: result["count"])


def syzygies(rng, p, order):
    names = [f"t{k}" for k in range(4)]
    system, listed = drawn(4, 3, 3)(rng, names), ",".join(names)
    setup = f"ring r={p},({listed}),(C,{'lp' if order == 'lex' else 'dp'});option(redSB);ideal A={','.join(system)};module R"
    asked = request("syzygies", f"{field(p)}[{listed}]", *system, order=order)
    return Job(asked, {"Singular": (setup, "std(syz(A))", "size(R)")}, p, pick=len)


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
        for order in ("grevlex", "lex"):
            yield f"{order} syzygies, characteristic {p}", syzygies, p, order
        for op in ("radical", "minprimes", "primdec"):
            for name, count, draw in [("Cyclic", 5, cyclic), ("adjacent minors", 9, adjacent_minors), ("products", 4, products)]:
                yield f"{op}, characteristic {p}, {name} in {count} variables", decomposition, op, p, count, draw
    for name, draw, modular, real in [("Katsura", katsura, 11, 9), ("Cyclic", cyclic, 7, 6), ("Eco", eco, 12, 9), ("Noon", noon, 6, 5)]:
        yield f"solve mod 1073741827, {name} in {modular} variables", solutions, 1073741827, modular, draw
        yield f"real solutions, {name} in {real} variables", solutions, 0, real, draw
    for ours, theirs, name, count, draw, added in [
        ("Z", ("integer", ""), "Katsura", 6, katsura, ""),
        ("Z", ("integer", ""), "Cyclic", 5, cyclic, ""),
        ("Q[a]/(a^2-2)", ("(0,a)", "minpoly=a^2-2;"), "Cyclic", 6, cyclic, "+a"),
        ("Q[a]/(a^5-a-1)", ("(0,a)", "minpoly=a^5-a-1;"), "Katsura", 5, katsura, "+a*t1"),
        ("Q(a)", ("(0,a)", ""), "Katsura", 5, katsura, "+a*t1"),
        ("Q(a,b)", ("(0,a,b)", ""), "Katsura", 4, katsura, "+a*t1+b*t2^2"),
        ("GF(32003)(a)", ("(32003,a)", ""), "Cyclic", 5, cyclic, "+a*t1"),
    ]:
        yield f"basis over {ours}, {name} in {count} variables", over_other_rings, ours, theirs, count, draw, added
    yield "solve 18 linear equations with 24 parameters", network, 18, 24
