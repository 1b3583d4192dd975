"""Against Singular: ideals, and several variables over extension fields. Checks are in A, B and our result R."""

import json
import re
import select
import subprocess
import tempfile

from inputs import request, ring

PRELUDE = """
option(redSB); option(redTail); option(noloadLib); option(noredefine); LIB "elim.lib"; LIB "primdec.lib";
proc inside(ideal i, ideal j) { return(size(reduce(i, std(j))) == 0); }
proc equal(ideal i, ideal j) { return(inside(i, j) && inside(j, i)); }
proc reduced(ideal r, ideal i) {
  ideal g = simplify(std(i), 3); int found; int j; int k;
  for (j = 1; j <= size(g); j++) { for (k = 1; k <= size(r); k++) { found = found + (g[j] == r[k]); } }
  return(found == size(g) && found == size(r));
}
proc saturation(ideal i, ideal j) { list l = sat(i, j); return(l[1]); }
proc count(poly f) { list l = factorize(f); int n; for (int j = 2; j <= size(l[1]); j++) { n = n + l[2][j]; } return(n); }
"""
PATIENCE = 2
ORDERS = {"lex": "lp", "grlex": "Dp", "grevlex": "dp"}


def case(rng):
    r, order, variables = ring(rng, "QQQPPPPPPEENNT"), rng.choice(list(ORDERS)), "xyz"[:rng.randint(2, 3)]
    if r.p >= 2**29 or "a^65" in r.modulus:
        return case(rng)
    if r.modulus or len(variables) > 2:
        r.unlucky = 0
    poly = lambda: r.sum(rng, variables, 2, 3, True)
    i, j, f = [poly() for _ in range(rng.randint(1, 3))], [poly() for _ in range(rng.randint(1, 2))], poly()
    member, h = rng.choice([f, f"{f}*{i[0]}+{i[-1]}"]), poly()
    op, args, a, b, holds = rng.choice([
        *[("groebner", i, i, [], "reduced(R,A)")] * 4,
        ("involutive", i, i, [], "equal(R,A)&&equal(lead(R),lead(std(A)))"),
        ("member", [member, i], i, [member], "R[1]==inside(B,A)"),
        ("normalform", [f, i], i, [f], "R[1]==reduce(B[1],std(A))"),
        ("eliminate", [i, ["x"]], i, [], "equal(R,eliminate(A,x))"),
        ("intersect", [i[:2], j], i[:2], j, "equal(R,intersect(A,B))"),
        ("quotient", [i[:2], j], i[:2], j, "equal(R,quotient(A,B))"),
        ("saturate", [i[:2], j], i[:2], j, "equal(R,saturation(A,B))"),
        ("hilbert", i, i, [], None),
        ("syzygies", i, i, [], None),
        *[(op, [f"{f}*{i[0]}", *i[1:]], [f"{f}*{i[0]}", *i[1:]], [], None) for op in ("radical", "minprimes", "primdec") if not r.has_letter],
        ("solve", [*i, h], [*i, h], [], None),
        ("certificate", [f"{f}*{i[0]}+{i[-1]}", i], i, [f"{f}*{i[0]}+{i[-1]}"], "matrix(A)*transpose(matrix(R))==matrix(B)"),
        ("radicalmember", [member, i], i, [member], "R[1]==inside(1,saturation(A,B))"),
        ("isgroebner", i, i, [], "R[1]==inside(lead(std(A)),lead(A))"),
        ("substitute", [f, "x", h], [f], [h], "R[1]==subst(A[1],x,B[1])"),
        ("gcd", [f"{f}*{h}", f"{j[0]}*{h}"], [f"{f}*{h}"], [f"{j[0]}*{h}"], "equal(R,gcd(A[1],B[1]))"),
        *[("factor", [f"{f}*{h}*{j[0]}"], [f"{f}*{h}*{j[0]}"], [], None)] * 2,
    ])
    order = "grevlex" if op in ("hilbert", "syzygies") else order  # Under lex the degree differs, and syzygies swell.
    field = f"({r.p},a)" if r.has_letter else r.p
    setup = f"ring r={field},({','.join(variables)}),{ORDERS[order]};" + (f"minpoly={r.modulus};" if r.modulus else "")
    setup += f"ideal A={','.join(a)};ideal B={','.join(b) or 0};"
    setup = re.sub(r"\((-?\d{9,})\)", r"number(\1)", setup)  # Singular's own integers wrap at 32 bits.
    return request(op, r, variables, *args, order=order, probable=rng.random() < 0.3), (op, setup, holds)


def script(op, setup, holds, reply):
    if "result" not in reply:
        return setup, "size(A)==0" if op == "factor" else "0"
    # Singular takes a^3/2 for a fractional power.
    got = json.loads(re.sub(r"(a\^\d+)/", r"(\1)/", json.dumps(reply["result"])))
    if op == "factor":
        holds = f"R[1]==A[1]&&count(A[1])=={sum(k for _, k in got['factors'])}"
        got = f"({got['unit']})" + "".join(f"*({f})^{k}" for f, k in got["factors"])
    elif op == "hilbert":
        dimension = -1 if got["dimension"] is None else got["dimension"]
        got, holds = "0", f"dim(std(A))=={dimension}&&({dimension}==-1||mult(std(lead(std(A))))=={got['degree']})"
    elif op == "syzygies":
        vectors = ",".join(f"[{','.join(row)}]" for row in got) or "0"
        return f"{setup}module S={vectors};", "size(reduce(S,std(syz(A))))+size(reduce(syz(A),std(S)))==0"
    elif op == "radical":
        holds = "equal(R,radical(A))"
    elif op in ("minprimes", "primdec"):
        parts = [part["primary"] if op == "primdec" else part for part in got]
        meet = ",".join(f"ideal({','.join(part) or 0})" for part in [["1"], ["1"], *parts])
        whole, peer = ("A", "primdecSY") if op == "primdec" else ("radical(A)", "minAssChar")
        return setup, f"equal(intersect({meet}),{whole})" + (f"&&size({peer}(A))=={len(parts)}" if parts else "")
    elif op == "solve":
        holds = {"none": "dim(std(A))==-1", "infinite": f"dim(std(A))=={got.get('dimension')}",
                 "finite": f"dim(std(A))==0&&vdim(std(A))=={got.get('count')}"}[got["solutions"]]
        for point in got.get("points", []):
            vanishing = ",".join(f"{v}-({c})" for v, c in zip(got["variables"], point))
            holds += f"&&inside(A,ideal({vanishing}))"
        got = "0"
    elif op in ("member", "radicalmember", "isgroebner"):
        got = str(int(got))
    return f"{setup}ideal R={got if isinstance(got, str) else ','.join(got) or 0};", holds


def judge(checks, replies):
    return verdicts_of(PRELUDE, [script(*check, reply) for check, reply in zip(checks, replies)])


def verdicts_of(prelude, scripts):
    """A script sets up a ring r, and has a condition. One on which Singular itself stalls is left undecided."""
    verdicts = []
    while len(verdicts) < len(scripts):
        with tempfile.TemporaryFile("w+") as source:
            print(prelude, file=source)
            for setup, holds in scripts[len(verdicts):]:
                print(f'{setup}\nif({holds}){{print("@passed");}}\nkill r;print("@done");', file=source)
            print("quit;", file=source)
            source.seek(0)
            output = b""
            with subprocess.Popen(["Singular", "-q", "--no-rc"], stdin=source, stdout=subprocess.PIPE, bufsize=0) as peer:
                while select.select([peer.stdout], [], [], PATIENCE)[0] and (more := peer.stdout.read(1 << 16)):
                    output += more
                peer.kill()
        verdicts += [b"@passed\n" in part for part in output.split(b"@done\n")[:-1]] + [None]
    return verdicts[:len(scripts)]
