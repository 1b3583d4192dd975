//! Sparse matrices, against the dense algorithms that ignore zeros.

use ringtower::Error;
use ringtower::matrix::SparseMatrix;
use ringtower::prelude::*;

use crate::common::{P64, Random};
use crate::{matrix, naive_product};

/// About `weight` entries in each row. The last `repeats` rows are sums of two others.
fn draw(
    random: &mut Random,
    [rows, columns, weight, repeats]: [usize; 4],
    bits: usize,
) -> Matrix<Integer> {
    let mut a = Matrix::zeros(rows, columns, &());
    for (i, k) in (0..rows * columns.min(1)).flat_map(|i| (0..weight).map(move |k| (i, k))) {
        a[(i, if k == 0 { 7 * i % columns } else { random.below(columns) })] =
            random.integer(bits) * Integer::from(2) + Integer::ONE;
    }
    for (i, j) in (rows - repeats..rows).flat_map(|i| (0..columns).map(move |j| (i, j))) {
        a[(i, j)] = &a[(i / 2, j)] + &a[(i / 3, j)];
    }
    a
}

const SHAPES: [[usize; 4]; 10] = [
    [0, 0, 0, 0],
    [3, 0, 0, 0],
    [0, 3, 0, 0],
    [5, 5, 0, 0],
    [9, 9, 2, 0],
    [66, 66, 1, 0],
    [80, 80, 3, 0],
    [80, 80, 3, 2],
    [90, 65, 2, 30],
    [65, 90, 3, 4],
];

/// A similar matrix with few zeros.
fn filled<R: CommutativeRing<Context = ()>>(a: &Matrix<R>) -> Matrix<R> {
    let n = a.row_count();
    let lower = Matrix::from_fn(n, n, &(), |i, j| R::from_u64_in((i >= j).into(), &()));
    let inverse = Matrix::from_fn(n, n, &(), |i, j| {
        R::from_i64_in(i64::from(i == j) - i64::from(i == j + 1), &())
    });
    let b = &lower * a * &inverse;
    lower.transpose() * b * inverse.transpose()
}

fn check_field<F: Field<Context = ()>>(bits: usize) {
    let random = &mut Random::new(21);
    for shape in SHAPES {
        let a = draw(random, shape, bits).map(&(), |x| F::from_integer_in(x, &()));
        let (sparse, echelon) = (SparseMatrix::from(&a), a.echelon());
        assert_eq!(sparse.to_dense().unwrap(), a);
        assert_eq!([sparse.rank(), sparse.transpose().rank(), a.rank()], [echelon.rank(); 3]);
        let kernel = sparse.kernel();
        assert!(
            kernel.row_count() == shape[1] - echelon.rank() && *kernel.echelon().matrix() == kernel
        );
        assert!((&a * kernel.transpose()).is_zero() && a.kernel() == kernel);
        let square = sparse.try_mul(&sparse.transpose()).unwrap();
        assert_eq!(square, SparseMatrix::from(&naive_product(&a, &a.transpose())));
        let any: Vec<_> =
            (0..shape[0] + shape[1]).map(|_| F::from_u64_in(random.word() >> 59, &())).collect();
        for b in [sparse.apply(&any[..shape[1]]).unwrap(), any[shape[1]..].to_vec()] {
            let expected = a.solve_matrix(&Matrix::new_in(b.len(), 1, b.clone(), &()).unwrap());
            let found = sparse.solve(&b).map(|solutions| solutions.particular().to_vec());
            assert_eq!(found, expected.map(Matrix::into_entries));
        }
        if shape[0] == shape[1] {
            assert_eq!(sparse.determinant(), filled(&a).determinant());
            assert_eq!(sparse.characteristic_polynomial(), filled(&a).characteristic_polynomial());
        }
    }
}

#[test]
fn over_fields() {
    check_field::<Z<2>>(3);
    check_field::<Z<3>>(3);
    check_field::<Z<65_521>>(9);
    check_field::<Z<P64>>(70);
    check_field::<GF<3, 2>>(3);
    check_field::<Rational>(0);
    check_field::<Rational>(4);
}

#[test]
fn over_the_integers() {
    let random = &mut Random::new(22);
    // Without units the core stays sparse, and the first primes see a zero matrix.
    for scale in [1, 6, (1u64 << 51) - 129, (1 << 60) - 93] {
        for shape in [[70, 70, 3, 0], [70, 70, 2, 5]] {
            let a = draw(random, shape, 1).scaled(&scale.into());
            let dense = filled(&a);
            assert_eq!((a.determinant(), a.rank()), (dense.determinant(), dense.rank()));
            assert!(scale > 6 || a.invariant_factors() == dense.invariant_factors());
        }
    }
}

#[test]
fn both_formats_are_read() {
    let read = |text: &str| text.parse::<Matrix<Rational>>();
    let market = |rest: &str| read(&format!("%%MatrixMarket matrix {rest}"));
    assert_eq!(
        market("coordinate real general\n% c\n2 2 3\n1 2 1.5e0\n2 1 -1\n2 1 -1\n"),
        Ok(matrix("[[0, 3/2], [-2, 0]]"))
    );
    assert_eq!(
        market("coordinate pattern symmetric\r\n2 2 2\r\n1 1\r\n2 1"),
        Ok(matrix("[[1, 1], [1, 0]]"))
    );
    assert_eq!(market("array integer skew-symmetric\n2 2\n5"), Ok(matrix("[[0, -5], [5, 0]]")));
    assert_eq!(market("array integer general\n2 2\n1\n2\n3\n4"), Ok(matrix("[[1, 3], [2, 4]]")));
    let sparse = SparseMatrix::from(&matrix::<Poly<Integer>>("[[0, x + 1, 0], [2, 0, 0]]"));
    assert_eq!(sparse.to_string(), "2 3 M\n1 2 x + 1\n2 1 2\n0 0 0");
    assert_eq!(sparse.to_string().parse(), Ok(sparse));
    for wrong in [
        market("coordinate complex general\n1 1 1\n1 1 2 3"),
        market("coordinate integer general\n2 2 2\n1 1 2"),
        market("coordinate integer general\n2 2 1\n1 1 2\n2 2 2"),
        market("coordinate integer general\n2 2 1\n0 1 2"),
        market("coordinate integer symmetric\n2 2 1\n1 2 2"),
        market("coordinate integer general"),
        read("2 2 M\n1 1 1\n1 2 1\n2 2 1"),
        read("2 2 M\n3 1 1\n0 0 0"),
    ] {
        assert!(matches!(wrong, Err(Error::Parse { .. })), "{wrong:?}");
    }
    assert!(matches!(read("99999 99999 M\n0 0 0"), Err(Error::LimitExceeded { .. })));
}
