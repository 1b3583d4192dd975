"""Rings and random elements as text, weighted toward zeros, units, repeated factors and word boundaries."""

from dataclasses import dataclass

PRIMES = [2, 2, 2, 3, 3, 5, 7, 13, 251, 257, 65537, 998244353, 2**31 - 1, 2**32 - 5, 2**32 + 15, 2**50 - 27,
          2**61 - 1, 2**63 - 25, 2**63 + 29, 2**64 - 2**32 + 1, 2**64 - 59, 2**64 + 13, 2**127 - 1]
EXTENSIONS = [(2, "a^2+a+1"), (2, "a^3+a+1"), (2, "a^8+a^4+a^3+a+1"), (2, "a^65+a^18+1"), (3, "a^2+1"),
              (3, "a^3+2*a+1"), (5, "a^4+2"), (2**61 - 1, "a^2+1"), (2**127 - 1, "a^2+1")]
NUMBER_FIELDS = ["a^2+1", "a^2-2", "a^2-5", "a^2+a+1", "a^3-2", "a^4+1", "a^3-a^2-2*a-8"]
# Modular algorithms start with these primes, so coefficients that agree modulo them are the hard case.
FIRST_PRIMES = [(2**31 - 1, 2**31 - 19), (2**31 - 1, 2**31 - 19), (998244353, 897581057), (2**29 - 3, 2**29 - 33),
                (2**51 - 129, 2**51 - 139), (2**60 - 93, 2**60 - 107), (2**62 - 57, 2**62 - 87), (3 * 5 * 7, 11 * 13 * 17)]
UNLUCKY = [n for p, q in FIRST_PRIMES for n in (p, p, q, p * q)]


def integer(rng):
    kind = rng.random()
    if kind < 0.75:
        return rng.randint(-2, 2) if kind < 0.35 else rng.randint(-30, 30)
    size = rng.choice([8, 16, 31, 32, 52, 62, 63, 64, 65, 127, 128])
    return rng.choice([-1, 1]) * (2**size + rng.randint(-2, 2) if kind < 0.9 else rng.getrandbits(size))


@dataclass
class Ring:
    name: str
    p: int = 0
    modulus: str = ""
    unlucky: int = 0

    @property
    def has_letter(self):
        """Whether `a` is a generator or a parameter."""
        return "a" in self.name

    def element(self, rng, small=False):
        def number():
            if self.unlucky and rng.random() < 0.4:
                return rng.choice([0, 0, 1, -1]) + rng.choice([-2, -1, 1]) * self.unlucky
            return rng.randint(-3, 3) if small else integer(rng)
        if self.has_letter and rng.random() < 0.5:
            return f"({number()}+({number()})*a^{rng.randint(1, 3)})"
        if self.name[0] == "Q" and rng.random() < 0.2:
            return f"({number()}/{abs(number()) or 1})"
        return f"({number()})"

    def sum(self, rng, variables, degree, terms, small=False):
        def term():
            powers = "".join(f"*{v}^{rng.randint(1, degree)}" for v in variables if rng.random() < 0.6)
            return self.element(rng, small) + powers
        return "(" + "+".join(term() for _ in range(rng.randint(1, terms))) + ")"

    def poly(self, rng, variables="x", degree=4, small=False):
        """A product of few sums, some repeated, some cyclotomic or in a power of the variable."""
        def factor():
            kind = rng.random()
            if kind < 0.1:
                return f"({rng.choice(variables)}^{rng.randint(1, 3 * degree)}{rng.choice('+-')}{rng.choice([*variables[1:], 1])})"
            return self.sum(rng, variables, degree, degree + 2, small) + (f"^{rng.randint(2, 3)}" if kind < 0.3 else "")
        return "(" + "*".join(factor() for _ in range(rng.choice([1, 1, 2, 2, 3]))) + ")"

    def matrix(self, rng, rows, columns):
        """Dense, sparse or triangular, often with dependent rows."""
        density, small, triangular = rng.choice([0.2, 0.6, 1, 1]), rng.random() < 0.5, rng.random() < 0.15
        entry = lambda i, j: self.element(rng, small) if rng.random() < density and not (triangular and j < i) else "0"
        m = [[entry(i, j) for j in range(columns)] for i in range(rows)]
        if rng.random() < 0.3:
            m[rng.randrange(rows)] = [f"{u}-2*({v})" for u, v in zip(rng.choice(m), rng.choice(m))]
        return m


Z, Q = Ring("Z"), Ring("Q")


def ring(rng, kinds):
    """One of: Z, Q, a (P)rime field, an (E)xtension of one, a (N)umber field, a field with a (T)ranscendental."""
    kind, unlucky = rng.choice(kinds), rng.choice(UNLUCKY) if rng.random() < 0.4 else 0
    if kind == "P":
        p = rng.choice(PRIMES)
        return Ring(f"GF({p})", p)
    if kind == "E":
        p, modulus = rng.choice(EXTENSIONS)
        return Ring(f"GF({p})[a]/({modulus})", p, modulus)
    if kind == "T":
        p = rng.choice([0, 0, 2, 7, 65537])
        return Ring(f"GF({p})(a)" if p else "Q(a)", p)
    if kind == "N":
        modulus = rng.choice(NUMBER_FIELDS)
        return Ring(f"Q[a]/({modulus})", 0, modulus, unlucky)
    return Ring(kind, unlucky=unlucky)


def request(op, ring, variables, *args, **options):
    return {"op": op, "ring": ring.name + (f"[{','.join(variables)}]" if variables else ""), "args": args, **options}
