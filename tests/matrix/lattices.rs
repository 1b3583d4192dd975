//! LLL, against Gram-Schmidt over the rationals.

use ringtower::lattice::Lll;
use ringtower::prelude::*;
use ringtower::{Error, Monitor};

use crate::common::Random;
use crate::{integers, matrix};

fn is_reduced_by_definition(basis: &Matrix<Integer>) -> bool {
    let dot = |a: &[Rational], b: &[Rational]| Rational::dot(a, b, &());
    let [half, delta] = ["1/2", "0.99"].map(|text| text.parse::<Rational>().unwrap());
    let mut directions: Vec<Vec<Rational>> = Vec::new();
    basis.map(&(), |x| Rational::from(x.clone())).rows().all(|row| {
        let (mut rest, mut holds) = (row.to_vec(), true);
        for (j, direction) in directions.iter().enumerate() {
            let length = dot(direction, direction);
            holds &= j + 1 < directions.len() || dot(&rest, &rest) >= &delta * &length;
            let mu = dot(row, direction) / length;
            holds &= mu.abs() <= half;
            Rational::axpy(&mut rest, &-mu, direction);
        }
        directions.push(rest);
        holds
    })
}

fn check(settings: Lll, rows: &Matrix<Integer>) {
    let reduced = settings.clone().with_transform().reduce(rows);
    let (basis, transform) = (reduced.basis(), reduced.transform().unwrap());
    assert!(settings.is_reduced(basis) && transform.determinant().unwrap().is_unit());
    assert!(basis.row_count() > 8 || is_reduced_by_definition(basis));
    let zeros = Matrix::zeros(rows.row_count() - rows.rank(), rows.column_count(), &());
    assert_eq!(transform * rows, basis.above(&zeros).unwrap());
    assert_eq!(settings.reduce(rows).basis(), basis);
}

fn knapsack(random: &mut Random, rows: usize, bits: usize) -> Matrix<Integer> {
    Matrix::identity(rows, &()).beside(&integers(random, rows, 1, bits)).unwrap()
}

#[test]
fn small_and_dependent_rows() {
    let mut random = Random::new(10);
    for [rows, inner, columns] in [[0, 0, 2], [3, 0, 2], [2, 1, 0], [5, 1, 1], [6, 3, 5], [7, 7, 7]]
    {
        for bits in [1, 2, 10, 26, 60, 400] {
            let left = integers(&mut random, rows, inner, bits);
            let a = left * integers(&mut random, inner, columns, bits);
            check(Lll::new(), &a);
            check(Lll::new().exact(), &a);
        }
    }
    assert!(!Lll::new().is_reduced(&matrix("[[2, 0], [0, 1]]")));
    assert!(!Lll::new().is_reduced(&matrix("[[100, 0], [51, 200]]")));
}

#[test]
fn long_entries() {
    let mut random = Random::new(11);
    for (rows, bits) in [(3, 5000), (8, 49), (8, 2500), (20, 200), (40, 400)] {
        check(Lll::new(), &knapsack(&mut random, rows, bits));
    }
    // Directions whose lengths differ by more than the range of a float.
    let steep =
        Matrix::from_fn(6, 6, &(), |i, j| random.integer(10 + 700 * j * usize::from(j <= i)));
    check(Lll::new(), &steep);
}

/// Each group of rows is far longer than the last, so only exact inner products show its coefficients.
/// The last lattice has a coefficient just above one half.
#[test]
fn rows_of_very_different_lengths() {
    let random = &mut Random::new(12);
    for lengths in [[20, 20, 50, 50, 90], [300, 300, 300, 1500, 1500], [5, 70, 1200, 1230, 4000]] {
        let rows = Matrix::from_fn(5, 6, &(), |i, _| random.integer(lengths[i]));
        check(Lll::new(), &rows);
    }
    let rows: Matrix<Integer> = "[[2^80, 0], [2^79 + 1, 2^400]]".parse().unwrap();
    assert_eq!(rows.lll(), "[[2^80, 0], [1 - 2^79, 2^400]]".parse().unwrap());
}

#[test]
fn a_planted_vector_is_found() {
    let mut random = Random::new(12);
    let mut rows = knapsack(&mut random, 30, 300);
    rows[(29, 30)] = (0..29).step_by(2).map(|i| -&rows[(i, 30)]).sum();
    let shortest = rows.lll().row(0).iter().map(Integer::abs).collect::<Vec<_>>();
    let planted = (0..31).map(|j| Integer::from(u8::from(j == 29 || j % 2 == 0 && j < 30)));
    assert_eq!(shortest, planted.collect::<Vec<_>>());
}

#[test]
fn refusals() {
    for delta in ["1/4", "1"] {
        assert!(matches!(
            Lll::new().with_delta(delta.parse().unwrap()),
            Err(Error::InvalidInput(_))
        ));
    }
    let monitor = Monitor::new();
    monitor.cancel();
    assert_eq!(Lll::new().reduce_with(&matrix("[[1]]"), &monitor), Err(Error::Cancelled));
}

#[test]
fn long_rows_are_reduced_by_their_leading_bits() {
    let random = &mut Random::new(41);
    // Triangular with a falling diagonal, as Coppersmith's are; then with two dependent rows.
    let basis = Matrix::from_fn(9, 9, &(), |i, j| match i.cmp(&j) {
        core::cmp::Ordering::Less => Integer::ZERO,
        core::cmp::Ordering::Equal => (Integer::ONE << (1500 - 90 * i)) + random.integer(400),
        core::cmp::Ordering::Greater => random.integer(1600),
    });
    for rows in [basis.clone(), (integers(random, 2, 9, 300) * &basis).above(&basis).unwrap()] {
        let reduced = Lll::new().with_transform().reduce(&rows);
        let transform = reduced.transform().unwrap();
        assert!(
            Lll::new().is_reduced(reduced.basis()) && transform.determinant().unwrap().is_unit()
        );
        assert!((transform * &rows).entries().starts_with(reduced.basis().entries()));
        assert_eq!(reduced.basis().hermite_form(), basis.hermite_form());
    }
}

#[test]
fn leading_parts_that_are_long_themselves() {
    let random = &mut Random::new(14);
    check(Lll::new(), &knapsack(random, 3, 9000));
    check(Lll::new(), &integers(random, 3, 1, 6000));
}
