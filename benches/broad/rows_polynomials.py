"""Polynomials in one and in many variables, series, roots and number fields."""

import math

import flint

from answers import Job, associates, degrees, exact, factors, request, same

NAMES = ["x", "y", "z", "w", "u", "v"]


def line(rng, ring, degree, bits=30):
    """The ring is Z, Q or a prime."""
    if ring in ("Z", "Q"):
        f = flint.fmpz_poly([rng.randrange(-(2**bits), 2**bits) for _ in range(degree)] + [rng.randint(1, 2**bits)])
        return f if ring == "Z" else flint.fmpq_poly(f, rng.randint(1, 999))
    coefficients = [rng.randrange(ring) for _ in range(degree)] + [1]
    return flint.nmod_poly(coefficients, ring) if ring < 2**64 else flint.fmpz_mod_poly_ctx(ring)(coefficients)


def characteristic(ring):
    return ring if isinstance(ring, int) else 0


def spelled(ring, count=1):
    return f"{f'GF({ring})' if characteristic(ring) else ring}[{','.join(NAMES[:count])}]"


def described(ring):
    return f"a prime of {ring.bit_length()} bits" if characteristic(ring) else ring


def gp_line(f, p=0):
    return f"Polrev([{','.join(map(str, f.coeffs()))}]){f'*Mod(1,{p})' * (p > 0)}"


def one_variable(rng, op, ring, degree, bits):
    p, (f, g, h) = characteristic(ring), (line(rng, ring, degree, bits) for _ in range(3))
    if op == "gcd":
        f, g = f * h, g * h
    elif op in ("divrem", "factor"):
        f = f * g + (op == "divrem") * h.derivative()
    elif op == "squarefree":
        f = f * g**2 * h**3
    own, gp, form, pick = {
        "gcd": ((lambda: f.gcd(g), same), ("gcd(A,B)", "R"), associates, same),
        "xgcd": ((lambda: f.xgcd(g), lambda r: r[1]), None, exact, lambda r: r["s"]),
        "divrem": ((lambda: divmod(f, g), list), ("divrem(A,B)", "R"), exact, lambda r: [r["q"], r["r"]]),
        "compose": ((lambda: f(g) if not p else f.compose(g), same), None, exact, same),
        "resultant": ((lambda: f.resultant(g), same), ("polresultant(A,B)", "R"), exact, same),
        "factor": ((f.factor, factors), ("factor(A)", "R[,1]"), associates, factors),
        "squarefree": ((f.factor_squarefree, factors), None, associates, factors),
    }[op]
    peers = {"FLINT": own} | ({"PARI": (f"A={gp_line(f, p)};B={gp_line(g, p)}", gp[0], f"lift({gp[1]})")} if gp else {})
    return Job(request(op, spelled(ring), *([f] if pick is factors else [f, g])), peers, p, form, pick)


def structured(rng, f):
    peers = {"FLINT": (f.factor, factors), "PARI": (f"A={gp_line(f)}", "factor(A)", "R[,1]")}
    return Job(request("factor", "Z[x]", f), peers, 0, associates, factors)


def real_roots(rng, draw):
    f = draw(rng)
    return Job(request("isolate", "Q[x]", f), {"PARI": (f"A={gp_line(f)}", "polrootsreal(A)", "#R")}, pick=len)


def series(rng, function, ring, length):
    p, inner = characteristic(ring), f"x/(1-{rng.randint(1, 3)}*x)" if function in ("exp", "reversion") else f"1+x+{rng.randint(2, 9)}*x^3"
    gp = {"reversion": "serreverse"}.get(function, function)
    peers = {"PARI": (f"A=({inner}+O(x^{length})){f'*Mod(1,{p})' * (p > 0)}", f"{gp}(A)", "lift(truncate(R))")}
    return Job(request("series", spelled(ring), inner, length, apply=function), peers, p, pick=lambda r: r.rsplit("+", 1)[0])


def many(rng, ring, count, degree, terms):
    p, names = characteristic(ring), tuple(NAMES[:count])
    context = flint.nmod_mpoly_ctx.get(names, modulus=p) if p else flint.fmpz_mpoly_ctx.get(names)
    monomial = lambda chosen: tuple(chosen.count(k) for k in range(count))
    draws = (monomial(rng.choices(range(count + 1), [rng.random() for _ in range(count + 1)], k=degree)) for _ in range(terms))
    return context.from_dict({m: rng.randrange(1, p or 1000) for m in [*draws, monomial([]), monomial([0] * degree)]})


def many_variables(rng, op, ring, count, degree, terms):
    p, (f, g, h) = characteristic(ring), (many(rng, ring, count, degree, terms) for _ in range(3))
    f, g = {"gcd": (f * h, g * h), "factor": (f * g * h, g)}.get(op, (f, g))
    own, kind, timed, shown, form, pick = {
        "gcd": ((lambda: f.gcd(g), same), "poly", "gcd(A,B)", "R", associates, same),
        "factor": ((f.factor, factors), "ideal", "factorize(A,1)", "R", associates, factors),
        "resultant": ((lambda: f.resultant(g, "x"), same), "poly", "resultant(A,B,x)", "R", exact, same),
    }[op]
    setup = f"ring r={p},({','.join(NAMES[:count])}),dp;poly A={f};poly B={g};{kind} R"
    peers = {"FLINT": own} | ({"Singular": (setup, timed, shown)} if p < 2**29 else {})
    if op == "resultant":
        peers["PARI"] = (f"A=({f}){f'*Mod(1,{p})' * (p > 0)};B={g}", "polresultant(A,B)", "lift(R)")
    return Job(request(op, spelled(ring, count), *([f] if op == "factor" else [f, g])), peers, p, form, pick)


def over_extension(rng, op, p, modulus, count, degree, terms):
    term = lambda: "*".join([f"({rng.randint(1, 9)}*a+{rng.randint(1, 9)})", *rng.choices(NAMES[:count], k=rng.randrange(degree))])
    f, g, h = (f"(x^{degree}+{'+'.join(term() for _ in range(terms))}+a)" for _ in range(3))
    args = [f"{f}*{h}", f"{g}*{h}"] if op == "gcd" else [f"{f}*{g}*{h}"]
    kind, timed = ("poly", "gcd(A,B)") if op == "gcd" else ("ideal", "factorize(A,1)")
    names = ",".join(NAMES[:count])
    peers = {"Singular": (f"ring r=({p},a),({names}),dp;minpoly={modulus};poly A={args[0]};poly B={args[-1]};{kind} R", timed, "R")}
    if count == 1:
        field = f"ffgen(({modulus})*Mod(1,{p}),'a)" if p else f"Mod(a,{modulus})"
        setup = f"A=subst({args[0]},a,{field});B=subst({args[-1]},a,{field})"
        peers["PARI"] = (setup, *(("gcd(A,B)", "x^poldegree(R)") if op == "gcd" else ("factor(A)", "[x^poldegree(f)|f<-R[,1]]")))
    ring = f"{f'GF({p})' if p else 'Q'}[a]/({modulus})[{names}]"
    return Job(request(op, ring, *args), peers, p, degrees, factors if op == "factor" else same)


def generic_discriminant(rng, degree):
    names = [f"c{k}" for k in range(degree + 1)]
    x, *symbols = flint.fmpz_mpoly_ctx.get(("x", *names)).gens()
    f = sum(c * x**k for k, c in enumerate(symbols))
    return Job(request("discriminant", f"Z[x,{','.join(names)}]", f, variable="x"), {"FLINT": (lambda: f.discriminant("x"), same)})


def over_subfield(rng, p, extension, degree):
    """The coefficients lie in the prime field."""
    f, modulus = line(rng, p, degree), flint.fq_default_ctx(p, extension).modulus()
    peers = {"PARI": (f"A={gp_line(f)}*ffgen({gp_line(modulus, p)},'a)^0", "factor(A)", "[x^poldegree(f)|f<-R[,1]]")}
    return Job(request("factor", f"GF({p})[a]/({str(modulus).replace('x', 'a')})[x]", f), peers, p, degrees, factors)


def over_own_field(rng, f):
    modulus = str(f).replace("x", "a")
    peers = {"PARI": (f"A={f};M={modulus}", "nffactor(M,A)", "[x^poldegree(f)|f<-R[,1]]")}
    return Job(request("factor", f"Q[a]/({modulus})[x]", f), peers, 0, degrees, factors)


def field_question(rng, op, f):
    timed, shown, key = ("polgalois(A)", "R[1]", "order") if op == "galois" else ("nfsplitting(A)", "poldegree(R)", "degree")
    return Job(request(op, "Q[x]", f), {"PARI": (f"A={f}", timed, shown)}, pick=lambda r: r[key])


def rows():
    for ring, size in ((2, 6), (65521, 2), (2**61 - 1, 2), (2**127 - 1, 1)):
        for op, degree in (("gcd", 1000), ("xgcd", 1000), ("divrem", 3000), ("resultant", 1000), ("compose", 40), ("factor", 60)):
            yield f"{op} over {described(ring)}, degree {size * degree}", one_variable, op, ring, size * degree, 0
    for ring, ops, degree, bits in [
        ("Z", ("gcd", "resultant", "factor", "squarefree"), 150, 30),
        ("Z", ("gcd", "resultant", "factor", "squarefree", "compose"), 10, 5000),
        ("Q", ("gcd", "xgcd", "divrem", "resultant"), 80, 30),
        ("Q", ("xgcd", "compose"), 20, 200),
        ("Q", ("xgcd",), 150, 30),
    ]:
        for op in ops:
            yield f"{op} over {ring}, degree {degree}, {bits} bits", one_variable, op, ring, degree, bits
    x = flint.fmpz_poly([0, 1])
    wilkinson = lambda n: math.prod(x - k for k in range(1, n + 1))
    for name, f in (("x^720 - 1", x**720 - 1), ("Swinnerton-Dyer's of degree 128", flint.fmpz_poly.swinnerton_dyer(7)), ("Wilkinson's of degree 150", wilkinson(150))):
        yield f"factor over Z, {name}", structured, f
    for name, draw in [
        ("random, degree 300", lambda rng: line(rng, "Z", 300)),
        ("Wilkinson's of degree 200", lambda rng: wilkinson(200)),
        ("Wilkinson's of degree 500", lambda rng: wilkinson(500)),
        ("Chebyshev's of degree 200", lambda rng: flint.fmpz_poly.chebyshev_t(200)),
        ("Laguerre's of degree 150", lambda rng: flint.fmpz_poly([(-1) ** k * math.comb(150, k) * math.perm(150, 150 - k) for k in range(151)])),
        ("Mignotte's of degree 100", lambda rng: x**100 - 2 * (rng.randint(50, 99) * x - 1) ** 2),
    ]:
        yield f"real roots, {name}", real_roots, draw
    for function in ("exp", "log", "sqrt", "reversion"):
        for ring, length in (("Q", 400), (998244353, 2000)):
            length //= 4 if function == "reversion" else 1
            yield f"series {function} over {described(ring)}, {length} terms", series, function, ring, length
    yield "series exp over Q, 1000 terms", series, "exp", "Q", 1000
    for op, ring, count, degree, terms in [
        ("resultant", "Z", 2, 30, 2000),
        ("resultant", "Z", 3, 10, 1500),
        ("resultant", 32003, 2, 60, 8000),
        ("factor", 2, 2, 100, 3000),
    ]:
        yield f"{op} over {described(ring)}, {count} variables, degree {degree}", many_variables, op, ring, count, degree, terms
    yield "discriminant of the generic polynomial of degree 8", generic_discriminant, 8
    for ring in ("Z", 2, 32003):
        for op, count, degree, terms in [
            ("gcd", 2, 40, 600),
            ("gcd", 6, 20, 60),
            ("factor", 2, 25, 250),
            ("factor", 5, 8, 15),
            ("resultant", 2, 16, 200),
            ("resultant", 3, 6, 80),
        ]:
            yield f"{op} over {described(ring)}, {count} variables, degree {degree}", many_variables, op, ring, count, degree, terms
    for p, modulus in ((0, "a^2+1"), (0, "a^5-2"), (2, "a^8+a^4+a^3+a+1"), (32003, "a^2+1")):
        for op, count, degree, terms in (("gcd", 1, 30, 60), ("factor", 1, 12, 20), ("gcd", 3, 5, 10), ("factor", 3, 3, 6)):
            yield f"{op} modulo {modulus}, characteristic {p}, {count} variables", over_extension, op, p, modulus, count, degree, terms
    yield "gcd modulo a^2+1, characteristic 0, 4 variables", over_extension, "gcd", 0, "a^2+1", 4, 6, 20
    yield "factor modulo a^5-2, characteristic 0, 3 variables, 10 terms", over_extension, "factor", 0, "a^5-2", 3, 4, 10
    yield "factor over GF(401^156), degree 13 over GF(401)", over_subfield, 401, 156, 13
    for name, f in (("x^64 + 1", x**64 + 1), ("Swinnerton-Dyer's of degree 32", flint.fmpz_poly.swinnerton_dyer(5)), ("x^20 - x - 1", x**20 - x - 1)):
        yield f"factor over its own field, {name}", over_own_field, f
    for f in ("x^8+x^2-1", "x^9-2", "x^10+3*x^6-2*x^5+x^2+2*x+1", "x^11-2"):
        yield f"galois, {f}", field_question, "galois", f
    for op, f in (("galois", "x^7-7*x+3"), ("galois", "x^6+2*x^2+2"), ("splitting", "x^4+x+1"), ("splitting", "x^5-2"), ("splitting", "x^5-x-1")):
        yield f"{op}, {f}", field_question, op, f
