use ringtower::ideal::{Certainty, Ideal};
use ringtower::mpoly::Order;
use ringtower::prelude::*;
use ringtower::{Error, Monitor};

use crate::common::P64;
use crate::{Context, cyclic, list, ring};

fn same_set<F: Field>(found: &[Ideal<F>], expected: &[Ideal<F>]) -> bool {
    found.len() == expected.len() && expected.iter().all(|ideal| found.contains(ideal))
}

/// `associated` has all the associated primes. Everything else follows from them.
fn check<F: Field + FactorsPolynomials>(generators: &str, associated: &str, ring: &Context<F>) {
    let read = |text| Ideal::<F>::new(&list(text, ring)).unwrap();
    let meet =
        |ideals: &[Ideal<F>]| ideals.iter().fold(read("1"), |a, b| a.intersection(b).unwrap());
    let (ideal, associated) = (read(generators), associated.split_terminator('|').map(read));
    let associated: Vec<_> = associated.collect();
    let is_minimal = |p: &Ideal<F>| associated.iter().all(|q| q == p || !p.includes(q).unwrap());
    let minimal: Vec<_> = associated.iter().filter(|p| is_minimal(p)).cloned().collect();
    assert!(same_set(&ideal.minimal_primes().unwrap(), &minimal), "{generators}");
    assert_eq!(ideal.radical().unwrap(), meet(&minimal), "{generators}");
    let parts = ideal.primary_decomposition().unwrap();
    let (primaries, primes): (Vec<_>, Vec<_>) =
        parts.iter().map(|part| (part.primary().clone(), part.prime().clone())).unzip();
    assert!(same_set(&primes, &associated), "{generators}");
    assert_eq!(meet(&primaries), ideal, "{generators}");
    for part in &parts {
        assert_eq!(part.is_embedded(), !is_minimal(part.prime()));
        assert!(part.primary().is_primary().unwrap() && part.prime().is_prime().unwrap());
        assert_eq!(part.primary().radical().unwrap(), *part.prime());
    }
    let is_prime = associated == [ideal.clone()];
    assert_eq!(
        [ideal.is_primary(), ideal.is_prime(), ideal.is_maximal()].map(Result::unwrap),
        [associated.len() == 1, is_prime, is_prime && ideal.dimension() == Ok(Some(0))]
    );
}

fn check_in(p: u64, generators: &str, associated: &str, order: Order) {
    match Fp::field(p) {
        Ok(field) => check::<Fp>(generators, associated, &ring(field, 3, order)),
        Err(_) => check::<Rational>(generators, associated, &ring((), 3, order)),
    }
}

#[test]
fn associated_primes_agree_with_singular() {
    for line in include_str!("../data/associated_primes.txt").lines().skip(1) {
        let [p, generators, associated] = line.split(';').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        check_in(p.parse().unwrap(), generators, associated, Order::GREVLEX);
    }
}

#[test]
fn the_extremes_and_the_classics() {
    for p in [0, 2, 3, P64] {
        for (generators, associated) in [
            ("0", "0"),
            ("1", ""),
            ("x, y, z", "x, y, z"),
            ("x^2, x*y", "x|x, y"),
            ("x^7, y^5, z^9", "x, y, z"),
            ("y - x^2, z - x^3", "y - x^2, z - x^3"),
            // The square of a prime that is not primary.
            (
                "(x*z - y^2)^2, (x*z - y^2)*(x^3 - y*z), (x*z - y^2)*(x^2*y - z^2), (x^3 - y*z)^2, \
              (x^3 - y*z)*(x^2*y - z^2), (x^2*y - z^2)^2",
                "x*z - y^2, x^3 - y*z, x^2*y - z^2|x, y, z",
            ),
        ] {
            check_in(p, generators, associated, Order::LEX);
        }
    }
}

#[test]
fn conjugate_points_and_inseparable_components() {
    // Each variable has an irreducible minimal polynomial.
    check_in(0, "x^2 - 2, y^2 - 2, z", "x - y, y^2 - 2, z|x + y, y^2 - 2, z", Order::GREVLEX);
    check_in(0, "x^2 - z, y^2 - z^3", "x^2 - z, y - x^3|x^2 - z, y + x^3", Order::GREVLEX);
    let points = "x + y, y^2 + y + 1, z|x + y + 1, y^2 + y + 1, z";
    check_in(2, "x^2 + x + 1, y^2 + y + 1, z", points, Order::GREVLEX);
    check_in(2, "x^2 + z, y^2 + z^3", "x^2 + z, y + x^3", Order::GREVLEX);
    check_in(3, "x^3 - z, y^3 - z - 1", "x^3 - z, y - x - 1", Order::GREVLEX);
}

#[test]
fn the_points_of_cyclic_five_are_shared_among_its_primes() {
    let ideal = Ideal::<Rational>::new(&cyclic(&ring((), 5, Order::GREVLEX))).unwrap();
    let primes = ideal.minimal_primes().unwrap();
    assert_eq!(primes.len(), 20);
    assert_eq!(primes.iter().map(|p| p.degree().unwrap()).sum::<Integer>(), Integer::from(70));
}

#[test]
fn a_proof_is_inherited_and_a_monitor_cancels() {
    let (generators, monitor) =
        (list("x^3 - y*z, y^2 - x*z", &ring((), 3, Order::LEX)), Monitor::new());
    let ideal = Ideal::<Rational>::new_with(&generators, Certainty::Proved, &monitor).unwrap();
    assert!(ideal.minimal_primes().unwrap().iter().all(|p| p.certainty() == Certainty::Proved));
    monitor.cancel();
    assert_eq!(ideal.primary_decomposition_with(&monitor), Err(Error::Cancelled));
}
