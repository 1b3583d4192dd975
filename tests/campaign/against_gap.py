"""Against GAP: groups by generators, by name and by relations, and finite fields and rings.

A check is a GAP expression in the group G and our result R.
"""

import json
import re
import subprocess

PRELUDE = r"""
SizeScreen([4096, 24]);; BreakOnError := false;;
Permuting := G -> Image(IsomorphismPermGroup(G), G);;
Generated := list -> Group(list, ());;
Ordered := G -> SortedList(List(AsList(G), Order));;
Subgroups_ := G -> SortedList(Concatenation(List(ConjugacyClassesSubgroups(G),
    c -> ListWithIdenticalEntries(Size(c), [Size(Representative(c)), Size(c) = 1]))));;
Dicyclic := function(n) local F; F := FreeGroup(2); return F / [F.1^(2*n), F.2^2 / F.1^n, F.1^F.2 * F.1]; end;;
Residues := n -> Group(List(PrimeResidues(n), k -> ZmodnZObj(k, n)));;
"""


def permutation(rng, degree):
    points, cycles = rng.sample(range(1, degree + 1), rng.randint(2, degree)), []
    while len(points) > 1:
        length = rng.randint(2, len(points))
        cycles, points = [*cycles, points[:length]], points[length:]
    return "".join(f"({','.join(map(str, cycle))})" for cycle in cycles)


def spelled(rng, cycles):
    """As a book prints it: with spaces, or with the digits side by side."""
    return cycles.replace(",", rng.choice([",", " ", ", ", ""]))


def named(rng):
    n, k, p = rng.randint(1, 12), rng.randint(1, 5), rng.choice([2, 3, 5])
    index = lambda number: rng.choice([f"{number}", f"_{number}", f"_{{{number}}}", f"({number})"])
    return rng.choice([
        (f"S{index(k)}", f"SymmetricGroup({k})"),
        (f"A{index(k)}", f"AlternatingGroup({k})"),
        (rng.choice([f"C{index(n)}", f"Z{index(n)}", f"Z/{n}", f"Z/{n}Z"]), f"CyclicGroup({n})"),
        (f"D{index(n)}", f"DihedralGroup({2 * n})"),
        (rng.choice([f"Dic{k}", f"Q{4 * k}"]), f"Dicyclic({k})"),
        ("V4", "DihedralGroup(4)"),
        (f"U({n + 2 * k})", f"Residues({n + 2 * k})"),
        *[(f"{kind}(2,{p})", f"{kind}(2,{p})") for kind in [rng.choice(["GL", "SL", "PSL", "PGL"])]],
    ])


def presented(rng):
    """A finite group: a spherical triangle group or a metacyclic one, often with one more relator."""
    m, n, k = rng.randint(2, 12), rng.randint(2, 6), rng.randint(1, 11)
    orders = rng.sample(rng.choice([(2, 2, m), (2, 3, 3), (2, 3, 4), (2, 3, 5)]), 3)
    relators = rng.choice([[f"a^{orders[0]}", f"b^{orders[1]}", f"(a*b)^{orders[2]}"], [f"a^{m}", f"b^{n}", f"b^-1*a*b*a^-{k}"]])
    if rng.random() < 0.4:
        relators.append("*".join(f"{'ab'[i % 2]}^{rng.choice([-2, -1, 1, 2, 3])}" for i in range(rng.randint(2, 6))))
    text = ", ".join(relator + rng.choice(["", " = 1"]) for relator in relators).replace("*", rng.choice(["*", "", " "]))
    words = ",".join(relators).replace("a", "F.1").replace("b", "F.2")
    return f"<a, b | {text}>", f"CallFuncList(F -> F / [{words}], [FreeGroup(2)])"


def abstract(rng):
    ours, theirs = rng.choice([named, presented])(rng)
    as_permutations = lambda group: f"Permuting({group})"
    if ours[0] != "<" and rng.random() < 0.3:
        other = named(rng)
        ours += rng.choice(["x", " x ", " × "]) + other[0]
        theirs = f"DirectProduct({as_permutations(theirs)}, {as_permutations(other[1])})"
        op = rng.choice(["group", "classes"])
    else:
        op = rng.choice(["group", "classes", "elements", "subgroups"])
    return invariant(op, ours, as_permutations(theirs))


def invariant(op, ours, theirs):
    holds, pick = {
        "group": ("R = [Size(G), IsAbelian(G), IsSolvable(G), List(DerivedSeriesOfGroup(G), Size)]",
                  lambda r: [r["order"], r["abelian"], r["solvable"], r["derived"]]),
        "classes": ("R = SortedList(List(ConjugacyClasses(G), Size))", lambda r: sorted(c["size"] for c in r)),
        "elements": ("R = Ordered(G)", lambda r: sorted(g["order"] for g in r)),
        "subgroups": ("SortedList(R) = Subgroups_(G)", lambda r: [[h["order"], h["normal"]] for h in r]),
    }[op]
    return {"op": op, "args": [ours]}, (theirs, holds, pick, "false")


def generated(rng):
    degree = rng.randint(2, 8)
    generators, g = [permutation(rng, degree) for _ in range(rng.randint(1, 3))], permutation(rng, degree)
    listed = lambda own: "[" + ", ".join(spelled(rng, cycles) for cycles in own) + "]"
    ours, theirs, part = listed(generators), f"Group({','.join(generators)})", generators[:-1] or generators
    h, point = f"Group({','.join(part)})", rng.randint(1, degree)
    if rng.random() < 0.4:
        return invariant(rng.choice(["group", "classes", *["elements", "subgroups"] * (degree < 6)]), ours, theirs)
    op, args, holds, pick = rng.choice([
        ("contains", [ours, spelled(rng, g)], f"R = ({g} in G)", lambda r: r),
        ("order", [spelled(rng, g)], f"R = Order({g})", lambda r: r),
        ("permutation", [spelled(rng, own) for own in generators], f"R = {'*'.join(generators)}", lambda r: r["cycles"]),
        ("subgroup", [ours, listed(part)], f"R = [Index(G, {h}), IsNormal(G, {h})]", lambda r: [r["index"], r["normal"]]),
        ("stabilizer", [ours, point], f"Generated(R) = Stabilizer(G, {point})", lambda r: r["generators"]),
        ("group", [ours], "Generated(R) = Centre(G)", lambda r: r["center"]),
    ])
    return {"op": op, "args": args}, (theirs, holds, pick, "false")


def finite(rng):
    n, (p, k) = rng.randint(2, 300), rng.choice([(2, 1), (2, 2), (2, 3), (2, 4), (2, 6), (3, 1), (3, 2), (3, 4), (5, 2), (7, 1), (13, 2)])
    a, q, degree, same = rng.randrange(n), p**k, rng.randint(1, 3 if p**k < 10 else 1), lambda r: r
    residues, field = rng.choice([f"Z/{n}", f"Z_{n}", f"Z/{n}Z"]), rng.choice([f"GF({q})", f"GF({p}^{k})", f"F_{q}"])
    op, ring, args, holds, pick, *refused = rng.choice([
        ("order", residues, [a], f"R = OrderMod({a}, {n})", same, f"Gcd({a}, {n}) > 1"),
        ("primroot", residues, [], f"R = PrimitiveRootMod({n})", same, f"PrimitiveRootMod({n}) = fail"),
        ("units", residues, [], f"R = PrimeResidues({n})", same),
        ("zerodivisors", residues, [], f"R = Difference([1..{n - 1}], PrimeResidues({n}))", same),
        ("ideals", residues, [], f"R = List(DivisorsInt({n}), d -> [d, IsPrime({n} / d)])", lambda r: [[i["size"], i["maximal"]] for i in r]),
        ("subfields", field, [], f"R = SortedList(List(Subfields(GF({q})), Size))", lambda r: [own["size"] for own in r]),
        ("irreducibles", field, [degree], f"R = Length(AllIrreducibleMonicPolynomials({degree}, GF({q})))", lambda r: len(set(r))),
    ])
    return {"op": op, "ring": ring, "args": args}, ("0", holds, pick, *(refused or ["false"]))


def case(rng):
    return rng.choice([abstract, generated, generated, finite])(rng)


def judge(checks, replies):
    lines = [PRELUDE]
    for i, ((group, holds, pick, refused), reply) in enumerate(zip(checks, replies)):
        value = json.dumps(pick(reply["result"])).replace('"', "") if "result" in reply else 0
        lines.append(f'Unbind(G);; G := {group};; R := {value};; if {holds if "result" in reply else refused} then Print("@{i}+\\n"); else Print("@{i}-\\n"); fi;')
    run = subprocess.run(["gap", "-q"], input="\n".join(lines) + "\nQUIT;\n", capture_output=True, text=True)
    # GAP itself fails on a few groups.
    verdicts = {int(i): sign == "+" for i, sign in re.findall(r"@(\d+)([+-])\n", run.stdout)}
    return [verdicts.get(i) for i in range(len(checks))]
