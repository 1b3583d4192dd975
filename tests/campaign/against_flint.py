"""Against FLINT: polynomials in up to four variables, long ones in one, and integer matrices."""

import re

import flint

from inputs import Z, integer, request, ring


def reader(r, variables):
    names = tuple(variables)
    if r.p:
        context = (flint.nmod_mpoly_ctx if r.p < 2**64 else flint.fmpz_mod_mpoly_ctx).get(names, modulus=r.p)
    else:
        context = (flint.fmpz_mpoly_ctx if r.name == "Z" else flint.fmpq_mpoly_ctx).get(names)
    scope = {**dict(zip(names, context.gens())), "fmpq": flint.fmpq}
    python = lambda text: re.sub(r"(\d+)/(\d+)", r"fmpq(\1,\2)", text).replace("^", "**")
    return lambda text: context.constant(0) + eval(python(text), scope)


def associates(f, g):
    if f == 0 or g == 0:
        return f == g
    return f * g.leading_coefficient() == g * f.leading_coefficient()


def multivariate(rng):
    r, variables = ring(rng, "ZZQPPP"), "xyzw"[:rng.choice([1, 2, 2, 2, 3, 3, 4])]
    read, small = reader(r, variables), rng.random() < 0.6
    poly = lambda: r.poly(rng, variables, 2, small)
    part = lambda: r.sum(rng, variables, 3, 4, small)
    op = rng.choice(["expand", "gcd", "gcd", "factor", "factor", "squarefree", "resultant", "discriminant"])
    f, g = poly(), part()
    if op == "expand":
        return request(op, r, variables, f"{f}*{g}-{g}^2"), lambda got: read(got) == read(f"{f}*{g}-{g}^2")
    if op == "gcd":
        f, g = f"{f}*{g}", f"{poly()}*{g}"
        same = (lambda u, v: u in (v, -v)) if r.name == "Z" else associates
        return request(op, r, variables, f, g), lambda got: same(read(got), read(f).gcd(read(g)))
    if op in ("resultant", "discriminant"):
        f = part()
        if min(read(f).degrees()[0], read(g).degrees()[0]) < 1:
            return multivariate(rng)
        if op == "resultant":
            return request(op, r, variables, f, g), lambda got: read(got) == read(f).resultant(read(g), "x")
        return request(op, r, variables, f), lambda got: read(got) == read(f).discriminant("x")
    if read(f) == 0 or r.p >= 2**31:  # python-flint cannot sort the factors for larger primes.
        return multivariate(rng)

    def check(got):
        factors, product = [(read(h), k) for h, k in got["factors"]], read(got["unit"])
        for h, k in factors:
            product *= h**k
        try:
            want = read(f).factor()[1]
        except OverflowError:  # Nor for large coefficients.
            return None if product == read(f) else False
        if op == "squarefree":
            parts = {}
            for h, k in want:
                parts[k] = parts.get(k, 1) * h
            want = [(h, k) for k, h in parts.items()]
        found = all(any(k == m and associates(h, u) for u, m in factors) for h, k in want)
        return product == read(f) and len(want) == len(factors) and found
    return request(op, r, variables, f), check


def long_polynomials(rng):
    """Lengths on both sides of the crossovers to the fast algorithms."""
    r, op = ring(rng, "ZPPP"), rng.choice(["expand", "gcd", "divrem", "resultant"])
    if r.name == "Z" and op in ("divrem", "resultant"):
        op = "expand"
    make = flint.fmpz_mod_poly_ctx(r.p) if r.p else flint.fmpz_poly
    draw = rng.choice([lambda: -1, lambda: integer(rng), lambda: rng.randrange(r.p or 2**70)])
    lists = [[draw() for _ in range(2**rng.randint(3, 9) + rng.randint(-2, 1))] + [1] for _ in range(3)]
    (f, g, h), (u, v, w) = map(make, lists), ("(" + "+".join(f"{c}*x^{i}" for i, c in enumerate(cs)) + ")" for cs in lists)

    def read(text):
        terms = {}
        for sign, digits, x, power in re.findall(r"(-?)(?=\w)(\d*)\*?(x?)\^?(\d*)", text.replace(" ", "")):
            terms[int(power or len(x))] = int(sign + (digits or "1"))
        return make([terms.get(i, 0) for i in range(max(terms) + 1)])
    args, check = {
        "expand": ([f"{u}*{v}"], lambda got: read(got) == f * g),
        "gcd": ([f"{u}*{w}", f"{v}*{w}"], lambda got: read(got) == (f * h).gcd(g * h)),
        "divrem": ([u, v], lambda got: (read(got["q"]), read(got["r"])) == divmod(f, g)),
        "resultant": ([u, v], lambda got: int(got) == int(f.resultant(g))),
    }[op]
    return request(op, r, "x", *args), check


def integer_matrices(rng):
    op, rows = rng.choice(["hermite", "smith", "det", "rank", "lll"]), rng.randint(1, 6)
    if op in ("det", "rank") and rng.random() < 0.05:
        rows = rng.randint(7, 40)
    entries = ring(rng, "Z").matrix(rng, rows, rows if op == "det" else rng.randint(1, rows + 2))
    read = lambda m: flint.fmpz_mat([[eval(entry) for entry in row] for row in m])
    m, lattice = read(entries), lambda m: [row for row in m.hnf().tolist() if any(row)]

    def is_reduced_basis(got):
        if not got:
            return m.rank() == 0
        dot, stars = lambda u, v: sum(s * t for s, t in zip(u, v)), []
        for row in flint.fmpq_mat(read(got)).tolist():
            mu = [dot(row, star) / dot(star, star) for star in stars]
            row = [c - sum(k * star[j] for k, star in zip(mu, stars)) for j, c in enumerate(row)]
            if any(abs(k) > flint.fmpq(51, 100) for k in mu):
                return False
            if stars and dot(row, row) < (flint.fmpq(3, 4) - mu[-1]**2) * dot(stars[-1], stars[-1]):
                return False
            stars.append(row)
        return len(got) == m.rank() and lattice(read(got)) == lattice(m)
    return request(op, Z, "", entries), {
        "hermite": lambda got: read(got) == m.hnf(),
        "smith": lambda got: read(got) == m.snf(),
        "det": lambda got: int(got) == m.det(),
        "rank": lambda got: got == m.rank(),
        "lll": is_reduced_basis,
    }[op]


def case(rng):
    return rng.choices([multivariate, integer_matrices, long_polynomials], [65, 32, 3])[0](rng)


def judge(checks, replies):
    return ["result" in reply and check(reply["result"]) for check, reply in zip(checks, replies)]
