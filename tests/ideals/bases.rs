use ringtower::ideal::involutive::{
    self, Division, Janet, MaxDegree, PommaretLeft, PommaretRight, Thomas,
};
use ringtower::ideal::{
    Certainty, Ideal, basis_with_cofactors, buchberger, is_groebner_basis, minimal_basis, syzygies,
};
use ringtower::kernel::{Level, limit_level};
use ringtower::mpoly::Order;
use ringtower::prelude::*;
use ringtower::{Error, Monitor};

use crate::common::P64;
use crate::{Context, cyclic, katsura, list, ring};

fn combination<R: CommutativeRing>(cofactors: &[MPoly<R>], generators: &[MPoly<R>]) -> MPoly<R> {
    cofactors.iter().zip(generators).map(|(c, g)| c * g).reduce(|a, b| a + b).unwrap()
}

fn check_stored<F: Field>(generators: &str, expected: &str, ring: &Context<F>) {
    let (generators, mut expected) = (list::<F>(generators, ring), list::<F>(expected, ring));
    expected.retain(|f| !f.is_zero());
    expected.sort_by(|f, g| {
        ring.1.order().compare(&f.leading_monomial().unwrap(), &g.leading_monomial().unwrap())
    });
    assert_eq!(Ideal::new(&generators).unwrap().basis(), expected, "{generators:?}");
    let proved = Ideal::new_with(&generators, Certainty::Proved, &Monitor::new()).unwrap();
    assert_eq!((proved.basis(), proved.certainty()), (&expected[..], Certainty::Proved));
    assert_eq!(buchberger(&generators, &Monitor::new()).unwrap(), expected);
    assert!(is_groebner_basis(&expected).unwrap());
}

#[test]
fn bases_agree_with_singular_in_every_order() {
    for line in include_str!("../data/groebner_bases.txt").lines().skip(1) {
        let [p, order, generators, expected] = line.split(';').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let order = match order {
            "lex" => Order::LEX,
            "grlex" => Order::GRLEX,
            "grevlex" => Order::GREVLEX,
            "weighted" => Order::weighted(&[3, 1, 2]).unwrap(),
            _ => Order::block(&[(1, Order::GREVLEX), (2, Order::GREVLEX)]).unwrap(),
        };
        match p.parse().map(Fp::field) {
            Ok(Ok(field)) => check_stored::<Fp>(generators, expected, &ring(field, 3, order)),
            Ok(Err(_)) => check_stored::<Rational>(generators, expected, &ring((), 3, order)),
            Err(_) => {
                // Singular reduces tails over Z in another way, so compare the leading terms.
                let [generators, expected] = [generators, expected]
                    .map(|text| list::<Integer>(text, &ring((), 3, order.clone())));
                let (ideal, expected) =
                    (Ideal::new(&generators).unwrap(), minimal_basis(&expected).unwrap());
                let lead =
                    |f: &MPoly<Integer>| (f.leading_monomial(), f.leading_coefficient().cloned());
                assert!(ideal.basis().iter().map(lead).eq(expected.iter().map(lead)), "{line}");
                assert_eq!(Ideal::new(&expected).unwrap(), ideal);
                assert!(is_groebner_basis(ideal.basis()).unwrap());
            }
        }
    }
}

#[test]
fn f4_agrees_with_buchberger_at_every_level() {
    for p in [2, 3, 65521, 65537, (1 << 31) - 1, (1 << 32) - 5, P64] {
        let ring = ring(Fp::field(p).unwrap(), 6, Order::GREVLEX);
        for generators in [cyclic::<Fp>(&ring), katsura(&ring)] {
            let expected = buchberger(&generators, &Monitor::new()).unwrap();
            for level in [Level::Portable, Level::Avx2, Level::Avx512] {
                limit_level(level);
                assert_eq!(Ideal::new(&generators).unwrap().basis(), expected);
            }
        }
    }
    let field = Extension::field(crate::common::parse::<Poly<Z<3>>>("x^2 + 1")).unwrap();
    let generators = list::<Extension<Z<3>>>(
        "x^2 + a*y*z, x*y + z + a, 0, y^3 + x, y^3 + x",
        &ring(field, 3, Order::LEX),
    );
    assert_eq!(
        Ideal::new(&generators).unwrap().basis(),
        buchberger(&generators, &Monitor::new()).unwrap()
    );
}

#[test]
fn many_primes_give_the_proved_basis() {
    let (graded, lex) = (ring((), 5, Order::GREVLEX), ring((), 5, Order::LEX));
    let curve = |ring| katsura::<Rational>(ring)[1..].to_vec();
    for generators in
        [cyclic(&graded), katsura(&graded), cyclic(&lex), katsura(&lex), curve(&graded)]
    {
        let probable = Ideal::<Rational>::new(&generators).unwrap();
        let proved = Ideal::new_with(&generators, Certainty::Proved, &Monitor::new()).unwrap();
        assert_eq!((proved.certainty(), &proved), (Certainty::Proved, &probable));
        assert!(generators.iter().all(|f| probable.contains(f).unwrap()));
    }
    assert_eq!(Ideal::<Rational>::new(&katsura(&lex)).unwrap().certainty(), Certainty::Probable);
    // Modulo each of the largest primes, the first two generators are equal.
    let primes = ((1 << 31) - 3000..1u64 << 31).filter(|&n| Fp::field(n).is_ok());
    let unlucky: Integer = primes.map(Integer::from).product();
    let generators = list::<Rational>(
        &format!("x^2 + y + 1, x^2 + (1 + {unlucky})*y + 1 + {unlucky}*z, z^2 - x"),
        &graded,
    );
    assert_eq!(
        Ideal::new(&generators).unwrap().basis(),
        buchberger(&generators, &Monitor::new()).unwrap()
    );
}

#[test]
fn differences_of_monomials_are_proved_by_one_prime() {
    let text = "x^5 - y^2*z*w, y^4 - x*z^2, z^4 - x^2*w^3, x*y*z - w^2, x^3*y^3 - z^5";
    for order in [Order::GREVLEX, Order::LEX] {
        for extra in ["", ", x^9*w^9", ", x^2*y^7 - 1", ", 3*y^6 - 3*w^5", ", x^2*y^7 + 1"] {
            let generators = list::<Rational>(&[text, extra].concat(), &ring((), 4, order.clone()));
            let ideal = Ideal::new(&generators).unwrap();
            assert_eq!(ideal.basis(), buchberger(&generators, &Monitor::new()).unwrap());
            // A change of order is lifted from primes, whatever the basis.
            let is_lifted = extra.contains('+') || order == Order::LEX;
            assert!(ideal.certainty() == Certainty::Proved || is_lifted);
        }
    }
}

#[test]
fn degenerate_generators() {
    let ring = ring(Fp::field(2).unwrap(), 3, Order::GREVLEX);
    let basis = |text| Ideal::<Fp>::new(&list(text, &ring)).unwrap().to_string();
    assert_eq!(
        [basis("0, 0"), basis("x^2 + 1, x*y, y*z + 1"), basis("1, x"), basis("x, x, 0")],
        ["[0]", "[1]", "[1]", "[x]"]
    );
    assert_eq!(basis("x^100000 + y, y^70000*x + x"), "[y^70001 + y, x*y^70000 + x, x^100000 + y]");
    assert!(Ideal::<Fp>::new(&[]).is_err());
    let monitor = Monitor::new();
    monitor.cancel();
    assert_eq!(
        Ideal::<Fp>::new_with(&cyclic(&ring), Certainty::Probable, &monitor),
        Err(Error::Cancelled)
    );
    let rational = crate::ring((), 3, Order::GREVLEX);
    assert!(
        !is_groebner_basis(&list::<Rational>(
            "x^3*y*z-x*z^2, x*y^2*z-x*y*z, x^2*y^2-z^2",
            &rational
        ))
        .unwrap()
    );
    let almost = "x^3*y*z-x*z^2, x*y^2*z-x*y*z, x^2*y^2-z^2, x^2*y*z-z^3, x*z^3-x*z^2, y*z^3-z^3, x*y*z^2-x*z^2, z^4-x^2*z^2, x^3*z^2-x*z^2";
    assert!(!is_groebner_basis(&list::<Rational>(almost, &rational)).unwrap());
    assert!(!is_groebner_basis(&list::<Integer>("2*x, 3*y", &rational)).unwrap());
}

fn check_cofactors<R: EuclideanDomain>(generators: &[MPoly<R>]) {
    let (ideal, monitor) = (Ideal::new(generators).unwrap(), Monitor::new());
    let basis = basis_with_cofactors(generators, &monitor).unwrap();
    assert!(basis.iter().map(|(g, _)| g).eq(ideal.basis()));
    for (g, cofactors) in &basis {
        assert_eq!(combination(cofactors, generators), *g);
        assert_eq!(combination(&ideal.certificate(g).unwrap().unwrap(), generators), *g);
    }
    assert_eq!(ideal.certificate(&MPoly::one_in(&generators[0].context())), Ok(None));
    let relations = syzygies(generators, &monitor).unwrap();
    assert!(relations.iter().all(|relation| combination(relation, generators).is_zero()));
    let mut koszul = vec![MPoly::zero_in(&generators[0].context()); generators.len()];
    (koszul[0], koszul[1]) = (generators[1].clone(), -&generators[0]);
    assert!(
        ringtower::ideal::Submodule::new(&relations, Default::default())
            .unwrap()
            .contains(&koszul)
            .unwrap()
    );
}

#[test]
fn cofactors_and_syzygies() {
    check_cofactors::<Rational>(&cyclic(&ring((), 4, Order::GREVLEX)));
    check_cofactors::<Integer>(&list("4*x*y + 2, 6*y^2 - x, 0", &ring((), 2, Order::LEX)));
}

#[test]
fn involutive_bases() {
    let ring = ring((), 3, Order::GREVLEX);
    let set = [vec![5, 0, 0], vec![3, 2, 0], vec![1, 1, 1]];
    let names = |division: &dyn Division| {
        let row = |flags: Vec<bool>| {
            "xyz".chars().zip(flags).filter(|(_, flag)| *flag).map(|(name, _)| name).collect()
        };
        division.multiplicative(&set).into_iter().map(row).collect::<Vec<String>>().join(" ")
    };
    let divisions: [&dyn Division; 5] =
        [&PommaretRight, &PommaretLeft, &MaxDegree, &Janet, &Thomas];
    assert_eq!(divisions.map(names), ["xyz yz z", "x x x", "x x xyz", "xyz yz yz", "x y z"]);
    let monomials = Ideal::<Rational>::new(&list("x^2*y, x*z, y^2, y*z, z^2", &ring)).unwrap();
    assert_eq!(
        monomials.involutive_basis(&Janet).unwrap(),
        list("z^2, y*z, x*z, y^2, x*y*z, x^2*z, x*y^2, x^2*y", &ring)
    );
    assert_eq!(monomials.involutive_basis(&Thomas).unwrap().len(), 21);
    assert!(matches!(monomials.involutive_basis(&PommaretRight), Err(Error::Undefined(_))));
    assert!(
        involutive::is_involutive(
            &monomials.involutive_basis(&PommaretLeft).unwrap(),
            &PommaretLeft
        )
        .unwrap()
    );
    assert!(!involutive::is_involutive(monomials.basis(), &Janet).unwrap());
    let (ideal, f) =
        (Ideal::<Rational>::new(&cyclic(&ring)).unwrap(), &list("(x + 2*y - z)^5", &ring)[0]);
    for division in divisions {
        let basis = ideal.involutive_basis(division).unwrap();
        assert!(involutive::is_involutive(&basis, division).unwrap());
        assert_eq!(involutive::normal_form(f, &basis, division), ideal.normal_form(f));
    }
}
