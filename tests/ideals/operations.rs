use ringtower::ideal::{Coset, Ideal, MonomialIdeal, Solutions};
use ringtower::mpoly::{Order, Vars};
use ringtower::prelude::*;
use ringtower::{Error, laws};

use crate::common::{Random, parse_in};
use crate::{cyclic, katsura, list, ring};

fn ideal(text: &str) -> Ideal<Rational> {
    Ideal::new(&list(text, &ring((), 3, Order::LEX))).unwrap()
}

#[test]
fn the_algebra_of_ideals() {
    let (line, point) = (ideal("x - y, z"), ideal("x - 1, y, z - 2"));
    let union = line.intersection(&point).unwrap();
    assert_eq!(union, line.product(&point).unwrap());
    assert!(
        line.sum(&point).unwrap().is_whole()
            && line.includes(&union).unwrap()
            && !union.includes(&line).unwrap()
    );
    assert_eq!(union.quotient(&line).unwrap(), point);
    let thick = line.product(&union).unwrap();
    assert_eq!(
        (thick.quotient(&line).unwrap(), thick.saturation(&line).unwrap()),
        (union.clone(), point)
    );
    assert!(union.basis().iter().all(|f| thick.radical_contains(f).unwrap()));
    assert!(!thick.radical_contains(&line.basis()[0]).unwrap());
    assert!(line.quotient(&ideal("0")).unwrap().is_whole());
    assert_eq!(line.intersection(&ideal("0")).unwrap(), ideal("0"));
    assert_eq!(
        ideal("y - x^2 + 1, z - x^3 + x").eliminate(&[0]).unwrap(),
        ideal("z^2 - y^3 - y^2")
    );
    assert_eq!(
        ideal("x^2+y+z-1, x+y^2+z-1, x+y+z^2-1").eliminate(&[0, 1]).unwrap(),
        ideal("z^6-4*z^4+4*z^3-z^2")
    );
    assert!(line.eliminate(&[3]).is_err());
    let over_z = |text| Ideal::<Integer>::new(&list(text, &ring((), 1, Order::LEX))).unwrap();
    assert_eq!(over_z("4, x").intersection(&over_z("6")).unwrap(), over_z("12, 6*x"));
}

#[test]
fn dimension_and_degree() {
    let invariants = |ideal: Ideal<Rational>| {
        (ideal.dimension().unwrap(), ideal.degree().unwrap().to_u64().unwrap())
    };
    assert_eq!(invariants(ideal("y - x^2, z - x^3")), (Some(1), 3));
    assert_eq!([invariants(ideal("0")), invariants(ideal("1"))], [(Some(3), 1), (None, 0)]);
    assert_eq!(
        invariants(Ideal::new(&cyclic(&ring((), 5, Order::GREVLEX))).unwrap()),
        (Some(0), 70)
    );
    assert_eq!(
        Ideal::<Rational>::new(&cyclic(&ring((), 4, Order::LEX))).unwrap().solutions(),
        Ok(Solutions::Infinite(1))
    );
}

#[test]
fn monomial_ideals_against_counting() {
    let random = &mut Random::new(1);
    let cube: Vec<Vec<u32>> = (0..1000).map(|k| vec![k % 10, k / 10 % 10, k / 100]).collect();
    for size in 0..20 {
        let [a, b] = [size, 2].map(|size| {
            MonomialIdeal::new(
                3,
                (0..size).map(|_| (0..3).map(|_| random.below(5) as u32).collect()).collect(),
            )
            .unwrap()
        });
        let count = |degree| {
            cube.iter().filter(|u| u.iter().sum::<u32>() == degree && !a.contains(u)).count().into()
        };
        assert_eq!(
            a.hilbert_series().unwrap().expansion(10),
            (0..10).map(count).collect::<Vec<Integer>>()
        );
        let (meet, quotient) = (a.intersection(&b).unwrap(), a.quotient(&b).unwrap());
        for u in &cube {
            assert_eq!(meet.contains(u), a.contains(u) && b.contains(u));
            assert_eq!(
                quotient.contains(u),
                b.generators().iter().all(|v| a.contains(&[u[0] + v[0], u[1] + v[1], u[2] + v[2]]))
            );
        }
    }
    assert_eq!(ideal("x^2, y^3, z, x*y").leading_ideal().standard_monomials().unwrap().len(), 4);
}

#[test]
fn the_quotient_is_a_ring() {
    let context = ideal("x^2, y^2 - 2, z - x*y").into();
    let samples =
        ["0", "1", "x", "y + x", "z - 3"].map(|text| parse_in::<Coset<Rational>>(text, &context));
    laws::commutative_ring(&samples).unwrap();
    assert_eq!(samples.each_ref().map(|a| a.is_unit()), [false, true, false, true, true]);
    assert!(samples[2].is_nilpotent() && !samples[3].is_nilpotent());
}

/// The parametrised points satisfy the system, and are as many as expected.
pub fn check_representation<F: Field>(ideal: &Ideal<F>, distinct: usize) {
    let found = ideal.univariate_representation().unwrap();
    assert_eq!(found.eliminant().degree(), Some(distinct));
    let residues = Quotient::ring(found.eliminant().clone()).unwrap();
    let inverse = Quotient::new(found.denominator(), &residues).inverse().unwrap();
    let point: Vec<_> =
        found.numerators().iter().map(|f| Quotient::new(f.clone(), &residues) * &inverse).collect();
    for f in ideal.generators() {
        assert!(
            f.evaluate_in(&point, |c| Quotient::new(Poly::constant(c.clone()), &residues))
                .unwrap()
                .is_zero()
        );
    }
}

#[test]
fn solving() {
    let system = ideal("x^2+y+z-1, x+y^2+z-1, x+y+z^2-1");
    assert_eq!(system.solutions(), Ok(Solutions::Finite(8.into())));
    check_representation(&system, 5);
    assert_eq!(format!("{:?}", system.points().unwrap()), "[[0, 0, 1], [0, 1, 0], [1, 0, 0]]");
    check_representation::<Rational>(
        &Ideal::new(&katsura(&ring((), 5, Order::GREVLEX))).unwrap(),
        16,
    );
    check_representation::<Fp>(
        &Ideal::new(&cyclic(&ring(Fp::field(65521).unwrap(), 5, Order::GREVLEX))).unwrap(),
        70,
    );
    check_representation(&ideal("x^2, y^2, z^2, x*y"), 1);
    assert_eq!(
        (ideal("x, x - 1").solutions(), ideal("x, x - 1").points()),
        (Ok(Solutions::Empty), Ok(vec![]))
    );
    assert!(matches!(ideal("x, y").points(), Err(Error::Undefined(_))));
    let bits = Ideal::<Fp>::new(&list(
        "x^2 + x, y^2 + y, z^2 + z, x*y + z",
        &ring(Fp::field(2).unwrap(), 3, Order::LEX),
    ))
    .unwrap();
    assert_eq!(
        format!("{:?}", bits.points().unwrap()),
        "[[0, 0, 0], [0, 1, 0], [1, 0, 0], [1, 1, 1]]"
    );
    assert!(matches!(bits.univariate_representation(), Err(Error::Unsupported(_))));
}

#[test]
fn a_linear_system_is_read_off_its_basis() {
    type Function = Fraction<Poly<Rational>>;
    let t = Function::from(Poly::x());
    let [x, y, z] = MPoly::<Function, Vars<3>>::generators();
    let constant = |c: &Function| MPoly::constant_in(c.clone(), &());
    let ideal = Ideal::new(&[&x * constant(&t) + &y - MPoly::one(), &x - &y, z]).unwrap();
    let value = (t + Function::one()).inverse().unwrap();
    let point = vec![value.clone(), value, Function::zero()];
    let found = ideal.univariate_representation().unwrap();
    assert_eq!((found.form(), found.eliminant()), (&[0, 0, 1][..], &Poly::x()));
    assert!(found.numerators().iter().map(|f| f.coefficient(0)).eq(point.clone()));
    assert_eq!(ideal.points().unwrap(), [point]);
}
