//! Matrices of polynomials, against their values and against fraction-free elimination.

use ringtower::mpoly::Vars;
use ringtower::prelude::*;

use crate::common::{P61, Random};

type Many<R, const N: usize> = MPoly<R, Vars<N>>;

/// Entries of up to `terms` terms in the first `used` variables, each of degree at most `degree`.
fn draw<R: CommutativeRing<Context = ()>, const N: usize>(
    random: &mut Random,
    [rows, columns, used, degree, terms]: [usize; 5],
) -> Matrix<Many<R, N>> {
    Matrix::from_fn(rows, columns, &(), |_, _| {
        let count = random.below(terms + 1);
        let term = |_| {
            let mut exponents = [0; N];
            (0..degree).for_each(|_| exponents[random.below(used)] += (random.below(4) > 0) as u32);
            let unit =
                R::from_u64_in(1 + random.word() % 3, &()).inverse().unwrap_or(R::one_in(&()));
            (exponents, R::from_integer_in(&random.integer(20), &()) * unit)
        };
        MPoly::from_terms((0..count).map(term).collect::<Vec<_>>(), &()).unwrap()
    })
}

fn check_values<R: CommutativeRing<Context = ()>>() {
    let random = &mut Random::new(31);
    let shapes =
        [[4, 1, 9, 5], [14, 1, 3, 4], [12, 2, 2, 4], [10, 3, 1, 4], [6, 9, 1, 2], [9, 9, 2, 1]];
    for [n, used, degree, terms] in shapes {
        let a = draw::<R, 9>(random, [n, n, used, degree, terms]);
        let determinant = a.determinant().unwrap();
        let characteristic = (used < 9).then(|| a.characteristic_polynomial().unwrap());
        for _ in 0..4 {
            let point: Vec<_> = (0..9).map(|_| R::from_u64_in(random.word() >> 50, &())).collect();
            let at = |f: &Many<R, 9>| f.evaluate(&point).unwrap();
            assert_eq!(at(&determinant), a.map(&(), at).determinant().unwrap());
            if let Some(f) = &characteristic {
                assert_eq!(f.map(&(), at), a.map(&(), at).characteristic_polynomial().unwrap());
            }
        }
    }
}

#[test]
fn determinants_commute_with_evaluation() {
    check_values::<Integer>();
    check_values::<Rational>();
    check_values::<Z<13>>();
    check_values::<Z<P61>>();
    check_values::<Zn<1000>>();
}

#[test]
fn determinants_by_their_formulas() {
    let x = Many::<Integer, 7>::generators();
    let vandermonde = Matrix::from_fn(7, 7, &(), |i, j| x[i].pow(j as u64));
    let differences = (0..7).flat_map(|i| (0..i).map(move |j| (i, j))).map(|(i, j)| &x[i] - &x[j]);
    assert_eq!(vandermonde.determinant().unwrap(), differences.product());
    // A homogeneous matrix, and one with blocks in a shuffled order.
    let a = Matrix::from_fn(20, 20, &(), |i, j| x[usize::from(i != j)].clone());
    let sum = &x[0] + &x[1] * Many::from_u64_in(19, &());
    assert_eq!(a.determinant().unwrap(), (&x[0] - &x[1]).pow(19) * sum);
    let entry =
        |i: usize, j: usize| if i <= j { x[(i + 2 * j + 1) % 7].clone() } else { Many::zero() };
    let reversed = Matrix::from_fn(10, 10, &(), |i, j| entry(9 - i, j));
    assert_eq!(-reversed.determinant().unwrap(), (0..10).map(|i| entry(i, i)).product());
    let y = Many::<Integer, 24>::generators();
    let shifted =
        Matrix::from_fn(24, 24, &(), |i, j| if i == j { &y[i] + Many::one() } else { Many::one() });
    let all: Many<Integer, 24> = y.iter().cloned().product();
    assert_eq!(
        shifted.determinant().unwrap(),
        y.iter().fold(all.clone(), |sum, y| sum + all.exact_div(y))
    );
    let line =
        Matrix::from_fn(12, 12, &(), |i, j| if i == j { Poly::<Z<2>>::x() } else { Poly::one() });
    assert_eq!(line.determinant().unwrap(), "(x + 1)^12".parse().unwrap());
}

fn check_ranks<R: GcdDomain<Context = ()>>() {
    let random = &mut Random::new(32);
    for [rows, inner, columns, used, degree] in
        [[6, 6, 7, 3, 1], [6, 3, 5, 2, 1], [7, 5, 7, 1, 2], [5, 2, 6, 3, 0], [4, 0, 4, 1, 1]]
    {
        let left = draw::<R, 3>(random, [rows, inner, used, degree, 3]);
        let a = left * draw(random, [inner, columns, used, 1, 3]);
        assert_eq!([a.rank(), a.transpose().rank()], [a.fraction_free_echelon().rank(); 2]);
    }
    // One row depends on two others.
    let [x, y, _] = Many::<R, 3>::generators();
    let a = draw::<R, 3>(random, [5, 6, 3, 1, 3]);
    let last = Matrix::from_fn(1, 6, &(), |_, j| &x * &a[(0, j)] + &y * &a[(3, j)]);
    let b = a.above(&last).unwrap();
    assert_eq!([b.rank(), b.transpose().rank()], [a.fraction_free_echelon().rank(); 2]);
    // Every value over the small prime fields is singular.
    let a = Matrix::from_fn(5, 5, &(), |i, j| if i == j { x.pow(67) - &x } else { Many::zero() });
    assert_eq!(a.rank(), 5);
    // The first two rows agree at each point of the fields with 67 and 128 elements.
    let mut a = Matrix::identity(4, &());
    (a[(1, 0)], a[(1, 1)]) = (Many::one(), (x.pow(67) - &x) * (x.pow(128) - &x));
    assert_eq!(a.rank(), 4);
}

#[test]
fn ranks_match_elimination() {
    check_ranks::<Integer>();
    check_ranks::<Z<2>>();
    check_ranks::<Z<7>>();
    check_ranks::<Z<67>>();
    check_ranks::<Z<P61>>();
}
