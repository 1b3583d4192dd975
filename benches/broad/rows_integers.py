"""Long integers, factoring, logarithms and permutation groups."""

from flint import fmpz

from answers import Job, factors, request, same, unordered


def number(rng, digits):
    return fmpz(rng.getrandbits(int(digits * 3.322)) | 1 << int(digits * 3.322) - 1 | 1)


def prime(rng, digits):
    n = number(rng, digits)
    while not n.is_probable_prime():
        n += 2
    return n


def gcd(rng, left, right, shared):
    common = number(rng, shared)
    a, b = number(rng, left) * common, number(rng, right) * common
    return Job(request("gcd", "Z", a, b), {"FLINT": (lambda: a.gcd(b), same)})


def fibonacci_gcd(rng, index):
    a, b = (fmpz.fib_ui(index + rng.randrange(100) * k) for k in (1, 2))
    return Job(request("gcd", "Z", a, b), {"FLINT": (lambda: a.gcd(b), same)})


def euclid(rng, op, left, right):
    a, b = number(rng, left), number(rng, right)
    while op == "invmod" and a.gcd(b) != 1:
        b += 1
    timed, shown, pick = {
        "xgcd": ("gcdext(A,B)", "[R[3],R[1]]", lambda r: [r["g"], r["s"]]),
        "invmod": ("Mod(A,B)^-1", "lift(R)", same),
        "divrem": ("divrem(A,B)", "R", lambda r: [r["q"], r["r"]]),
    }[op]
    return Job(request(op, "Z", a, b), {"PARI": (f"A={a};B={b}", timed, shown)}, pick=pick)


def reconstruct(rng, digits):
    top, bottom, m = number(rng, digits // 2 - 2), number(rng, digits // 2 - 2), number(rng, digits)
    while bottom.gcd(m) != 1:
        m += 1
    r = top * pow(bottom, -1, m) % m
    return Job(request("reconstruct", "Z", r, m), {"PARI": (f"A=Mod({r},{m})", "bestappr(A)", "R")})


def square_root(rng, digits):
    n = number(rng, digits // 2) ** 2
    return Job(request("sqrt", "Z", n), {"FLINT": (n.sqrt, same)}, pick=lambda roots: roots[1])


def remainders(rng, count):
    moduli = sorted({prime(rng, 18) for _ in range(count)})
    pairs = [[number(rng, 17), m] for m in moduli]
    setup = "A=[" + ",".join(f"Mod({r},{m})" for r, m in pairs) + "]"
    return Job(request("crt", "Z", *pairs), {"PARI": (setup, "chinese(A)", "lift(R)")})


def primality(rng, digits):
    n = prime(rng, digits)
    peers = {"FLINT": (n.is_probable_prime, int), "PARI": (f"A={n}", "ispseudoprime(A)", "R")}
    return Job(request("isprime", "Z", n), peers, pick=int)


def factor(rng, digits, power=1):
    n = fmpz(1)
    for length in digits:
        n *= prime(rng, length) ** power
    peers = {"PARI": (f"A={n}", "factor(A)", "R[,1]")}
    return Job(request("factor", "Z", n), peers, form=unordered, pick=factors)


def logarithm(rng, digits):
    q = number(rng, digits)
    while not (q.is_probable_prime() and (2 * q + 1).is_probable_prime()):
        q += 2
    p = 2 * q + 1
    h = pow(fmpz(9), number(rng, digits), p)
    return Job(request("dlog", f"GF({p})", h, 9), {"PARI": (f"A=Mod(9,{p})", f"znlog({h},A,{q})", "R")})


def group(rng, op, blocks, size):
    def generator():
        outer = rng.sample(range(blocks), blocks)
        images = [block * size + k for block in outer for k in rng.sample(range(size), size)]
        cycles, left = [], set(range(len(images)))
        while left:
            cycle = [min(left)]
            while images[cycle[-1]] != cycle[0]:
                cycle.append(images[cycle[-1]])
            left -= set(cycle)
            cycles += ["(" + ",".join(str(k + 1) for k in cycle) + ")"] * (len(cycle) > 1)
        return "".join(cycles) or "()"

    generators = [generator() for _ in range(3)]
    timed, pick = {
        "group": ("G->[List(DerivedSeriesOfGroup(G),Size),Size(Centre(G))][1][1]", lambda r: r["order"]),
        "classes": ("G->Length(ConjugacyClasses(G))", len),
    }[op]
    peers = {"GAP": (f"F:={timed};;A:=[{','.join(generators)}]", "F(Group(A))", "R")}
    return Job({"op": op, "args": [generators]}, peers, pick=pick)


def rows():
    for digits in (1000, 30_000, 1_000_000):
        yield f"gcd, {digits} digits", gcd, digits, digits, 1
        for op in ("xgcd", "invmod"):
            yield f"{op}, {digits} digits", euclid, op, digits, digits
        yield f"divrem, {2 * digits} by {digits} digits", euclid, "divrem", 2 * digits, digits
        yield f"reconstruct, {digits} digits", reconstruct, digits
        yield f"square root, {digits} digits", square_root, digits
    yield "gcd, 300000 by 10000 digits", gcd, 300_000, 10_000, 1
    yield "gcd, half of 200000 digits shared", gcd, 100_000, 100_000, 100_000
    yield "gcd, Fibonacci numbers", fibonacci_gcd, 1_000_000
    yield "crt, 3000 word primes", remainders, 3000
    for digits in (100, 600):
        yield f"isprime, {digits} digits", primality, digits
    for digits in ([9, 9], [13, 13], [16, 16], [20, 21], [24, 25], [27, 28], [30, 30], [15, 16, 17], [12, 60], [16, 100], [7] * 12):
        yield f"factor, primes of {', '.join(map(str, digits))} digits", factor, digits
    yield "factor, a 35th power", factor, [60], 35
    for digits in (10, 15, 19, 24, 30):
        yield f"dlog, safe prime of {digits} digits", logarithm, digits
    for op, blocks, size in (("group", 1, 40), ("group", 6, 5), ("group", 12, 3), ("classes", 2, 5), ("classes", 3, 4)):
        yield f"{op}, {blocks} blocks of {size} points", group, op, blocks, size
