use ringtower::mpoly::Vars;
use ringtower::prelude::*;

use crate::common::{P30, P64, Random, parse, parse_in};
use crate::{ring, sparse};

/// `a` and `a * b + 1` are coprime, so the gcd of their multiples by `g` is known.
fn check<R: GcdDomain>(base: R::Context, count: usize, size: (usize, usize, usize), rounds: u64) {
    let ring = ring(base, count);
    for seed in 0..rounds {
        let random = &mut Random::new(seed);
        let [g, a, b] = [size, size, (2, 1, 3)].map(|size| sparse::<R>(random, size, &ring));
        let b = &a * b + MPoly::one_in(&ring);
        assert_eq!((&a * &g).gcd(&(&b * &g)), g.normalized(), "{a}, {b}");
    }
}

#[test]
fn over_the_integers() {
    (1..6).for_each(|count| check::<Integer>((), count, (4, 2, 3), 40));
    check::<Integer>((), 3, (150, 3, 100), 2);
    check::<Integer>((), 12, (30, 6, 70), 2);
    check::<Rational>((), 3, (5, 3, 9), 5);
}

#[test]
fn over_finite_fields() {
    for p in [2, 3, 101, 32003, P30, P64] {
        let field = Fp::field(p).unwrap();
        (2..5).for_each(|count| check::<Fp>(field, count, (5, 3, 70), 8));
        check::<Fp>(field, 2, (60, 5, 70), 1);
        check::<Fp>(field, 10, (10, 3, 70), 1);
    }
}

/// With few powers of the minor variables, and with so many that every point of a small field counts.
#[test]
fn planes_of_high_degree() {
    for (p, terms) in [(2, 3), (1031, 3), (1031, 20), (1031, 70), (P64, 3)] {
        let ring = ring(Fp::field(p).unwrap(), 3);
        let one = MPoly::<Fp>::one_in(&ring);
        let [x, y, z] = [0, 1, 2].map(|i| MPoly::<Fp>::variable_in(i, &ring));
        for last in [&one, &z.pow(67)] {
            let term = |k: u64| x.pow(k % 4) * y.pow(k * 37 % 151) * last.pow(k % 2);
            let common = (1..=terms).map(term).fold(x.pow(5) + &one, |sum, term| sum + term);
            let (a, b) = (&common * (&x + y.pow(7) + &z), &common * (x.pow(2) - &y * &z));
            assert_eq!(a.gcd(&b), common.normalized(), "{p}, {terms}");
        }
    }
}

#[test]
fn over_other_rings() {
    check::<Gaussian>((), 3, (3, 2, 3), 10);
    check::<Gaussian>((), 4, (20, 3, 9), 2);
    type G = MPoly<Gaussian, Vars<2>>;
    let a: G = parse("(9+6*i)*x^4*y+3*x^2*y^2+(6*i-4)*x^3+2*i*x*y");
    assert_eq!(a.gcd(&parse("6*i*x^2*y^2+3*x^3*y-4*x*y+2*i*x^2")), parse("3*x^2*y+2*i*x"));
    fn common<R: GcdDomain<Context = ()>>() {
        let [g, a, b] = ["x*z^2 + y*z + x + 1", "y*z - x^2", "x*z^3 + y"].map(parse::<R>);
        assert_eq!((a * &g).gcd(&(b * &g)), g.normalized());
    }
    common::<Poly<Poly<Poly<Integer>>>>();
    common::<Poly<Fraction<MPoly<Integer, Vars<2>>>>>();
    common::<MPoly<Fraction<Poly<Integer>>, Vars<2>>>();
}

#[test]
fn contents_monomials_and_strides() {
    let ring = ring((), 4);
    for [a, b, g] in [
        ["0", "-2*x", "2*x"],
        ["x^9000*y^9000 + x^2 + y^3 + 1", "x^9000*y^8999 + x^3 + y^2", "1"],
        ["(x^50000 + y)*(x*y + 1)", "(x^49999*y^2 + 1)*(x*y + 1)", "x*y + 1"],
        ["x^500 + y^500 + z^500 + w^500 + 1", "x + y + z + w + 1", "1"],
        ["(x - 1)*(x*y + z)*(y + z^2)", "(x - 1)*(x*y + z)*(y^2 + z)", "(x - 1)*(x*y + z)"],
        ["6*x^2*y", "4*x*y^3 + 2*x^2*y", "2*x*y"],
        ["(y + z)*(x + 1)", "(y + z)*(w + 1)", "y + z"],
        ["(y + 1)*(x*y + z)*(x - 1)", "(y + 1)*(x*y + z)*(x*z - 2)*(z + 1)", "(y + 1)*(x*y + z)"],
        ["x^60000 - y^90000", "x^40000 - y^60000", "x^20000 - y^30000"],
        ["(x^9000*y + y^9001 + 1)*(x + y)", "(x^9000*y + y^9001 + 1)*x", "x^9000*y + y^9001 + 1"],
        [
            "(x + 2147483647*y + 1)*(x + y)",
            "(x + 2147483647*y + 1)*(x + 2147483648*y)",
            "x + 2147483647*y + 1",
        ],
        ["(2147483647*x*y + 1)*(x + y)", "(2147483647*x*y + 1)*(x - y)", "2147483647*x*y + 1"],
        [
            "(x + 2147483648*y + 1)*(x + y)",
            "(x + 2147483648*y + 1)*(x - y)",
            "x + 2147483648*y + 1",
        ],
    ] {
        let [a, b, g] = [a, b, g].map(|text| parse_in::<MPoly<Integer>>(text, &ring));
        assert_eq!(a.gcd(&b), g);
    }
}
