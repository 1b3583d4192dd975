//! Determinants and normal forms over rings that are not fields.

use ringtower::Error;
use ringtower::prelude::*;

use crate::common::{P61, Random};
use crate::{integers, matrix, naive_determinant};

fn reduced(a: &Matrix<Integer>) -> Matrix<Z<P61>> {
    a.map(&(), |x| Z::from_integer_in(x, &()))
}

#[test]
fn determinants_of_triangular_products() {
    let mut random = Random::new(5);
    for (n, bits) in [(1, 9), (11, 20), (12, 20), (27, 5), (28, 70), (30, 200), (60, 16)] {
        let a = integers(&mut random, n, n, bits);
        let part = |keep: fn(usize, usize) -> bool, diagonal: &dyn Fn(usize) -> Integer| {
            Matrix::from_fn(n, n, &(), |i, j| match keep(i, j) {
                _ if i == j => diagonal(i),
                true => a[(i, j)].clone(),
                false => Integer::ZERO,
            })
        };
        let lower = part(|i, j| i > j, &|_| Integer::ONE);
        // Many invariant factors; none; a zero; and the prime that the lifting tries first.
        for first in [-6, 1, 0, (1i64 << 60) - 93] {
            let diagonal = |i| Integer::from(if i == 0 || first == -6 { first } else { 1 });
            let product = &lower * part(|i, j| i < j, &diagonal);
            assert_eq!(product.determinant().unwrap(), (0..n).map(diagonal).product());
            assert_eq!(product.rank(), n - usize::from(first == 0));
        }
        let image = Z::from_integer_in(&a.determinant().unwrap(), &());
        assert_eq!(reduced(&a).determinant().unwrap(), image);
    }
}

#[test]
fn a_matrix_that_meets_hadamards_bound() {
    let a = Matrix::from_fn(32, 32, &(), |i, j| {
        Integer::from(1 - 2 * ((i & j).count_ones() as i32 % 2))
    });
    assert_eq!(a.determinant().unwrap(), Integer::ONE << 80);
    assert_eq!(a.characteristic_polynomial().unwrap(), "(x^2 - 32)^16".parse().unwrap());
}

#[test]
fn unlucky_primes_do_not_move_pivots() {
    let p = Integer::from((1u64 << 60) - 93);
    let a = integers(&mut Random::new(6), 15, 17, 8);
    let a = Matrix::from_fn(
        15,
        17,
        &(),
        |i, j| if j == 0 { &a[(i, j)] * &p } else { a[(i, j)].clone() },
    );
    let echelon = a.fraction_free_echelon();
    assert_eq!(echelon.pivots(), (0..15).collect::<Vec<_>>());
    let left = a.submatrix(echelon.pivots(), echelon.pivots()).unwrap();
    assert_eq!(left * echelon.matrix(), a.scaled(&echelon.denominator()));
}

fn check_ring<R: CommutativeRing<Context = ()>>(text: &str) {
    let a = matrix::<R>(text);
    let determinant = naive_determinant(&a);
    assert_eq!(a.determinant().unwrap(), determinant);
    assert_eq!(a.adjugate().unwrap() * &a, Matrix::identity(4, &()).scaled(&determinant));
    assert_eq!(a.inverse().is_ok(), determinant.is_unit());
    let x_minus_a = Matrix::identity(4, &()).scaled(&Poly::x()) - a.map(&(), |c| c.clone().into());
    assert_eq!(a.characteristic_polynomial().unwrap(), naive_determinant(&x_minus_a));
    let fixed = FixedMatrix::<R, 4, 4>::try_from(&a).unwrap();
    assert_eq!(fixed.determinant(), determinant);
    assert_eq!(fixed.inverse().map(Matrix::from), a.inverse());
}

#[test]
fn any_commutative_ring() {
    check_ring::<Zn<6>>("[[2,3,0,0], [3,2,0,0], [1,1,4,3], [0,2,3,4]]");
    check_ring::<Poly<Zn<12>>>("[[2x,3,1,0], [4,6x,x,2], [1,x^2,4,3], [0,2,3,4]]");
    check_ring::<Poly<Integer>>("[[0,x,1,2], [x+1,3,x,2], [1,x^2,4,3], [x,2,3,4]]");
    check_ring::<Gaussian>("[[0,i,1,2], [i+1,3,i,2], [1,5,4,3], [i,2,3,4]]");
    check_ring::<Fraction<Poly<Z<5>>>>("[[1/x,x,1,2], [x+1,3,x,2], [1,1/(x+1),4,3], [x,2,3,4]]");
    assert_eq!(matrix::<Integer>("[[2]]").inverse(), Err(Error::NotInvertible));
}

fn check_normal_forms<R: EuclideanDomain>(a: &Matrix<R>) {
    let is_unimodular = |u: &Matrix<R>| u.determinant().unwrap().is_unit();
    let hermite = a.hermite();
    let form = hermite.form();
    assert!(is_unimodular(hermite.transform()) && hermite.transform() * a == *form);
    assert_eq!((&a.hermite_form(), hermite.rank()), (form, a.rank()));
    let pivots: Vec<_> =
        form.rows().filter_map(|row| row.iter().position(|x| !x.is_zero())).collect();
    assert!(pivots.is_sorted_by(|a, b| a < b));
    for (i, &j) in pivots.iter().enumerate() {
        assert_eq!(form[(i, j)].normalized(), form[(i, j)]);
        assert!((0..i).all(|k| form[(k, j)].remainder(&form[(i, j)]) == form[(k, j)]));
    }

    let (smith, factors) = (a.smith(), a.invariant_factors());
    assert!(is_unimodular(smith.left()) && is_unimodular(smith.right()));
    assert_eq!(smith.left() * a * smith.right(), *smith.form());
    assert_eq!(smith.form().entries().iter().filter(|x| !x.is_zero()).count(), pivots.len());
    assert!(factors == smith.invariant_factors() && factors.is_sorted_by(R::divides));
    assert!(factors.iter().all(|d| d.normalized() == *d && !d.is_zero()));
}

#[test]
fn hermite_and_smith() {
    let mut random = Random::new(7);
    for [rows, inner, columns] in
        [[0, 0, 2], [2, 0, 3], [1, 1, 1], [6, 3, 5], [4, 6, 9], [20, 20, 20]]
    {
        for _ in 0..4 {
            let left = integers(&mut random, rows, inner, 2);
            check_normal_forms(&(left * integers(&mut random, inner, columns, 3)));
        }
    }
    check_normal_forms(&matrix::<Integer>("[[0,0,0], [0,6,0], [0,0,10], [15,0,0]]"));
    check_normal_forms(&matrix::<Gaussian>("[[2+i,0,0], [0,1+2i,0], [0,0,3+3i]]"));
    check_normal_forms(&matrix::<Gaussian>("[[3+i,4,5i], [2,1-i,7], [6i,0,2]]"));
    let a = matrix::<Poly<Rational>>("[[x-2,-1,0], [0,x-2,0], [0,0,x-2]]");
    check_normal_forms(&a);
    assert_eq!(format!("{:?}", a.invariant_factors()), "[1, x - 2, x^2 - 4*x + 4]");
}

#[test]
fn diophantine_systems() {
    let a = integers(&mut Random::new(8), 4, 7, 6).scaled(&2.into());
    let x: Vec<Integer> = (0..7).map(Integer::from).collect();
    let b = a.apply(&x).unwrap();
    let solutions = a.solve_integral(&b).unwrap();
    assert_eq!(a.apply(solutions.particular()).unwrap(), b);
    assert!((&a * solutions.kernel().transpose()).is_zero());
    assert_eq!(solutions.kernel().invariant_factors(), [Integer::ONE; 3]);
    assert!(matches!(a.solve_integral(&[Integer::ONE; 4]), Err(Error::Undefined(_))));
}

/// Matrices on both sides of the modular algorithms' thresholds, with few and with many invariant
/// factors, short and long.
fn varied_matrices() -> Vec<Matrix<Integer>> {
    let (mut random, mut all) = (Random::new(9), Vec::new());
    for [rows, inner, columns] in
        [[19, 19, 19], [24, 24, 24], [31, 23, 23], [22, 22, 30], [27, 21, 25], [25, 1, 22]]
    {
        for kind in 0..5 {
            let factor = |i: usize| match kind {
                0 => Integer::ONE,
                1 => Integer::from([1, 2, 6, 12][i % 4]),
                2 => Integer::from(3).pow(50 * (i as u64 % 3)),
                3 => Integer::from(if i == 0 { (1u64 << 51) - 129 } else { 1 }),
                _ => Integer::from(if i == 0 { (1u64 << 60) - 93 } else { 1 }),
            };
            let left = integers(&mut random, rows, inner, 1);
            let right = integers(&mut random, inner, columns, 3);
            all.push(
                left * Matrix::from_fn(inner, columns, &(), |i, j| factor(i) * &right[(i, j)]),
            );
        }
        all.push(Matrix::from_fn(rows, columns, &(), |_, _| {
            (random.below(40) as i32 / 18 - 1).into()
        }));
    }
    all
}

#[test]
fn modular_normal_forms() {
    varied_matrices().iter().for_each(check_normal_forms);
}

#[test]
fn integral_kernels_are_saturated() {
    for a in varied_matrices().into_iter().chain([integers(&mut Random::new(1), 1, 30, 90)]) {
        let kernel = a.integral_kernel();
        assert!((&a * kernel.transpose()).is_zero() && kernel.hermite_form() == kernel);
        assert_eq!(kernel.invariant_factors(), vec![Integer::ONE; a.column_count() - a.rank()]);
        let b = a.apply(&vec![Integer::from(7); a.column_count()]).unwrap();
        assert_eq!(a.apply(a.solve_integral(&b).unwrap().particular()).unwrap(), b);
    }
}

#[test]
fn minimal_polynomials_over_the_rationals() {
    let mut random = Random::new(10);
    // The last two differ from a scalar matrix by the first prime that is tried.
    let primes = [(1u64 << 51) - 129, (1 << 60) - 93].map(|p| format!("[[5, {p}], [0, 5]]"));
    let blocks = [integers(&mut random, 7, 7, 40), matrix(&primes[0]), matrix(&primes[1])];
    for (block, copies) in blocks.iter().flat_map(|block| [(block, 1), (block, 3)]) {
        let block = block.map(&(), |x| Rational::from(x.clone()) / Rational::from(6));
        let (k, n) = (block.row_count(), block.row_count() * copies);
        let entry = |i, j| if i / k == j / k { block[(i % k, j % k)].clone() } else { 0.into() };
        let change = integers(&mut random, n, n, 4).map(&(), |x| Rational::from(x.clone()));
        let a = change.inverse().unwrap() * Matrix::from_fn(n, n, &(), entry) * change;
        assert_eq!(a.minimal_polynomial(), block.characteristic_polynomial());
    }
}

#[test]
fn long_entries_and_many_sides_are_solved_by_primes() {
    let random = &mut Random::new(11);
    for (n, bits, sides) in [
        (12, 95, 1),
        (12, 97, 1),
        (13, 400, 13),
        (20, 9, 5),
        (20, 9, 6),
        (12, 63, 25),
        (12, 130, 25),
    ] {
        let [a, b] = [n, sides].map(|columns| integers(random, n, columns, bits).scaled(&6.into()));
        let echelon = a.beside(&b).unwrap().fraction_free_echelon();
        assert_eq!(&a * echelon.matrix(), a.beside(&b).unwrap().scaled(&echelon.denominator()));
        let content = echelon.matrix().entries().iter().fold(Integer::ZERO, |g, x| g.gcd(x));
        assert!(content.is_one() && echelon.denominator().is_positive());
    }
}

/// Few rows give a sublattice, and members and others then alternate.
#[test]
fn tall_matrices_have_transforms() {
    let random = &mut Random::new(12);
    let a = integers(random, 44, 20, 3);
    let scale =
        |i: usize| Integer::from([12, 6, 3, 1][[30, 33, 41].iter().filter(|&&k| i >= k).count()]);
    check_normal_forms(&Matrix::from_fn(44, 20, &(), |i, j| scale(i) * &a[(i, j)]));
}

#[test]
fn elimination_crosses_the_ends_of_a_word() {
    let (random, ends) = (&mut Random::new(13), [i64::MIN, i64::MAX, -1, 0, 1, 1 << 31, 3]);
    for n in [2, 3, 4, 4, 5, 8, 8, 11] {
        for bits in [0, 6, 20] {
            let entry =
                |_, _| if bits == 0 { ends[random.below(7)].into() } else { random.integer(bits) };
            let a = Matrix::<Integer>::from_fn(n, n + 1, &(), entry);
            let over_q = a.map(&(), |x| Rational::from(x.clone()));
            assert_eq!(*over_q.echelon().matrix(), crate::naive_echelon(&over_q));
            let square = a.submatrix(&Vec::from_iter(0..n), &Vec::from_iter(0..n)).unwrap();
            let constant = (-&square).characteristic_polynomial().unwrap().coefficient(0);
            assert_eq!(square.determinant().unwrap(), constant);
        }
    }
}

/// Of full and of low rank, and with a column that the first prime takes for zero.
#[test]
fn thin_matrices_agree_with_plain_elimination() {
    let random = &mut Random::new(14);
    for (rows, columns, rank, bits) in [
        (3, 3, 3, 300),
        (9, 9, 9, 9),
        (9, 9, 4, 200),
        (8, 8, 7, 200),
        (30, 5, 5, 9),
        (30, 5, 4, 9),
        (4, 30, 3, 9),
        (6, 8, 6, 70),
        (7, 7, 0, 9),
    ] {
        let a = integers(random, rows, rank, bits) * integers(random, rank, columns, bits);
        for scale in [0, 1, (1i64 << 60) - 93, (1 << 51) - 129] {
            let entry = |i, j| &a[(i, j)] * Integer::from(if j == 1 { scale } else { 1 });
            let a = Matrix::from_fn(rows, columns, &(), entry);
            let over_q = |a: &Matrix<Integer>| a.map(&(), |x| Rational::from(x.clone()));
            let (expected, multiple) =
                (crate::naive_echelon(&over_q(&a)), a.fraction_free_echelon());
            assert_eq!(*over_q(&a).echelon().matrix(), expected);
            assert_eq!(over_q(multiple.matrix()), expected.scaled(&multiple.denominator().into()));
            assert_eq!(
                a.rank(),
                expected.rows().filter(|row| row.iter().any(|x| !x.is_zero())).count()
            );
            if rows == columns {
                let constant = (-&a).characteristic_polynomial().unwrap().coefficient(0);
                assert_eq!(a.determinant().unwrap(), constant);
            }
        }
    }
}

#[test]
fn one_long_column_bounds_the_characteristic_polynomial() {
    let random = &mut Random::new(15);
    let a = Matrix::from_fn(13, 13, &(), |_, j| random.integer(if j == 4 { 500 } else { 4 }));
    let image = a.characteristic_polynomial().unwrap().map(&(), |c| Z::from_integer_in(c, &()));
    assert_eq!(image, reduced(&a).characteristic_polynomial().unwrap());
}
