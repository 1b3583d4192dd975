"""Jobs, and the common form in which the answers of all systems are compared."""

import re
from dataclasses import dataclass
from typing import Callable

import flint

# Rational coefficients are compared modulo this prime.
PRIME = 2**61 - 1
TOKEN = re.compile(r"\d+|[A-Za-z]\w*|[-+*/^()]")


def residue(digits, p):
    return int(digits) % p if len(digits) < 4000 else int(flint.fmpz(digits) % p)


def product(f, g, p):
    result = {}
    for m, c in f.items():
        for n, d in g.items():
            powers = dict(m)
            powers.update((x, e + powers.get(x, 0)) for x, e in n)
            key = tuple(sorted(powers.items()))
            result[key] = (result.get(key, 0) + c * d) % p
    return result


def polynomial(text, p):
    """The terms of a polynomial, in which only variables have powers and only numbers divide."""
    tokens = [")", *reversed(TOKEN.findall(text))]

    def atom():
        token = tokens.pop()
        if token == "(":
            return expression()
        if token.isdigit():
            return {(): residue(token, p)}
        return {((token.lower(), tokens.pop() and int(tokens.pop()) if tokens[-1] == "^" else 1),): 1}

    def expression():
        total = {}
        while tokens[-1] != ")":
            sign = 1
            while tokens[-1] in "+-":
                sign *= int(tokens.pop() + "1")
            term = atom()
            while tokens[-1] in "*/":
                term = product(term, atom() if tokens.pop() == "*" else {(): pow(atom()[()], -1, p)}, p)
            for m, c in term.items():
                total[m] = (total.get(m, 0) + sign * c) % p
        tokens.pop()
        return {m: c for m, c in total.items() if c}

    return expression()


def exact(values, p):
    return values


def associates(values, p):
    """The set of polynomials, each up to a constant."""
    monic = lambda f: product(f, {(): pow(f[max(f)], -1, p)}, p)
    return sorted(sorted(monic(f).items()) for f in values if f)


def unordered(values, p):
    return sorted(sorted(f.items()) for f in values if f)


def degrees(values, p):
    """The degrees in x, where the constants are not those of a prime field."""
    return sorted(max(dict(m).get("x", 0) for m in f) for f in values if f)


def residue_matrix(values, width, p):
    ring = flint.fmpz_mod_ctx(p)
    return flint.fmpz_mod_mat(len(values) // width, width, [f.get((), 0) for f in values], ring)


def span(width):
    return lambda values, p: residue_matrix(values, width, p).rref() if values else None


def volume(width):
    def gram_determinant(values, p):
        rows = residue_matrix(values, width, p)
        return (rows * rows.transpose()).det()

    return gram_determinant


@dataclass
class Job:
    request: dict
    # The work of each peer, under its name in `contenders.PEERS`.
    peers: dict
    characteristic: int = 0
    # What of the list of polynomials in an answer must agree.
    form: Callable = exact
    # The part of our result that the peers give.
    pick: Callable = lambda result: result

    def value(self, answer):
        p = self.characteristic or PRIME
        cells = [cell for cell in re.split(r"[\[\],;~]|Mat", str(answer)) if re.search(r"\w", cell)]
        return self.form([polynomial(cell, p) for cell in cells], p)


def request(op, ring, *args, **options):
    text = lambda x: [text(y) for y in x] if isinstance(x, list) else str(x)
    return {"op": op, "ring": ring, "args": text(list(args)), **options}


def same(value):
    return value


def factors(result):
    """Without the multiplicities, from our answer or from FLINT's."""
    return [str(f) for f, _ in (result["factors"] if isinstance(result, dict) else result[1])]
