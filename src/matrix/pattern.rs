//! What the places of the non-zero entries alone say of a matrix.

use alloc::vec;
use alloc::vec::Vec;

use super::Matrix;
use crate::base::checkpoint;
use crate::structure::Ring;

const NONE: usize = usize::MAX;

pub(super) struct Pattern {
    /// The columns of each row's non-zero entries.
    pub(super) rows: Vec<Vec<u32>>,
    pub(super) columns: usize,
}

/// The diagonal blocks of a block triangular form, each by its rows and its columns.
pub(super) struct Blocks {
    pub(super) parts: Vec<[Vec<usize>; 2]>,
    /// Whether the determinant is minus the product of theirs.
    pub(super) is_odd: bool,
}

impl<R: Ring> Matrix<R> {
    pub(super) fn pattern(&self) -> Pattern {
        let places =
            |row: &[R]| row.iter().zip(0..).filter(|(x, _)| !x.is_zero()).map(|(_, j)| j).collect();
        Pattern { rows: self.rows().map(places).collect(), columns: self.columns }
    }
}

/// Whether a permutation is odd.
pub(super) fn is_odd(mut images: Vec<usize>) -> bool {
    let mut is_odd = false;
    for i in 0..images.len() {
        while images[i] != i {
            let j = images[i];
            images.swap(i, j);
            is_odd ^= true;
        }
    }
    is_odd
}

impl Pattern {
    /// For each column its row, in a largest set of entries of which no two share a line.
    fn matching(&self) -> Vec<usize> {
        let (mut owners, mut visits) = (vec![NONE; self.columns], vec![NONE; self.columns]);
        let mut round = 0;
        for start in 0..self.rows.len() {
            checkpoint();
            // Rows that would give up their columns, each with the number of its entries tried.
            let mut path = vec![(start, 0)];
            while let Some((i, tried)) = path.last_mut() {
                let row = &self.rows[*i];
                let free =
                    (*tried == 0).then(|| row.iter().position(|&j| owners[j as usize] == NONE));
                if let Some(place) = free.flatten() {
                    *tried = place + 1;
                    path.drain(..)
                        .for_each(|(i, tried)| owners[self.rows[i][tried - 1] as usize] = i);
                    // What a failed search has seen stays useless until one succeeds.
                    round += 1;
                } else if let Some(j) = row.get(*tried).map(|&j| j as usize) {
                    *tried += 1;
                    if core::mem::replace(&mut visits[j], round) != round {
                        path.push((owners[j], 0));
                    }
                } else {
                    path.pop();
                }
            }
        }
        owners
    }

    /// The greatest rank of a matrix with this pattern.
    pub(super) fn rank(&self) -> usize {
        self.matching().into_iter().filter(|&owner| owner != NONE).count()
    }

    /// Tarjan's strongly connected sets of rows, where column `j` leads to row `owners[j]`.
    fn components(&self, owners: &[usize]) -> Vec<Vec<usize>> {
        // The lowest place on the stack that a row reaches; zero before its visit.
        let (mut lowest, mut stack, mut components) =
            (vec![0; self.rows.len()], Vec::new(), Vec::new());
        for start in 0..self.rows.len() {
            let mut path = Vec::from_iter((lowest[start] == 0).then_some((start, 0, 1)));
            while let Some((i, tried, place)) = path.last_mut() {
                if lowest[*i] == 0 {
                    stack.push(*i);
                    lowest[*i] = *place;
                }
                match self.rows[*i].get(*tried).map(|&j| owners[j as usize]) {
                    Some(next) if lowest[next] == 0 => path.push((next, 0, stack.len() + 1)),
                    Some(next) => (lowest[*i], *tried) = (lowest[*i].min(lowest[next]), *tried + 1),
                    None => {
                        if lowest[*i] == *place {
                            let mut component = stack.split_off(*place - 1);
                            component.iter().for_each(|&k| lowest[k] = NONE);
                            component.sort_unstable();
                            components.push(component);
                        }
                        path.pop();
                    }
                }
            }
        }
        components
    }

    /// The indices of the diagonal blocks of a similar block triangular matrix.
    pub(super) fn principal_blocks(&self) -> Vec<Vec<usize>> {
        self.components(&(0..self.columns).collect::<Vec<_>>())
    }

    /// The finest blocks of a square matrix; `None` if every term of its determinant is zero.
    pub(super) fn blocks(&self) -> Option<Blocks> {
        let owners = Some(self.matching()).filter(|owners| !owners.contains(&NONE))?;
        let mut own = vec![0; self.columns];
        owners.iter().enumerate().for_each(|(j, &i)| own[i] = j);
        let mut images = own.clone();
        let part = |rows: Vec<usize>| {
            let mut columns: Vec<_> = rows.iter().map(|&i| own[i]).collect();
            columns.sort_unstable();
            rows.iter().zip(&columns).for_each(|(&i, &j)| images[i] = j);
            [rows, columns]
        };
        let parts = self.components(&owners).into_iter().map(part).collect();
        Some(Blocks { parts, is_odd: is_odd(images) })
    }
}
