//! Finite rings and fields, against their definitions.

use ringtower::Error;
use ringtower::group::Unit;
use ringtower::prelude::*;
use ringtower::textbook::FiniteRing;

use crate::common::*;

#[test]
fn residues() {
    for n in 2..=40u64 {
        let (ring, gcd) =
            (Quotient::ring(Integer::from(n)).unwrap(), |k: u64| Integer::from(k).gcd(&n.into()));
        let class = |k: u64| Quotient::new(Integer::from(k), &ring);
        let all = FiniteRing::generated_by(&[], &ring).unwrap();
        let (units, others): (Vec<u64>, Vec<u64>) = (1..n).partition(|&k| gcd(k).is_one());
        assert!(
            units.iter().map(|&k| class(k)).eq(all.units())
                && others.iter().map(|&k| class(k)).eq(all.zero_divisors())
        );

        let ideals = all.ideals().unwrap();
        let sizes = ideals.iter().map(|ideal| (ideal.elements().len() as u64, ideal.is_maximal()));
        assert!(
            sizes.eq((1..=n).filter(|d| n % d == 0).map(|d| (d, Integer::from(n / d).is_prime())))
        );

        let order = |k: u64| (1..).find(|&e| class(k).pow(e).is_one()).unwrap();
        assert!(units.iter().all(|&k| class(k).multiplicative_order() == Ok(order(k).into())));
        assert_eq!(class(0).multiplicative_order(), Err(Error::NotInvertible));
        let least = units.iter().find(|&&k| order(k) == units.len() as u64).map(|&k| class(k));
        assert_eq!(
            Unit::primitive_root_modulo(&n.into()).ok().map(|root| root.value().clone()),
            least
        );
    }
}

#[test]
fn a_ring_with_an_ideal_that_is_not_principal() {
    let ring = Quotient::ring(parse::<Poly<Z<2>>>("x^6")).unwrap();
    let generators = ["x^2", "x^3"].map(|text| Quotient::new(parse(text), &ring));
    let cusp = FiniteRing::generated_by(&generators, &ring).unwrap();
    let ideals = cusp.ideals().unwrap();
    let maximal: Vec<_> =
        ideals.iter().filter(|ideal| ideal.is_maximal()).map(|ideal| ideal.generators()).collect();
    assert_eq!((cusp.elements().len(), &maximal[..]), (32, &[&generators[..]][..]));
    for own in ideals.iter().map(|ideal| ideal.elements()) {
        assert!(own.iter().all(|a| own.iter().all(|b| own.contains(&(a + b)))
            && generators.iter().all(|g| own.contains(&(a * g)))));
    }
    assert!(matches!(
        FiniteRing::<Integer>::generated_by(&[], &()),
        Err(Error::LimitExceeded { .. })
    ));
}

#[test]
fn irreducible_polynomials_and_subfields() {
    for (p, degree) in [(2u64, 1), (2, 6), (3, 4), (7, 2)] {
        let field = Fp::field(p).unwrap();
        let of = |d: usize| Poly::<Fp>::irreducibles(d, &field).collect::<Vec<_>>();
        assert_eq!(Poly::<Fp>::irreducible_count(degree, &field), of(degree).len().into());
        let x = Poly::<Fp>::x_in(&field);
        assert_eq!(
            Poly::product_in((1..=degree).filter(|d| degree % d == 0).flat_map(of), &field),
            x.pow(p.pow(degree as u32)) - &x
        );
    }
    assert_eq!(Poly::<Z<2>>::irreducibles(0, &()).count(), 0);
    let subfields = GF2::<12>::subfields(&());
    assert!(subfields.iter().map(|(degree, _)| *degree).eq([1, 2, 3, 4, 6, 12]));
    for (degree, g) in subfields {
        assert_eq!((g.pow(1 << degree), g.frobenius_conjugates().len()), (g, degree));
    }
}
