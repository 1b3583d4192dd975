//! Real and complex roots.

use ringtower::algebraic::{ApproximateFactorization, Ball};
use ringtower::ideal::Ideal;
use ringtower::mpoly::Vars;
use ringtower::prelude::*;
use ringtower::{Error, Monitor};

use crate::common::Random;
use crate::read;

/// Checks the intervals against Sturm's theorem, and the complex roots by Vieta's formulas.
fn check(f: &Poly<Integer>) -> usize {
    let intervals = f.isolate_real_roots().unwrap();
    assert_eq!(intervals.len(), f.sturm_count(None, None).unwrap(), "{f}");
    assert!(intervals.is_sorted_by(|a, b| a.1 <= b.0));
    let is_root = |x: &Rational| f.evaluate_in(x, |c| c.clone().into()).is_zero();
    for (low, high) in intervals.iter().take(4) {
        let inside = f.sturm_count(Some(low), Some(high)).unwrap();
        assert!(
            if low == high { is_root(low) } else { inside == 1 + usize::from(is_root(high)) },
            "{f}"
        );
    }
    let (real, roots) = (f.real_roots().unwrap(), f.complex_roots().unwrap());
    assert!(real.len() == intervals.len() && real.iter().zip(&roots).all(|(x, y)| *x.0 == y.0));
    let point = Ball::complex(&read("1/3"), &read("2/7"), 300);
    let lead = Ball::new(&f.leading_coefficient().unwrap().clone().into(), 300);
    let product =
        roots.iter().fold(lead, |p, (x, k)| p * (&point - x.enclosure(200)).pow(*k as u64));
    assert!(product.overlaps(&point.evaluate(f)) && !product.contains_zero(), "{f}");
    intervals.len()
}

#[test]
fn small_and_random() {
    for (f, count) in [
        ("7", 0),
        ("x^3", 1),
        ("x*(x - 1)*(2x - 1)*(4x + 3)^2*(x^2 - 2)", 6),
        ("x^2 + 1", 0),
        ("x^30 - 1", 2),
        ("(x^2 + 1)^9 + 2", 0),
        ("(x - 10^80)*(10^80*x - 1)*(x^2 + 1) + 1", 2),
        ("10^400*x^5 - x - 1", 1),
    ] {
        assert_eq!(check(&read(f)), count, "{f}");
    }
    let mut random = Random::new(5);
    (1..40).for_each(|degree| _ = check(&random.integer_poly(degree, 1 + degree % 7 * 9)));
    assert!(matches!(Poly::<Integer>::zero().real_roots(), Err(Error::Undefined(_))));
}

#[test]
fn wilkinson() {
    let f = Poly::from_roots(&(1..=20).map(Integer::from).collect::<Vec<_>>(), &());
    assert_eq!(check(&f), 20);
    let wider = Poly::from_roots(&(-25..60).map(Integer::from).collect::<Vec<_>>(), &());
    assert_eq!(wider.isolate_real_roots().unwrap().len(), 85);
    let perturbed = f.scale(&(Integer::ONE << 23)) - read::<Poly<_>>("x^19");
    assert_eq!(check(&perturbed), 10);
    let roots = perturbed.complex_roots().unwrap();
    assert_eq!(format!("{:.6}", roots[9].0.to_places(6)), "20.846908");
    assert_eq!(format!("{:.6}", roots[19].0.to_places(6)), "19.502439 + 1.940330*i");
}

#[test]
fn clusters() {
    assert_eq!(check(&read("x^40 - 2*(101x - 1)^2")), 4);
    assert_eq!(check(&read("x^20 + 2*(101x - 1)^2")), 0);
    assert_eq!(check(&read("x^24 - (127x - 1)^4")), 4);
    assert_eq!(check(&read("(3x - 1)*(10^50*(3x - 1)^2 - 1)*(10^90*(3x - 1)^2 - 2)")), 5);
    assert_eq!(check(&read("10^60*(3x - 1)^5 - 1")), 1);
    assert_eq!(
        read::<Poly<Integer>>("x^300 - 2*(101x - 1)^2").isolate_real_roots().unwrap().len(),
        4
    );
}

#[test]
fn many_digits() {
    let root = read::<Poly<Integer>>("x^2 - 2").real_roots().unwrap().remove(1).0;
    let (low, high) = root.to_places(3000).real_bounds();
    assert!(low.square() < 2.into() && high.square() > 2.into() && high - low < read("10^-3000"));

    let f = read("3*(x^4 + 1)*(x - 2)^2");
    let real = ApproximateFactorization::over_reals(&f, 4, &Monitor::new()).unwrap();
    assert_eq!(
        real.to_string(),
        "3*(x - 2.0000)^2*(x^2 + 1.4142*x + 1.0000)*(x^2 - 1.4142*x + 1.0000)"
    );
    let complex =
        ApproximateFactorization::over_complexes(&read("x^2 - 2x + 3"), 2, &Monitor::new());
    assert_eq!(complex.unwrap().to_string(), "(x - 1.00 + 1.41*i)*(x - 1.00 - 1.41*i)");
}

#[test]
fn systems() {
    type P = MPoly<Rational, Vars<3>>;
    let equations = ["x^2 + y^2 + z^2 - 4", "x*y - z", "x^2 - y - 1"].map(read::<P>);
    let system = Ideal::new(&equations).unwrap().univariate_representation().unwrap();
    let (real, all) = (
        system.real_points(&Monitor::new()).unwrap(),
        system.complex_points(&Monitor::new()).unwrap(),
    );
    // With y = x^2 - 1, the square of x is the one real root of u^3 - u^2 - 3, which is positive.
    assert_eq!((real.len(), all.len(), all.iter().filter(|p| p.is_real()).count()), (2, 6, 2));
    for point in all {
        let ([x, y, z], exact) =
            (<[Ball; 3]>::try_from(point.to_places(40)).unwrap(), point.coordinates());
        assert!((&x * &y).overlaps(&z) && z.radius() < read("10^-40"));
        assert_eq!(*exact[0].minimal_polynomial(), read("x^6 - x^4 - 3"));
        assert!(exact[1].enclosure(100).overlaps(&y));
    }
}
