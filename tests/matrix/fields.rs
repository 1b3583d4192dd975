//! Elimination and spectra over fields.

use ringtower::Error;
use std::cmp::Ordering;

use ringtower::prelude::*;

use crate::common::{P30, P61, P64, Random};
use crate::{matrix, naive_determinant, naive_echelon};

/// A product of sparse factors, so that pivots are missing and rows must be swapped.
fn of_rank<F: Field>(random: &mut Random, shape: [usize; 3], context: &F::Context) -> Matrix<F> {
    let mut entry = |_, j: usize| {
        let value =
            if j % 7 == 3 || random.below(3) == 0 { 0 } else { random.below(19) as i64 - 9 };
        F::from_i64_in(value, context)
    };
    let left = Matrix::from_fn(shape[0], shape[1], context, |i, j| entry(j, i));
    left * Matrix::from_fn(shape[1], shape[2], context, entry)
}

fn check_elimination<F: Field>(context: &F::Context, shapes: &[[usize; 3]]) {
    let mut random = Random::new(3);
    for &shape in
        [[0, 0, 0], [0, 1, 3], [3, 1, 0], [4, 0, 4], [1, 1, 1], [5, 3, 6]].iter().chain(shapes)
    {
        let a = of_rank::<F>(&mut random, shape, context);
        let (echelon, rank) = (a.echelon(), a.rank());
        assert_eq!(*echelon.matrix(), naive_echelon(&a), "{shape:?}");
        assert_eq!(echelon.rank(), rank);

        let pluq = a.pluq();
        let ordered = a.submatrix(pluq.row_order(), pluq.column_order()).unwrap();
        assert_eq!(pluq.lower() * pluq.upper(), ordered);
        assert_eq!(pluq.upper().row_count(), rank);

        let kernel = a.kernel();
        assert!((&a * kernel.transpose()).is_zero());
        assert_eq!((kernel.rank() + rank, a.image().row_count()), (shape[2], rank));
        assert_eq!(kernel, naive_echelon(&kernel));

        let x: Vec<_> = (0..shape[2]).map(|j| F::from_u64_in(j as u64, context)).collect();
        let b = a.apply(&x).unwrap();
        let solutions = a.solve(&b).unwrap();
        assert_eq!(a.apply(solutions.particular()).unwrap(), b);
        assert_eq!(naive_echelon(solutions.kernel()), kernel);
    }
}

fn check_square<F: Field>(context: &F::Context, sizes: &[usize]) {
    let mut random = Random::new(4);
    for &n in [0, 1, 2, 3, 5].iter().chain(sizes) {
        let mut any = |_, _| F::from_i64_in(random.below(9) as i64 - 4, context);
        let [a, b] = [(); 2].map(|()| Matrix::from_fn(n, n, context, &mut any));
        let determinant = a.determinant().unwrap();
        if n <= 5 {
            assert_eq!(determinant, naive_determinant(&a));
        }
        assert_eq!((&a * &b).determinant().unwrap(), b.determinant().unwrap() * &determinant);
        match a.inverse() {
            Ok(inverse) => assert_eq!(inverse * &a, Matrix::identity(n, context)),
            Err(error) => assert!(error == Error::Singular && determinant.is_zero()),
        }
        let characteristic = a.characteristic_polynomial().unwrap();
        let two = F::from_u64_in(2, context);
        let shifted = Matrix::identity(n, context).scaled(&two) - &a;
        assert_eq!(characteristic.evaluate(&two), shifted.determinant().unwrap());
        let minimal = a.minimal_polynomial().unwrap();
        assert!(a.evaluate(&minimal).unwrap().is_zero() && minimal.divides(&characteristic));
    }
}

#[test]
fn word_fields() {
    let shapes = [[16, 16, 16], [17, 40, 17], [40, 25, 70], [90, 70, 35], [130, 140, 150]];
    for p in [2, 3, P30, P61, P64] {
        check_elimination::<Fp>(&Fp::field(p).unwrap(), &shapes);
        check_square::<Fp>(&Fp::field(p).unwrap(), &[17, 32, 33, if p < P61 { 40 } else { 65 }]);
    }
    // Both sides of the size and of the prime up to which residues are kept in 32 bits.
    for p in [251, (1 << 31) - 1, (1 << 31) + 11] {
        let (field, random) = (&Fp::field(p).unwrap(), &mut Random::new(p));
        check_elimination::<Fp>(field, &[[72, 50, 72], [73, 60, 73]]);
        for n in [72, 73] {
            let upper = Matrix::from_fn(n, n, field, |i, j| match i.cmp(&j) {
                Ordering::Less => random.element(field),
                Ordering::Equal => Fp::new(2, field),
                Ordering::Greater => Fp::new(0, field),
            });
            let (mut order, columns): (Vec<_>, Vec<_>) = ((0..n).collect(), (0..n).collect());
            order.swap(0, n - 1);
            let a = upper.transpose() * upper.submatrix(&order, &columns).unwrap();
            assert_eq!(a.determinant().unwrap(), -Fp::new(4, field).pow(n as u64), "{p} {n}");
        }
    }
    for p in [17, (1 << 52) - 47] {
        check_square::<Fp>(&Fp::field(p).unwrap(), &[15, 16, 33]);
    }
    check_elimination::<Z<P30>>(&(), &shapes);
    check_square::<Z<P30>>(&(), &[6, 18, 19, 32, 40]);
    check_square::<Z<7>>(&(), &[6, 9, 33]);
}

#[test]
fn other_fields() {
    let shapes = [[11, 11, 11], [20, 9, 16], [18, 30, 37]];
    check_elimination::<Rational>(&(), &shapes);
    check_square::<Rational>(&(), &[15]);
    let big = BigFp::field("2^127 - 1".parse().unwrap()).unwrap();
    check_elimination::<BigFp>(&big, &shapes);
    check_square::<BigFp>(&big, &[20]);
}

#[test]
fn hilbert_matrix() {
    let entry = |i, j| Rational::from(i + j + 1usize).inverse().unwrap();
    let a = Matrix::from_fn(20, 20, &(), entry);
    let inverse = a.inverse().unwrap();
    assert_eq!(inverse.entries().iter().sum::<Rational>(), Rational::from(400));
    assert_eq!(inverse * a, Matrix::identity(20, &()));
}

#[test]
fn systems_without_solutions() {
    let a = matrix::<Rational>("[[1, 2], [2, 4]]");
    assert!(matches!(a.solve(&[1.into(), 3.into()]), Err(Error::Undefined(_))));
    assert!(matches!(a.solve(&[1.into()]), Err(Error::Shape(_))));
    assert_eq!(a.inverse(), Err(Error::Singular));
}

#[test]
fn jordan_blocks() {
    let jordan = matrix::<Rational>("[[2,1,0,0], [0,2,0,0], [0,0,2,0], [0,0,0,5]]");
    let change = matrix("[[1,2,0,1], [0,1,3,0], [1,0,1,0], [2,0,0,1]]");
    let a = &change * jordan * change.inverse().unwrap();
    assert_eq!(a.minimal_polynomial().unwrap(), "(x - 2)^2*(x - 5)".parse().unwrap());
    let spaces = a.eigenspaces().unwrap();
    let sizes = spaces.iter().map(|space| (space.multiplicity(), space.basis().row_count()));
    assert!(sizes.eq([(3, 2), (1, 1)]));
    for space in spaces {
        assert_eq!(&a * space.basis().transpose(), space.basis().transpose().scaled(space.value()));
    }
    assert_eq!(matrix::<Rational>("[[0, -1], [1, 0]]").eigenvalues(), Ok(vec![]));
    let diagonal = matrix::<Z<2>>("[[1,0,0], [0,0,0], [0,0,1]]");
    assert_eq!(diagonal.minimal_polynomial().unwrap().to_string(), "x^2 + x");
}

/// Hides companion blocks of products of `x`, `x + 1` and `x^2 + x + 1`, each with its exponents.
fn check_minimal<F: Field>(context: &F::Context) {
    let (random, x) = (&mut Random::new(5), Poly::<F>::x_in(context));
    let product = |[i, j, k]: [u64; 3]| x.pow(i) * (&x + 1).pow(j) * (x.square() + &x + 1).pow(k);
    for blocks in [
        &[[1, 0, 0]; 9][..],
        &[[1, 1, 1]; 6],
        &[[3, 2, 4], [1, 0, 0], [0, 1, 0]],
        &[[9, 0, 0], [0, 2, 0], [1, 0, 0], [0, 1, 0], [0, 1, 0], [2, 0, 0], [1, 1, 0], [0, 1, 0]],
        &[[4, 3, 1], [4, 3, 1], [5, 0, 0], [0, 0, 2], [0, 4, 0]],
    ] {
        let polynomials: Vec<_> = blocks.iter().map(|&block| product(block)).collect();
        let n = polynomials.iter().map(|f| f.degree().unwrap()).sum();
        let (mut a, mut start) = (Matrix::zeros(n, n, context), 0);
        for f in &polynomials {
            let degree = f.degree().unwrap();
            (0..degree).for_each(|k| a[(start + k, start + degree - 1)] = -f.coefficient(k));
            (1..degree).for_each(|k| a[(start + k, start + k - 1)] = F::one_in(context));
            start += degree;
        }
        let mut entry = |i: usize, j| {
            F::from_u64_in(if i < j { random.below(3) as u64 } else { (i == j).into() }, context)
        };
        let change = Matrix::from_fn(n, n, context, &mut entry).transpose()
            * Matrix::from_fn(n, n, context, entry);
        let minimal = polynomials.iter().fold(Poly::one_in(context), |lcm, f| lcm.lcm(f));
        let characteristic = polynomials.iter().fold(Poly::one_in(context), |all, f| all * f);
        for a in [&change * &a * change.inverse().unwrap(), a] {
            assert_eq!(a.minimal_polynomial().unwrap(), minimal);
            assert_eq!(a.characteristic_polynomial().unwrap(), characteristic);
        }
    }
}

#[test]
fn minimal_polynomials_of_blocks() {
    for p in [2, 3, P64] {
        check_minimal::<Fp>(&Fp::field(p).unwrap());
    }
    check_minimal::<BigFp>(&BigFp::field("2^127 - 1".parse().unwrap()).unwrap());
}
