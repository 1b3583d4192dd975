"""Matrices of numbers and of polynomials, sparse matrices, and lattices."""

from fractions import Fraction

import flint

from answers import Job, request, same, span, volume
from rows_integers import prime

P127 = 2**127 - 1


def dense(m, n, bits):
    return lambda rng: [[rng.randrange(-(2**bits), 2**bits) for _ in range(n)] for _ in range(m)]


def times(a, b):
    return [[int(x) for x in row] for row in (flint.fmpz_mat(a) * flint.fmpz_mat(b)).tolist()]


def low_rank(n, rank):
    return lambda rng: times(dense(n, rank, 4)(rng), dense(rank, n, 4)(rng))


def many_factors(n, base):
    scaled = lambda rng: [[x * base ** (i % 4) for x in row] for i, row in enumerate(dense(n, n, 3)(rng))]
    return lambda rng: times(dense(n, n, 1)(rng), scaled(rng))


def repeated(size, copies):
    def draw(rng):
        block, n = dense(size, size, 5)(rng), size * copies
        a = [[block[i % size][j % size] * (i // size == j // size) for j in range(n)] for i in range(n)]
        for i, j in (rng.sample(range(n), 2) for _ in range(4 * n)):
            a[i] = [x + y for x, y in zip(a[i], a[j])]
            for row in a:
                row[j] -= row[i]
        return a

    return draw


def sparse(m, n, weight, bits=3):
    def draw(rng):
        a = [[0] * n for _ in range(m)]
        for i, row in enumerate(a):
            for j in rng.sample(range(n), weight) if weight == 1 else [i % n, *rng.sample(range(n), weight - 1)]:
                row[j] = rng.choice([-1, 1]) * rng.randint(1, 2**bits)
        return a

    return draw


def laplacian(side):
    near = lambda i, j: abs(i // side - j // side) + abs(i % side - j % side) == 1
    return lambda rng: [[4 * (i == j) - near(i, j) for j in range(side**2)] for i in range(side**2)]


def hilbert(n):
    return lambda rng: [[Fraction(1, i + j + 1) for j in range(n)] for i in range(n)]


def fractions(n):
    return lambda rng: [[Fraction(rng.randint(-99, 99), rng.randint(1, 20)) for _ in range(n)] for _ in range(n)]


def gp_matrix(a):
    return "[" + ";".join(",".join(map(str, row)) for row in a) + "]"


def argument(a):
    """In the SMS format if it is mostly zeros."""
    entries = [f"{i + 1} {j + 1} {x}" for i, row in enumerate(a) for j, x in enumerate(row) if x]
    is_sparse = 20 * len(entries) < len(a) * len(a[0])
    return "\n".join([f"{len(a)} {len(a[0])} M", *entries, "0 0 0"]) if is_sparse else a


def linear(rng, op, ring, draw):
    """The ring is Z, Q or a prime."""
    a, p = draw(rng), ring if isinstance(ring, int) else 0
    if p:
        a = [[x % p for x in row] for row in a]
        convert = lambda a: flint.nmod_mat(a, p) if p < 2**64 else flint.fmpz_mod_mat(a, flint.fmpz_mod_ctx(p))
    elif isinstance(a[0][0], Fraction) or op in ("inverse", "rref", "linsolve"):
        convert = lambda a: flint.fmpq_mat([[flint.fmpq(x.numerator, x.denominator) for x in row] for row in a])
    else:
        convert = flint.fmpz_mat
    m, b = convert(a), [[rng.randrange(100)] for _ in a]
    side, entries = convert(b), lambda m: list(map(str, m.entries()))
    kernel = lambda found: found[0].transpose().tolist()[: found[1]]
    own, gp, shown = {
        "det": ((m.det, same), "matdet(A)", "R"),
        "rank": ((m.rank, same), "matrank(A)", "R"),
        "charpoly": ((m.charpoly, same), "charpoly(A)", "R"),
        "matminpoly": ((lambda: m.minpoly(), same), "minpoly(A)", "R"),
        "inverse": ((m.inv, entries), "A^-1", "R"),
        "matmul": ((lambda: m * m, entries), "A*A", "R"),
        "rref": ((m.rref, lambda found: found[0].entries()), None, None),
        "linsolve": ((lambda: m.solve(side), entries), "matsolve(A,B)", "R"),
        "nullspace": ((lambda: m.nullspace(), kernel), "matker(A)", "R~"),
    }[op]
    peers = {"FLINT": own}
    if gp and len(a) <= 200:
        peers["PARI"] = (f"A={gp_matrix(a)}{f'*Mod(1,{p})' * (p > 0)};B={gp_matrix(b)}", gp, f"lift({shown})")
    args = [argument(a), *{"matmul": [argument(a)], "linsolve": [b]}.get(op, [])]
    job = Job(request(op, f"GF({p})" if p else ring, *args), peers, p * (op != "rank"))
    if op == "nullspace":
        job.form = span(len(a[0]))
    if op == "linsolve":
        job.pick = lambda result: result["particular"]
    return job


def normal_form(rng, op, draw, transform=False):
    a = draw(rng)
    m, entries = flint.fmpz_mat(a), lambda m: m.entries()
    job = Job(request(op, "Z", a, transform=transform), {}, pick=(lambda r: r["form"]) if transform else same)
    if op == "hermite":
        job.peers["FLINT"] = (lambda: m.hnf(True)[0] if transform else m.hnf(), entries)
    elif op == "smith":
        job.form = lambda values, p: sorted(f[()] for f in values if f)
        job.peers["PARI"] = (f"A={gp_matrix(a)}", f"matsnf(A,{int(transform)})", "R[3]" if transform else "R")
        job.peers |= {} if transform else {"FLINT": (m.snf, entries)}
    else:
        job.form = volume(len(a[0]))
        job.peers["PARI"] = (f"A={gp_matrix(a)}", "matkerint(A)", "R~")
        last = len(a[0]) - m.rank()
        job.peers["FLINT"] = (lambda: m.transpose().hnf(True)[1], lambda u: u.tolist()[-last:])
    return job


def symbolic(rng, op, p, count, draw):
    names = [f"t{k}" for k in range(count)]
    a = draw(rng, names)
    cells = ",".join(cell for row in a for cell in row)
    kind, timed = {"det": ("poly", "det(A)"), "rank": ("int", "size(bareiss(A)[1])"), "charpoly": ("poly", "det(x*unitmat(nrows(A))-A)")}[op]
    setup = f"LIB \"matrix.lib\";ring r={p},({','.join(names)},x),dp;matrix A[{len(a)}][{len(a)}]={cells};{kind} R"
    gp = {"det": "matdet(A)", "rank": "matrank(A)", "charpoly": "charpoly(A)"}[op]
    peers = {"PARI": (f"A={gp_matrix(a)}{f'*Mod(1,{p})' * (p > 0)}", gp, "lift(R)"), "Singular": (setup, timed, "R")}
    peers = peers if count < 3 else dict(reversed(peers.items()))
    return Job(request(op, f"{f'GF({p})' if p else 'Z'}[{','.join(names)}]", a), peers, p * (op != "rank"))


def entries_of(n, degree, terms, density=1.0, dependent=False):
    def draw(rng, names):
        term = lambda k: "*".join([str(rng.randint(1, 99)), *rng.choices(names, k=k % (degree + 1))])
        entry = lambda: "+".join(map(term, range(degree, degree + terms))) if rng.random() < density else "0"
        a = [[entry() for _ in range(n)] for _ in range(n)]
        return a[1:] + [[f"{names[0]}*({f})+{g}" for f, g in zip(a[1], a[2])]] if dependent else a

    return draw


def pattern(n, entry):
    return lambda rng, names: [[entry(names, i, j) for j in range(n)] for i in range(n)]


def lattice(rng, kind, n, bits):
    if kind == "knapsack":
        a = [[int(i == j) for j in range(n)] + [rng.getrandbits(bits)] for i in range(n)]
    elif kind == "q-ary":
        q, half = int(prime(rng, bits * 0.301)), n // 2
        a = [[rng.randrange(q) if j < half <= i else (q if i < half else 1) * (i == j) for j in range(n)] for i in range(n)]
    else:
        modulus, f = rng.getrandbits(bits) | 1 << bits - 1, flint.fmpz_poly([*(rng.getrandbits(bits) for _ in range(3)), 1])
        shifts = [(f ** (i // 3) * modulus ** ((n - 1) // 3 - i // 3)).left_shift(i % 3) for i in range(n)]
        a = [[int(g[j]) << j * (bits * 28 // 100) for j in range(n)] for g in shifts]
    m = flint.fmpz_mat(a)
    peers = {"FLINT": (m.lll, lambda m: m.entries()), "PARI": (f"A={gp_matrix(a)}~", "qflll(A)", "(A*R)~")}
    return Job(request("lll", "Z", a), peers, form=volume(len(a[0])))


def rows():
    square = ("det", "charpoly", "inverse", "linsolve")
    for ops, ring, shape, draw in [
        (square + ("matmul",), "Z", "100 square, 10 bits", dense(100, 100, 10)),
        (square + ("matmul",), "Z", "16 square, 3000 bits", dense(16, 16, 3000)),
        (("det", "matmul"), "Z", "5 square, 100000 bits", dense(5, 5, 100_000)),
        (("rank", "rref", "nullspace"), "Q", "100 square of rank 60", low_rank(100, 60)),
        (("rref", "nullspace"), "Q", "20 by 200", dense(20, 200, 20)),
        (square, "Q", "Hilbert's, 40 square", hilbert(40)),
        (square + ("matmul",), "Q", "40 square, fractions", fractions(40)),
        (("matminpoly",), "Q", "80 square", dense(80, 80, 10)),
        (("matminpoly", "charpoly"), "Q", "six equal blocks of 10", repeated(10, 6)),
        (("det", "rank", "linsolve"), "Z", "600 square, 4 in a row", sparse(600, 600, 4)),
        (("charpoly",), "Z", "400 square, 1 in a row", sparse(400, 400, 1)),
        (("charpoly",), "Z", "1000 square, 1 in a row", sparse(1000, 1000, 1)),
        (("charpoly",), "Z", "200 square, 3 in a row", sparse(200, 200, 3)),
        (("det", "linsolve"), "Z", "grid of 24 by 24", laplacian(24)),
        (("rank", "nullspace"), "Q", "300 by 330, 3 in a row", sparse(300, 330, 3, 0)),
        (("det", "rank", "nullspace"), 65521, "1500 square, 5 in a row", sparse(1500, 1500, 5)),
        (("charpoly",), 65521, "600 square, 5 in a row", sparse(600, 600, 5)),
        (("rank",), 2, "2000 square, 9 in a row", sparse(2000, 2000, 9, 0)),
        (("rank", "charpoly", "matminpoly"), 2, "200 square", dense(200, 200, 8)),
        (square + ("matminpoly",), 2**61 - 1, "200 square", dense(200, 200, 61)),
        (("matminpoly",), 65521, "ten equal blocks of 20", repeated(20, 10)),
        (square + ("matmul",), P127, "70 square", dense(70, 70, 127)),
    ]:
        for op in ops:
            own = "Q" if ring == "Z" and op in ("inverse", "linsolve") else ring
            name = own if isinstance(own, str) else f"a prime of {own.bit_length()} bits"
            yield f"{op} over {name}, {shape}", linear, op, own, draw
    for shape, draw in [
        ("150 square, 10 bits", dense(150, 150, 10)),
        ("25 square, 500 bits", dense(25, 25, 500)),
        ("120 by 60", dense(120, 60, 10)),
        ("40 by 90", dense(40, 90, 10)),
        ("70 square of rank 40", low_rank(70, 40)),
        ("60 square, many small factors", many_factors(60, 6)),
        ("40 square, many long factors", many_factors(40, 10**12)),
        ("200 by 240, 3 in a row", sparse(200, 240, 3, 0)),
        ("grid of 14 by 14", laplacian(14)),
    ]:
        for op in ("hermite", "smith"):
            yield f"{op}, {shape}", normal_form, op, draw
    for op in ("hermite", "smith"):
        yield f"{op} with transforms, 50 square", normal_form, op, dense(50, 50, 10), True
        yield f"{op} with transforms, 50 by 30", normal_form, op, dense(50, 30, 10), True
    for m, n, bits in ((60, 80, 10), (5, 60, 100), (30, 32, 300)):
        yield f"kernel over Z, {m} by {n}, {bits} bits", normal_form, "nullspace", dense(m, n, bits)
    for op, p, count, shape, draw in [
        ("det", 0, 8, "Vandermonde's", pattern(8, lambda t, i, j: f"{t[i]}^{j}")),
        ("det", 0, 64, "all distinct", pattern(8, lambda t, i, j: t[8 * i + j])),
        ("det", 0, 9, "circulant", pattern(9, lambda t, i, j: t[(i - j) % 9])),
        ("det", 0, 10, "Toeplitz", pattern(10, lambda t, i, j: t[abs(i - j)])),
        ("det", 0, 20, "tridiagonal", pattern(20, lambda t, i, j: t[i] if i == j else str(int(abs(i - j) == 1)))),
        ("det", 0, 24, "diagonal plus ones", pattern(24, lambda t, i, j: f"{t[i]}+1" if i == j else "1")),
        ("det", 0, 1, "25 square, degree 4", entries_of(25, 4, 5)),
        ("det", 0, 1, "6 square, degree 150", entries_of(6, 150, 151)),
        ("det", 2, 1, "30 square, degree 8", entries_of(30, 8, 9)),
        ("det", 32003, 2, "14 square, degree 2", entries_of(14, 2, 5)),
        ("det", 0, 4, "10 square, linear", entries_of(10, 1, 6)),
        ("det", 0, 12, "16 square, sparse", entries_of(16, 1, 1, 0.3)),
        ("charpoly", 0, 1, "16 square, degree 2", entries_of(16, 2, 3)),
        ("rank", 2, 5, "14 square, sparse", entries_of(14, 1, 3, 0.4)),
        ("rank", 0, 2, "12 square, singular", entries_of(12, 1, 4, dependent=True)),
        ("rank", 3, 4, "9 square, singular", entries_of(9, 1, 3, 0.5, True)),
    ]:
        yield f"{op} in {count} variables, characteristic {p}, {shape}", symbolic, op, p, count, draw
    for kind, n, bits in [
        ("knapsack", 40, 2000),
        ("knapsack", 12, 20_000),
        ("knapsack", 160, 300),
        ("q-ary", 80, 30),
        ("q-ary", 30, 1000),
        ("q-ary", 160, 12),
        ("Coppersmith's", 20, 1024),
    ]:
        yield f"lll, {kind}, {n} rows, {bits} bits", lattice, kind, n, bits
