use ringtower::Error;
use ringtower::matrix::BitMatrix;
use ringtower::prelude::*;

use crate::at_each_level;
use crate::common::*;

fn random_matrix(random: &mut Random, rows: usize, columns: usize) -> BitMatrix {
    let words = (0..rows * columns.div_ceil(64)).map(|_| random.word());
    BitMatrix::from_words(rows, columns, words.collect()).unwrap()
}

fn rows_of(a: &BitMatrix) -> Vec<Vec<u64>> {
    let width = a.column_count().div_ceil(64);
    (0..a.row_count()).map(|i| a.words()[i * width..][..width].to_vec()).collect()
}

fn add(y: &mut [u64], x: &[u64]) {
    y.iter_mut().zip(x).for_each(|(y, x)| *y ^= x);
}

/// Gauss and Jordan, one row at a time.
fn naive_echelon(a: &BitMatrix) -> (Vec<Vec<u64>>, Vec<usize>) {
    let (mut rows, mut pivots) = (rows_of(a), Vec::new());
    for j in 0..a.column_count() {
        let has = |row: &[u64]| row[j / 64] >> (j % 64) & 1 == 1;
        if let Some(found) = (pivots.len()..rows.len()).find(|&i| has(&rows[i])) {
            let pivot = rows.remove(found);
            rows.iter_mut().filter(|row| has(row)).for_each(|row| add(row, &pivot));
            rows.insert(pivots.len(), pivot);
            pivots.push(j);
        }
    }
    (rows, pivots)
}

#[test]
fn bit_products_match_the_definition() {
    at_each_level(|| {
        let random = &mut Random::new(1);
        let edges =
            [(0, 3, 2), (3, 0, 2), (3, 2, 0), (1, 1, 1), (15, 70, 65), (16, 16, 1), (99, 15, 9)];
        let large =
            [(95, 64, 512), (96, 130, 513), (131, 577, 1100), (100, 4200, 70), (4100, 40, 3)];
        for (rows, inner, columns) in edges.into_iter().chain(large) {
            let (a, b) =
                (random_matrix(random, rows, inner), random_matrix(random, inner, columns));
            let (transpose, terms) = (a.transpose(), rows_of(&b));
            let mut expected = rows_of(&BitMatrix::zeros(rows, columns));
            for (i, k) in (0..rows).flat_map(|i| (0..inner).map(move |k| (i, k))) {
                assert_eq!(a.get(i, k), transpose.get(k, i));
                if a.get(i, k).unwrap() {
                    add(&mut expected[i], &terms[k]);
                }
            }
            assert!(rows_of(&(&a * &b)) == expected, "{rows}, {inner}, {columns}");
            assert!(transpose.transpose() == a);
        }
    });
}

#[test]
fn bit_elimination_matches_the_naive_one() {
    at_each_level(|| {
        let random = &mut Random::new(2);
        let shapes = [
            (0, 0, 4),
            (4, 0, 0),
            (5, 0, 5),
            (9, 30, 7),
            (70, 50, 200),
            (30, 99, 1500),
            (700, 900, 600),
            (640, 530, 1100),
        ];
        for (rows, inner, columns) in shapes {
            let dense = random_matrix(random, rows, inner) * random_matrix(random, inner, columns);
            let gapped = BitMatrix::from_fn(rows, columns, |i, j| {
                j % 7 != 3 && j / 512 != 1 && i % 5 != 0 && dense.get(i, j).unwrap()
            });
            for a in [dense, gapped] {
                let ((form, pivots), kernel) = (a.echelon(), a.kernel());
                assert_eq!((a.rank(), kernel.rank()), (pivots.len(), columns - pivots.len()));
                assert!((rows_of(&form), pivots) == naive_echelon(&a), "{rows}, {columns}");
                assert!((&a * kernel.transpose()).is_zero() && kernel.row_count() == kernel.rank());
                let b = &a * random_matrix(random, columns, 70);
                assert!(&a * a.solve_matrix(&b).unwrap() == b);
            }
        }
    });
}

#[test]
fn bit_matrices_agree_with_those_of_residues() {
    let a = random_matrix(&mut Random::new(3), 5, 9);
    assert_eq!(a.kernel().to_matrix(), a.to_matrix().kernel());
    assert_eq!(BitMatrix::from(&a.to_matrix()), a);
    assert_eq!((a.get(5, 0), a.get(0, 9)), (None, None));
    let upper = BitMatrix::from_fn(70, 70, |i, j| i <= j);
    assert_eq!(upper.inverse(), Ok(BitMatrix::from_fn(70, 70, |i, j| j == i || j == i + 1)));
    assert_eq!((&upper + BitMatrix::identity(70)).inverse(), Err(Error::Singular));
    assert!(matches!(BitMatrix::zeros(70, 2).solve_matrix(&upper), Err(Error::Undefined(_))));
    for result in [
        a.try_mul(&a),
        a.try_add(&upper),
        a.inverse(),
        a.solve_matrix(&upper),
        BitMatrix::from_words(1, 65, vec![0]),
    ] {
        assert!(matches!(result, Err(Error::Shape(_))));
    }
    assert_eq!(Matrix::<Z<2>>::identity(2, &()).to_string(), BitMatrix::identity(2).to_string());
}
