//! From relations to congruent squares, by linear algebra over GF(2).

use alloc::vec;
use alloc::vec::Vec;

use super::Relation;
use crate::integer::Integer;
use crate::kernel::bit_matrix::BitMatrix;
use crate::kernel::modulus::Modulus;
use crate::matrix::sparse::elimination::{Elimination, Row, Then};
use crate::matrix::words::Words;
use crate::structure::GcdDomain;
use crate::thresholds::matrix::DENSE_GAIN_BITS;

/// Up to 64 sets of rows that sum to zero: each row's word has a bit for each set that it is in.
fn dependencies(rows: Vec<Row<u64>>, columns: usize) -> Vec<u64> {
    let mut sets = vec![0u64; rows.len()];
    let found =
        Elimination::new(&Words(Modulus::plain(2)), rows, columns, Then::Dense(DENSE_GAIN_BITS));
    let ones = found
        .core
        .iter()
        .enumerate()
        .flat_map(|(i, row)| row.iter().map(move |(j, _)| (*j as usize, i)));
    let mut transpose = BitMatrix::from_ones(found.core_columns.len(), found.core.len(), ones);
    let independent: Vec<_> =
        transpose.eliminate(true).iter().map(|&k| found.core_rows[k]).collect();
    let mut is_free = vec![true; sets.len()];
    found
        .pivots
        .iter()
        .map(|pivot| &pivot.row)
        .chain(&independent)
        .for_each(|&i| is_free[i] = false);
    let free = (0..is_free.len()).rev().filter(|&i| is_free[i]);
    free.zip(0..64).for_each(|(i, bit)| sets[i] = 1 << bit);
    for (k, &i) in independent.iter().enumerate() {
        let terms = transpose.unpack_row(k).zip(&found.core_rows);
        sets[i] = terms.fold(0, |sum, (bit, &other)| sum ^ (bit * sets[other]));
    }
    for pivot in found.pivots.iter().rev() {
        sets[pivot.row] = pivot.targets.iter().fold(0, |sum, (i, _)| sum ^ sets[*i as usize]);
    }
    sets
}

/// A proper divisor, unless every combination of the relations is trivial.
pub(super) fn divisor(n: &Integer, primes: &[u32], relations: &[Relation]) -> Option<Integer> {
    let row = |relation: &Relation| {
        let mut factors = relation.factors.clone();
        factors.sort_unstable();
        let runs = factors.chunk_by(|a, b| a == b);
        runs.filter(|run| run.len() % 2 == 1).map(|run| (run[0], 1)).collect()
    };
    let sets = dependencies(relations.iter().map(row).collect(), primes.len());
    (0..64).find_map(|bit| {
        let (mut x, mut y, mut is_odd) = (Integer::ONE, Integer::ONE, vec![false; primes.len()]);
        for (relation, _) in relations.iter().zip(&sets).filter(|(_, set)| *set >> bit & 1 == 1) {
            let mut half = Integer::from(relation.large);
            for i in relation.factors.iter().map(|&i| i as usize) {
                if is_odd[i] {
                    half *= Integer::from(primes[i]);
                }
                is_odd[i] ^= true;
            }
            (x, y) = (x * &relation.root % n, y * half % n);
        }
        Some((x - y).gcd(n)).filter(|gcd| !gcd.is_one() && gcd != n)
    })
}
