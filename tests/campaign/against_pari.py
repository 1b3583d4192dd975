"""Against PARI/GP. A check is a GP expression in the arguments A, B and our result R, pasted as printed."""

import re
import subprocess

from inputs import PRIMES, Q, Z, Ring, integer, request, ring

PRELUDE = r"""
[x, y, t, a]; default(realprecision, 150);
E(f) = if(type(f) == "t_VEC", apply(E, f), subst(f, a, G) * U);
M(rows) = matrix(#rows, #rows[1], i, j, rows[i][j]);
deg(f) = if(f == 0, -1, poldegree(f, x));
P(f) = Pol(f, x);
monic(f) = if(f == 0, 0, f / pollead(P(f)));
lowest(f, g) = if(f == 0, monic(g), g == 0, monic(f), deg(f) * deg(g) == 0, 1, monic(gcd(f, g)));
factors(f) = if(deg(f) < 1, [], my(m = if(T, nffactor(T, liftall(f)), factor(f))); vector(#m~, i, [monic(m[i, 1] * U), m[i, 2]]));
same(u, v) = #u == #v && prod(i = 1, #u, #select(w -> w == u[i], v) == 1);
factored(f, r) = E(r[1]) * prod(i = 1, #r[2], E(r[2][i][1])^r[2][i][2]) == f && same([[monic(E(h[1])), h[2]] | h <- r[2]], factors(f));
rootsof(f) = [[-polcoef(h[1], 0, x), h[2]] | h <- factors(f), deg(h[1]) == 1];
galoisorder(f) = my(h = factor(f)[, 1]); if(#h == 1, polgalois(h[1])[1], poldegree(nfsplitting(radical(f))));
radical(f) = f / gcd(f, f');
near(f, r) = my(z = polroots(radical(f))); #z == #r && prod(i = 1, #z, vecmin([abs(z[i] - w[1] - I * w[2]) | w <- r]) < 2e-20);
"""


def gp(value):
    if isinstance(value, dict):
        value = list(value.values())
    if isinstance(value, (list, tuple)):
        return "[" + ",".join(map(gp, value)) + "]"
    return str(int(value) if isinstance(value, bool) else value)


def case_of(op, r, variables, args, holds, refused="0", pick=lambda result: result):
    """`refused` says when an error is the right reply."""
    if r.p:
        setup = f"T=0;G=ffgen(Mod(1,{r.p})*({r.modulus}),'a);U=G^0" if r.modulus else f"T=0;G=0;U=Mod(1,{r.p})"
    else:
        setup = f"T={r.modulus};G=Mod(a,T);U=G^0" if r.modulus else "T=0;G=0;U=1"
    setup += "".join(f";{name}=E({gp(arg)})" for name, arg in zip("AB", args))
    spelled = request(op, r, variables, *args) if variables is not None else {"op": op, "args": args}
    return spelled, (setup, holds, refused, pick)


def integers(rng):
    number = lambda: integer(rng) * integer(rng) + rng.choice([0, 0, rng.randint(-999, 999)])
    m, n, p = number(), number(), rng.choice(PRIMES)
    smooth = rng.randint(-2**20, 2**20)**rng.randint(1, 3) * rng.getrandbits(rng.randint(1, 24)) * rng.choice(PRIMES)
    pseudoprime = rng.choice([561, 2047, 3215031751, 3825123056546413051, 318665857834031151167461, p * p])
    op, args, *rest = rng.choice([
        ("gcd", [m, n], "R==gcd(A,B)"),
        ("lcm", [m, n], "R==abs(lcm(A,B))"),
        ("xgcd", [m, n], "R[1]==gcd(A,B)&&R[2]*A+R[3]*B==R[1]"),
        ("divrem", [m, n], "R==divrem(A,B)~", "B==0"),
        ("invmod", [m, abs(n) + 2], "R==lift(1/Mod(A,B))", "gcd(A,B)>1"),
        ("isprime", [rng.choice([m | 1, p + 2 * rng.randint(0, 40), pseudoprime])], "R==isprime(A)"),
        ("factor", [smooth], "R[1]==sign(A)&&R[2]==[Vec(c)|c<-Vec(factor(abs(A))~)]", "A==0"),
        ("sqrt", [m * m + rng.choice([0, 0, 1, -1])], "Set(R)==if(issquare(A,&s),Set([s,-s]),[])"),
        ("crt", [[m, abs(integer(rng)) + 1], [n, abs(integer(rng)) + 1]],
         "R==lift(chinese(Mod(A[1],A[2]),Mod(B[1],B[2])))", "(A[1]-B[1])%gcd(A[2],B[2])"),
    ])
    return case_of(op, Z, "", args, *rest)


def square_roots(rng):
    r = ring(rng, "PE")
    return case_of("sqrt", r, "", [r.element(rng)], "#Set(R)==if(A==0||2*U==0,1,2*issquare(A))&&#[s|s<-E(R),s^2!=A]==0")


def univariate(rng):
    r = ring(rng, "QQPPPPEEN")
    degree, small = 2 if r.modulus else rng.choice([2, 4, 7]), r.modulus and not r.p or rng.random() < 0.5
    f, g, h = r.poly(rng, "x", degree, small), r.poly(rng, "x", degree, small), r.sum(rng, "x", 3, 3, small)
    shared = [f"{f}*{h}", f"{g}*{h}"]
    op, args, *rest = rng.choice([
        ("expand", [f"{f}*{g}-{h}"], "E(R)==A"),
        ("gcd", shared, "E(R)==lowest(A,B)"),
        ("lcm", shared, "E(R)*lowest(A,B)==monic(A*B)"),
        ("xgcd", shared, "R=E(R);R[1]==lowest(A,B)&&R[2]*A+R[3]*B==R[1]"),
        ("divrem", [f, g], "R=E(R);R[1]*B+R[2]==A&&deg(R[2])<deg(B)", "B==0"),
        ("invmod", [f, f"{h}*x+1+x^5"], "deg(E(R))<deg(B)&&(E(R)*A-1)%B==0", "deg(lowest(A,B))>0"),
        ("resultant", [f, g], "E(R)==if(A==0||B==0,0,polresultant(P(A),P(B)))"),
        ("discriminant", [f], "E(R)-if(deg(A)<1,0,poldisc(A))==0", "A==0"),
        ("compose", [f, h], "E(R)==subst(A,x,B)"),
        ("evaluate", [f, r.element(rng)], "E(if(type(R)==\"t_VEC\",R[1],R))==subst(A,x,B)"),
        ("factor", [f], "factored(A,R)", "A==0"),
        ("factor", shared[:1], "factored(A,R)", "A==0"),
        ("irreducible", [h], "R==(deg(A)>0&&[f[2]|f<-factors(A)]==[1])"),
        ("squarefree", [f], "h=factors(A);same([[monic(E(u[1])),u[2]]|u<-R[2]],[[vecprod([u[1]|u<-h,u[2]==k]),k]|k<-Set([u[2]|u<-h])])", "A==0"),
        ("pseudodivrem", [f, h], "R=E(R);R[1]*B+R[2]==A*pollead(P(B))^max(deg(A)-deg(B)+1,0)&&deg(R[2])<deg(B)", "B==0"),
        ("roots", [f], "same([[E(r[1]),r[2]]|r<-R],rootsof(A))", "A==0"),
    ])
    return case_of(op, r, "x", args, *rest)


def matrices(rng):
    r, n, k = ring(rng, "QQPPPEN"), rng.randint(1, 5), rng.randint(1, 5)
    if r.p and not r.modulus and rng.random() < 0.02:
        n, k = rng.randint(6, 36), rng.randint(6, 36)
    op, shapes, *rest = rng.choice([
        ("det", [(n, n)], "E(R)-matdet(M(A))==0"),
        ("charpoly", [(n, n)], "E(R)==charpoly(M(A))"),
        ("matminpoly", [(n, n)], "m=M(A);d=matrank(Mat([concat(Vec(m^i*U))|i<-[0..#m]]));R=E(R);deg(R)==d&&pollead(R)==1&&subst(R,x,m)==0"),
        ("eigen", [(n, n)], "m=M(A);same([[E(e[1]),e[2]]|e<-R],rootsof(charpoly(m)))&&"
         "prod(i=1,#R,my(s=m-E(R[i][1]));#R[i][3]==#matker(s)&&s*M(E(R[i][3]))~==0)"),
        ("inverse", [(n, n)], "M(E(R))*M(A)==matid(#A)", "matdet(M(A))==0"),
        ("rank", [(n, k)], "R==matrank(M(A))"),
        ("matmul", [(n, k), (k, n)], "M(E(R))==M(A)*M(B)"),
        ("rref", [(n, k)], "m=M(E(R));r=matrank(M(A));c=matindexrank(m)[2];#c==r&&matrank(matconcat([m;M(A)]))==r&&prod(j=1,r,m[,c[j]]==matid(#A)[,j])"),
        ("nullspace", [(n, k)], "#R==#matker(M(A))&&(#R==0||(M(A)*M(E(R))~==0&&matrank(M(E(R)))==#R))"),
        ("linsolve", [(n, k)], "M(A)*E(R[1])~==B~&&#R[2]==#matker(M(A))", "matrank(concat(M(A),B~))>matrank(M(A))"),
    ])
    args = [r.matrix(rng, *shape) for shape in shapes] + (r.matrix(rng, 1, n) if op == "linsolve" else [])
    return case_of(op, r, "", args, *rest)


def numbers(rng):
    f, field, n = Z.poly(rng, "x", 4, rng.random() < 0.7), ring(rng, "N"), rng.randint(2, 7)
    degree = rng.choice([n, n, n, rng.randint(8, 11)])
    # PARI takes the splitting field of a reducible one, which must be small.
    constant = rng.choice([-6, -3, -2, 2, 3, 5]) if degree > 5 else rng.randint(-7, 7)
    step, scale = rng.choice([d for d in range(1, degree + 1) if degree % d == 0]), abs(constant) if degree > 5 else 1
    sparse = f"{1 if degree > 5 else rng.choice([1, 1, 1, 2])}*x^{degree}+({constant})"
    sparse += "".join(f"+({scale * rng.randint(-7, 7)})*x^{i}" for i in range(step, degree, step))
    radicals = "+".join(f"({rng.randint(-2, 2)})*{rng.randint(1, 12)}^(1/{rng.randint(2, 3)})" for _ in range(2))
    fraction, p = Q.element(rng), rng.choice(PRIMES[:10])
    cycle = lambda: rng.sample(range(1, 8), rng.randint(2, 5))
    cycles = [cycle() for _ in range(rng.randint(1, 3))]
    images = [[c[(c.index(i) + 1) % len(c)] if i in c else i for i in range(1, 8)] for c in cycles]
    if rng.random() < 0.01:
        closure = f"s=[Vecsmall([1..7])];g=[Vecsmall(v)|v<-{images}];until(#s==k,k=#s;s=Set(concat(s,concat([[u*v|u<-s]|v<-g]))));R==#s"
        return {"op": "group", "args": [[str(tuple(c)) for c in cycles]]}, ("0", closure, "0", lambda r: r["order"])
    return case_of(*rng.choice([
        ("realroots", Q, "x", [f], "R==if(deg(A)<1,0,polsturm(radical(A)))", "A==0"),
        ("isolate", Q, "x", [f], "if(deg(A)<1,#R==0,#R==polsturm(radical(A))&&prod(i=1,#R,if(R[i][1]==R[i][2],subst(A,x,R[i][1])==0,"
         "polsturm(radical(A),R[i])-(subst(A,x,R[i][1])==0)-(subst(A,x,R[i][2])==0)==1)))", "A==0"),
        ("nroots", Q, "x", [Z.poly(rng, "x", 3, True)], "if(deg(A)<1,#R==0,near(A,R))", "A==0", lambda r: [[z["re"], z["im"]] for z in r]),
        ("galois", Q, "x", [sparse], "R==galoisorder(A)", "0", lambda r: r["order"]),
        ("sturm", Q, "x", [f], "R==if(deg(A)<1,0,polsturm(radical(A)))", "A==0", lambda r: r["count"]),
        ("apart", Q, None, [f"{Z.poly(rng, 'x', 2, True)}/(x*{Z.poly(rng, 'x', 2, True)}+1)/(x-{n})^2"], "R==A"),
        ("minpoly", Q, "x", [f"{rng.choice(['cos', 'sin'])}({rng.randint(1, 30)}*Pi/{rng.randint(1, 24)})+{radicals.split('+')[0]}"],
         "polisirreducible(R)&&abs(subst(R,x,A))<1e-90*normlp(R)*(1+abs(A))^deg(R)"),
        ("norm", field, "", [field.element(rng)], "R==norm(A)"),
        ("trace", field, "", [field.element(rng)], "R==trace(A)"),
        ("minpoly", field, "x", [field.element(rng)], "monic(R)==monic(minpoly(A))"),
        ("minpoly", Q, "x", [radicals], "polisirreducible(R)&&abs(subst(R,x,A))<1e-90*normlp(R)*(1+abs(A))^deg(R)"),
        ("series", Q, None, [f"{f}/(1+x*{Q.sum(rng, 'x', 3, 3)})", n], "truncate(R)==truncate(A+O(x^B))"),
        ("padic", Q, "", [fraction, p, n], f"A==0||valuation(A-fromdigits(Vecrev(R[2]),B)*B^R[1],B)>=R[1]+#R[2]", "0",
         lambda r: [r["valuation"] or 0, r["digits"]]),
        ("padicroots", Q, "x", [Z.poly(rng, "x", 3, True), p, 12], f"R==if(deg(A)<1,0,#polrootspadic(radical(A),B,60))", "A==0", len),
        ("splitting", Q, "x", [f"x^{rng.randint(3, 4)}+{Z.sum(rng, 'x', 2, 3, True)}"],
         "R==poldegree(nfsplitting(radical(A)))", "0", lambda r: r["degree"]),
        ("contfrac", Q, "", [fraction], "R==contfrac(A)", "0", lambda r: r.replace(";", ",")),
    ]))


def long_integers(rng):
    """Sizes at which products and quotients go by transforms, and determinants by lifting."""
    number = lambda: f"({rng.choice([-3, 2, 7])}^{rng.randint(9_000, 60_000)}+({integer(rng)}))"
    a, b, c, size = number(), number(), number(), rng.randint(6, 40)
    return case_of(*rng.choice([
        ("divrem", Z, "", [f"{a}*{b}+{c}", b], "R==divrem(A,B)~"),
        ("det", Z, "", [Z.matrix(rng, size, size)], "R==matdet(M(A))"),
    ]))


def expansions(rng):
    r, n, p = ring(rng, "QPP"), rng.randint(2, 9), rng.choice(PRIMES[3:12])
    tail, m, square = f"x*{Q.sum(rng, 'x', 3, 3, True)}", rng.randint(2, 10**6), rng.randint(2, 999)
    points = [[r.element(rng), r.element(rng)] for _ in range(2)]
    top, bottom, finite = rng.randint(-999, 999), rng.randint(1, 999), ring(rng, "PE")
    if rng.random() < 0.3:
        name, f, expected = rng.choice([("exp", tail, "exp"), ("log", f"1+{tail}", "log"), ("sqrt", f"1+{tail}", "sqrt"),
                                        ("reversion", f"2*x+x*{tail}", "serreverse")])
        spelled, check = case_of("series", Q, None, [f, n], f"truncate(R)==truncate({expected}(A+O(x^B)))")
        return {**spelled, "apply": name}, check
    return case_of(*rng.choice([
        ("interpolate", r, "x", points, "E(R)==polinterpolate([A[1],B[1]],[A[2],B[2]])", "A[1]==B[1]"),
        ("content", Z, "x", [Z.poly(rng)], "abs(R)==abs(content(A))"),
        ("reconstruct", Z, None, [top * pow(bottom, -1, 2**61 - 1) % (2**61 - 1), 2**61 - 1], "R==bestappr(Mod(A,B))"),
        ("units", Z, None, [m], "g=znstar(A,1);vecprod([u[2]|u<-R])==g.no&&prod(i=1,#R,znorder(Mod(R[i][1],A))==R[i][2])&&"
         "(g.no==1||mathnf(concat(Mat([znlog(u[1],g)|u<-R]),matdiagonal(g.cyc)))==1)"),
        ("columnspace", r, "", [r.matrix(rng, n, 3)], "#R==matrank(M(A))&&(#R==0||(matrank(concat(M(A),M(E(R))~))==#R&&matrank(M(E(R)))==#R))"),
        ("ddf", finite, "x", [f"x^{n + 3}+{finite.sum(rng, 'x', 4, 4)}"], "h=factors(A);same([[E(u[1]),u[2]]|u<-R],"
         "[[vecprod([u[1]|u<-h,deg(u[1])==d]),d]|d<-Set([deg(u[1])|u<-h])])", "vecmax([u[2]|u<-factors(A)])>1"),
        ("padicsqrt", Q, None, [square, p, n], "valuation(A-(fromdigits(Vecrev(R[2]),B)*B^R[1])^2,B)>=2*R[1]+#R[2]",
         "!issquare(A+O(B^40))", lambda r: [r["valuation"] or 0, r["digits"]]),
        ("contfrac", Q, None, [f"sqrt({square})"], f"R==contfrac(sqrt({square}))[1..#R]", "0",
         lambda r: re.findall(r"\d+", r)[:40]),
        ("apart", Q, None, [f"{Q.sum(rng, 'x', 3, 3, True)}/((x+{top})^2*(x^2+x*{Q.element(rng, True)}+{bottom}))"], "R==A"),
    ]))


def towers(rng):
    """Rings that are composed at run time. PARI has each as polynomials in a and t, with residues."""
    name, setup = rng.choice([
        ("Q(t)", "G=0;U=1"), ("GF(3)(t)", "G=0;U=Mod(1,3)"), ("Z[t]", "G=0;U=1"), ("Z/12[t]", "G=0;U=Mod(1,12)"),
        ("Z[a]/(a^2+5)[t]", "G=Mod(a,a^2+5);U=G^0"), ("Q[a]/(a^2-1)[t]", "G=Mod(a,a^2-1);U=G^0"), ("GF(2)[a]/(a^3)[t]", "G=Mod(a,Mod(1,2)*a^3);U=G^0*Mod(1,2)"),
    ])
    element = lambda: Z.sum(rng, "at" if "a" in name else "t", 2, 3, True)
    n, monic = rng.randint(1, 3), f"(x^2+{element()}*x+{element()})"
    square, f = lambda: [[element() for _ in range(n)] for _ in range(n)], f"({element()}*x^3+{element()}*x+{element()})"
    op, variables, args, holds = rng.choice([
        ("expand", "x", [f"{f}*{monic}^2"], "E(R)==A"),
        ("divrem", "x", [f, monic], "R=E(R);R[1]*B+R[2]==A&&deg(R[2])<2"),
        ("compose", "x", [f, monic], "E(R)==subst(A,x,B)"),
        ("matmul", "", [square(), square()], "M(E(R))==M(A)*M(B)"),
        ("charpoly", "", [square()], "E(R)==E(charpoly(M(liftall(A)),x,3))"),
        ("det", "", [square()], "E(R)==E(matdet(M(liftall(A))))"),
    ])
    spelled, (_, *rest) = case_of(op, Ring(name), variables, args, holds)
    return spelled, (setup + "".join(f";{own}=E({gp(arg)})" for own, arg in zip("AB", args)), *rest)


def other_rings(rng):
    """Z/n with zero divisors, and the Gaussian integers."""
    n, size = rng.choice([4, 12, 26, 2**32, 2**64 - 1, 2**64, 6**30]), rng.randint(1, 5)
    residues, gaussian, m = Ring(f"Z/{n}"), Ring("Z[i]"), Z.matrix(rng, size, size)
    u, v, w = (f"({rng.randint(-999, 999)}+({rng.randint(-9, 9)})*I)" for _ in range(3))
    return case_of(*rng.choice([
        ("det", residues, "", [m], f"R==matdet(M(A))%{n}"),
        ("charpoly", residues, "", [m], f"(R-charpoly(M(A)))*Mod(1,{n})==0"),
        ("inverse", residues, "", [m], f"M(R)*M(A)%{n}==matid(#A)", f"gcd(matdet(M(A)),{n})>1"),
        ("expand", residues, "x", [Z.poly(rng)], f"(R-A)*Mod(1,{n})==0"),
        ("gcd", gaussian, "", [f"{u}*{w}", f"{v}*{w}"], "R=subst(R,'i,I);R==gcd(A,B)||(R/gcd(A,B))^4==1"),
    ]))


def classroom(rng):
    """The algorithms that `--algorithm` chooses."""
    f, g, h = (f"(x^{rng.randint(1, 3)}*{rng.randint(1, 3)}*x+{Z.sum(rng, 'x', 1, 3, True)})" for _ in range(3))
    size, associates = rng.randint(1, 4), "monic(R)==lowest(A,B)"
    algorithms, *rest = rng.choice([
        (["euclid", "monic"], "gcd", Q, "x", [f"{f}*{h}", f"{g}*{h}"], associates),
        (["pseudo", "primitive", "subresultant", "big-prime", "small-primes"], "gcd", Z, "x", [f"{f}*{h}", f"{g}*{h}"], associates),
        (["zassenhaus", "big-prime", "lll-padic"], "factor", Z, "x", [f"{f}*{h}"], "factored(A,R)"),
        (["berlekamp"], "factor", Ring("GF(5)", 5), "x", [f"{f}*{g}*{h}"], "factored(A,R)"),
        (["small-primes", "big-prime"], "det", Z, "", [Z.matrix(rng, size, size)], "R==matdet(M(A))"),
        (["sylvester"], "resultant", Z, "x", [f, g], "R==polresultant(A,B)"),
    ])
    spelled, check = case_of(*rest)
    return {**spelled, "algorithm": rng.choice(algorithms)}, check


def case(rng):
    kinds = {integers: 15, square_roots: 2, univariate: 42, matrices: 24, numbers: 11, other_rings: 3, towers: 6, classroom: 3,
             expansions: 8, long_integers: 0.3}
    return rng.choices(list(kinds), kinds.values())[0](rng)


def judge(checks, replies):
    lines = [PRELUDE]
    for i, ((setup, holds, refused, pick), reply) in enumerate(zip(checks, replies)):
        test = f"R={gp(pick(reply['result']))};{holds}" if "result" in reply else refused
        lines.append(f"{setup};if(if(1,{test}),print({i}));")
    run = subprocess.run(["gp", "-qf", "-s", "200M"], input="\n".join(lines) + "\n", capture_output=True, text=True)
    passed = set(run.stdout.split())
    return [str(i) in passed for i in range(len(checks))]
