"""Requests as users write them. The peers get the plain text, so a misreading shows as a wrong answer."""

import re

SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
# The arguments of these are elements of the request's ring.
OPS = {"expand", "gcd", "lcm", "xgcd", "divrem", "factor", "squarefree", "irreducible", "content", "resultant",
       "discriminant", "roots", "realroots", "det", "charpoly", "rank", "rref", "nullspace", "inverse", "hermite",
       "smith", "groebner", "member", "reduce", "solve", "syzygies", "intersect", "quotient", "saturate",
       "invmod", "linsolve", "sturm", "interpolate", "radical", "minprimes", "primdec"}

WITH_STEPS = {"gcd", "xgcd", "divrem", "factor", "squarefree", "resultant", "det", "rref", "inverse", "hermite", "smith",
              "invmod", "linsolve", "reduce", "sturm", "interpolate"}


def textbook(text):
    """`3xy^4`: no brackets around a whole number, and no `*` before a letter or between brackets."""
    text = re.sub(r"(?<![\w^])\((\d+)\)", r"\1", text)
    # After a division, a product without its sign is refused as ambiguous.
    return text if re.search(r"/(?!\d+\))", text) else re.sub(r"\*(?=[a-z]\b)|(?<=\))\*(?=\()", "", text)


def unicode(text):
    text = re.sub(r"\^(\d+)(?![\d^])", lambda power: power[1].translate(SUPERSCRIPTS), textbook(text))
    return text.replace("*", "·").replace("-", " − ")


def latex(text):
    text = re.sub(r"\((-?\d+)/(\d+)\)", r"(\\frac{\1}{\2})", text)
    text = re.sub(r"\^(\d+)", r"^{\1}", text)
    return text.replace("*", r" \cdot ").replace("(", r"\left(").replace(")", r"\right)")


def python(text):
    return text.replace("^", "**").replace("+", " + ")


def ring_name(rng, name):
    """`F_7[x]`, `Z/7Z[x]` or `ℚ[x]` for the plain name."""
    prime = re.match(r"GF\((\d+)\)", name)
    if prime:
        return rng.choice(["GF(#)", "GF(#)", "F_#", "F_{#}", "Z_#", "Z/#", "Z/#Z", "𝔽_#"]).replace("#", prime[1]) + name[prime.end():]
    return rng.choice({"Z": ["Z", "ZZ", "ℤ"], "Q": ["Q", "QQ", "ℚ"]}.get(name[0], name[0])) + name[1:]


def restyled(rng, request):
    style = rng.choice([None, textbook, textbook, unicode, latex, python])
    if not (style and isinstance(request, dict) and "ring" in request and request.get("op") in OPS):
        return request

    def walk(value):
        if isinstance(value, (list, tuple)):
            return [walk(item) for item in value]
        return style(value) if isinstance(value, str) else value

    # A short problem is also asked with its steps, whose algorithm then gives the answer.
    steps = len(str(request["args"])) < 150 and rng.random() < 0.2 and request["op"] in WITH_STEPS
    return {**request, "ring": ring_name(rng, request["ring"]), "args": walk(request["args"]), "steps": steps}
