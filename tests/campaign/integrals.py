"""Antiderivatives, differentiated numerically by mpmath; and the stored non-elementary integrals, by FriCAS."""

import pathlib
import re
import subprocess

import mpmath

from inputs import Z


def value(text, x):
    """Every integer becomes an exact float, and a `rootsum` a sum over numerical roots."""
    def rootsum(f, term):
        degree = int(mpmath.nint(mpmath.log(abs(f(mpmath.mpf(10)**400) / f(mpmath.mpf(10)**200)), 10) / 200))
        points = range(degree + 1)
        powers = mpmath.matrix([[k**j for j in reversed(points)] for k in points])
        coefficients = mpmath.lu_solve(powers, [f(mpmath.mpf(k)) for k in points])
        return sum(map(term, mpmath.polyroots(list(coefficients), maxsteps=500, extraprec=300)))
    text = re.sub(r"\b\d+", r"mpf(\g<0>)", text).replace("^", "**")
    text = re.sub(r"rootsum\(([^,]*), (\w+),", r"rootsum(lambda \2: \1, lambda \2:", text)
    return eval(text, {**vars(mpmath), "x": x, "rootsum": rootsum})


def case(rng):
    """A rational function, or the derivative of an elementary one: both have an elementary integral."""
    poly = lambda variables: Z.sum(rng, variables, 2, 3, True)
    if rng.random() < 0.3:
        f = f"{poly('x')}/({poly('x')}^{rng.randint(1, 2)}*(x^{rng.randint(1, 3)}+{poly('x')}))"
    else:
        u, du = rng.choice([("exp(x)", "exp(x)"), ("log(x)", "1/x"), ("exp(x^2)", "2*x*exp(x^2)"), ("tan(x)", "1+tan(x)^2"),
                            ("exp(1/x)", "-exp(1/x)/x^2"), ("log(x+1)", "1/(x+1)"), ("atan(x)", "1/(1+x^2)"), ("sin(x)", "cos(x)")])

        def with_derivative():
            terms = [(rng.randint(-3, 3), rng.randint(0, 2), rng.randint(0, 2)) for _ in range(rng.randint(1, 2))]
            return ("(" + "+".join(f"({c})*x^{i}*{u}^{j}" for c, i, j in terms) + ")",
                    "(" + "+".join(f"({c * i})*x^({i - 1})*{u}^{j}+({c * j})*x^{i}*{u}^({j - 1})*({du})" for c, i, j in terms) + ")")
        (p, dp), (q, dq) = with_derivative(), with_derivative()
        f = rng.choice([f"{dp}/{q}-{p}*{dq}/{q}^2", f"{dp}+{dq}/{q}", f"{dp}*log({q})+{p}*{dq}/{q}"])
    try:
        with mpmath.workdps(60):
            is_defined = abs(value(f, mpmath.mpf("0.7319"))) < 1e20
    except ZeroDivisionError:
        is_defined = False
    return ({"op": "integrate", "args": [f], "steps": rng.random() < 0.3}, f) if is_defined else case(rng)


def holds(f, got):
    if got in (None, "non-elementary", "unsupported"):
        return None if got == "unsupported" else False
    with mpmath.workdps(60):
        x, h = mpmath.mpf("0.7319"), mpmath.mpf(10)**-20
        return abs((value(got, x + h) - value(got, x - h)) / (2 * h) - value(f, x)) < 1e-15 * (1 + abs(value(f, x)))


def judge(checks, replies):
    return [holds(f, reply.get("result")) for f, reply in zip(checks, replies)]


def confirm_non_elementary():
    """FriCAS must leave each integral unevaluated or use a special function. Returns the number of failures."""
    integrands = (pathlib.Path(__file__).parent.parent / "integrate/non_elementary.txt").read_text().split()
    lines = [")set output length 245", *(f'output(concat(["@{i} ", unparse(integrate({f}, x)::InputForm)]))' for i, f in enumerate(integrands))]
    run = subprocess.run(["fricas", "-nosman"], input="\n".join(lines) + "\n)quit\n", capture_output=True, text=True)
    answers = dict(re.findall(r"@(\d+)([^@]*)", run.stdout))
    special = re.compile(r"integral|erf|Ei|li\(|Si|Ci|dilog|polylog|fresnel|Gamma")
    failed = [f for i, f in enumerate(integrands) if not special.search(re.sub(r"\s", "", answers.get(str(i), "")))]
    print(f"fricas: {len(integrands)} cases; not confirmed: {failed}")
    return len(failed)
