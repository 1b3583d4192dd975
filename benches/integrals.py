"""Times classroom integrals in ringtower, FriCAS and SymPy. Usage: integrals.py PATH-OF-RINGTOWER"""

import json
import re
import resource
import subprocess
import sys
import time

import sympy

INTEGRANDS = [
    "(x^4+1)/(x^2*(x-1)^3)", "1/(x^2+1)^4", "x/(x^4+x^2+1)", "1/(x^3+1)", "x^7*exp(2*x)", "x*exp(x)/(x+1)^2",
    "(2*x^2+1)*exp(x^2)", "1/(exp(x)+1)^2", "x^2*log(x)^3", "1/(x*log(x))", "log(x^2+1)", "x*atan(x)",
    "exp(x)*sin(x)", "x^2*cos(x)", "sin(x)^2", "tan(x)^3",
]
ROUNDS = 5


def child_seconds(command: list[str], text: str) -> tuple[float, str]:
    def used() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime
    before = used()
    output = subprocess.run(command, input=text, capture_output=True, text=True, check=True).stdout
    return used() - before, output


def ringtower(program: str) -> float:
    requests = "".join(json.dumps({"op": "integrate", "args": [f]}) + "\n" for f in INTEGRANDS)
    seconds, output = child_seconds([program, "batch", "-"], requests * ROUNDS)
    assert all(json.loads(line)["result"] not in ("unsupported", "non-elementary") for line in output.splitlines())
    return seconds / ROUNDS


def fricas() -> float:
    """The first round loads libraries, so it is left out."""
    def run(rounds: int) -> float:
        lines = "".join(f"for i in 1..{rounds} repeat integrate({f}, x)\n" for f in INTEGRANDS)
        seconds, output = child_seconds(["fricas", "-nosman"], lines + ")quit\n")
        assert not re.search("Error|Cannot find", output)
        return seconds
    return (run(1 + 4 * ROUNDS) - run(1)) / (4 * ROUNDS)


def sympy_seconds() -> float:
    """One round, since SymPy remembers its answers."""
    x, integrands = sympy.Symbol("x"), [sympy.sympify(f) for f in INTEGRANDS]
    sympy.integrate(x * sympy.exp(-x) * sympy.cos(x), x)
    start = time.process_time()
    assert not any(sympy.integrate(f, x).has(sympy.Integral) for f in integrands)
    return time.process_time() - start


for name, seconds in [("ringtower", ringtower(sys.argv[1])), ("FriCAS", fricas()), ("SymPy", sympy_seconds())]:
    print(f"{name}: {1000 * seconds / len(INTEGRANDS):.1f} ms an integral")
