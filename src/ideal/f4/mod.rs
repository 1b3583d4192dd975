//! Faugère's F4 over finite fields. `symbolic` lays out each matrix and `matrix`
//! eliminates it. The layouts of one run are a trace, which other primes can replay.

mod arithmetic;
mod divisors;
mod matrix;
mod store;
mod symbolic;

use alloc::vec::Vec;

pub(super) use arithmetic::{Arithmetic, Elements, Residues};
use matrix::{Matrix, Sparse};
use symbolic::Layout;

use super::Certainty;
use super::plan::Plan;
use crate::base::{Monitor, Result, Rng};
use crate::mpoly::{Order, Table};

/// The matrices that gave something new, each with the columns of its results.
pub(super) struct Trace(Vec<(Matrix, Results)>);

/// Where the entries of a matrix's results are stored.
struct Results {
    /// Rising columns. Several results may use beginnings of one list.
    lists: Vec<Vec<u32>>,
    /// The leading column, the list and the length of each.
    rows: Vec<(u32, usize, usize)>,
}

impl Results {
    /// Rows that nearly fill the union of all their columns share that list, so that their multiples
    /// by one monomial can share theirs.
    fn new<C>(rows: &[Sparse<C>], width: usize) -> Self {
        let mut is_used = alloc::vec![false; width];
        rows.iter()
            .flat_map(|row| &row.columns)
            .for_each(|&column| is_used[column as usize] = true);
        let mut lists =
            alloc::vec![(0..width as u32).filter(|&c| is_used[c as usize]).collect::<Vec<_>>()];
        let place = |row: &Sparse<C>| {
            let length = row.columns.last().map_or(0, |top| lists[0].partition_point(|c| c <= top));
            if 100 * row.columns.len() >= crate::thresholds::ideal::SHARED_SUPPORT * length {
                return (row.lead, 0, length);
            }
            lists.push(row.columns.clone());
            (row.lead, lists.len() - 1, row.columns.len())
        };
        let rows = rows.iter().map(place).collect();
        Self { lists, rows }
    }

    /// The monomials of each row, from the leading one down.
    fn tables(&self, columns: &Table) -> impl Iterator<Item = Table> {
        self.rows.iter().map(|&(lead, list, length)| {
            let mut table = Table::new(columns.width());
            let own = [&lead].into_iter().chain(self.lists[list][..length].iter().rev());
            own.for_each(|&column| _ = table.push(columns.row(column as usize)));
            table
        })
    }

    /// Appends the values of the rows along their lists; `None` if they do not fit.
    fn store<A: Arithmetic>(
        &self,
        k: &A,
        rows: Vec<Sparse<A::Value>>,
        values: &mut Vec<Vec<A::Value>>,
    ) -> Option<()> {
        (rows.len() == self.rows.len()).then_some(())?;
        for (row, &(lead, list, length)) in rows.into_iter().zip(&self.rows) {
            let mut entries = row.columns.iter().zip(row.values).peekable();
            let value = |column| {
                entries
                    .next_if(|(own, _)| *own == column)
                    .map_or_else(|| k.zero(), |(_, value)| value)
            };
            values.push(self.lists[list][..length].iter().map(value).collect());
            (row.lead == lead && entries.next().is_none()).then_some(())?;
        }
        Some(())
    }
}

/// The reduced basis: each element's monomials, from the leading one down, and all their values.
pub(super) type Basis<C> = (Vec<Table>, Vec<C>);

/// The tails of monic polynomials, from the lowest term up.
fn tails<C: Clone>(generators: &[Vec<C>]) -> Vec<Vec<C>> {
    generators.iter().map(|values| values[1..].iter().rev().cloned().collect()).collect()
}

fn with_lead<A: Arithmetic>(k: &A, tail: Vec<A::Value>) -> impl Iterator<Item = A::Value> + use<A> {
    [k.one()].into_iter().chain(tail.into_iter().rev())
}

/// Gives `emit` the monomials and the values of each element of the reduced basis, from the leading
/// term down. The generators are monic, and there is one at least. Values may be zero. A plan that
/// samples leaves no trace.
pub(super) fn basis<A: Arithmetic>(
    k: &A,
    (order, plan): (&Order, Plan),
    (monomials, generators): (&[Table], &[Vec<A::Value>]),
    mut trace: Option<&mut Trace>,
    monitor: &Monitor,
    emit: &mut dyn FnMut(Table, Vec<A::Value>),
) -> Result<Certainty> {
    let (mut layout, mut values) = (Layout::new(order, plan, monomials)?, tails(generators));
    let (mut seeds, mut certainty) = (plan.sampling.map(Rng::new), Certainty::Proved);
    loop {
        let (mut matrix, columns) = layout.next_matrix(monitor)?;
        let seed = seeds.as_mut().filter(|_| matrix.repays_sampling(k)).map(Rng::next_word);
        if seed.is_some() {
            certainty = Certainty::Probable;
        }
        let (rows, useful) = matrix.eliminate(k, &values, seed, monitor)?;
        let (results, start) = (Results::new(&rows, matrix.width()), values.len());
        let is_last = matrix.is_last;
        results.store(k, rows, &mut values).expect("the lists were made for these rows");
        if trace.is_some() {
            matrix.keep(&useful, &values);
        }
        if is_last {
            values.drain(..start);
            for (table, tail) in results.tables(&columns).zip(values.drain(..)) {
                emit(table, with_lead(k, tail).collect());
            }
        } else {
            layout.insert(&results, &columns);
        }
        if let Some(trace) = trace.as_mut().filter(|_| is_last || !useful.is_empty()) {
            trace.0.push((matrix, results));
        }
        if is_last {
            return Ok(certainty);
        }
    }
}

/// [`basis`], all at once.
pub(super) fn collected(
    k: &Residues,
    setting: (&Order, Plan),
    generators: (&[Table], &[Vec<u32>]),
    trace: Option<&mut Trace>,
    monitor: &Monitor,
) -> Result<Basis<u32>> {
    let (mut tables, mut values) = (Vec::new(), Vec::new());
    basis(k, setting, generators, trace, monitor, &mut |table, own| {
        tables.push(table);
        values.extend(own);
    })?;
    Ok((tables, values))
}

impl Trace {
    pub(super) fn new() -> Self {
        Self(Vec::new())
    }

    /// The values of the basis for other values of the generators, if every matrix has the same
    /// pivots. Rows that once reduced to zero are taken to do so again.
    pub(super) fn replay(
        &self,
        k: &Residues,
        generators: &[Vec<u32>],
        monitor: &Monitor,
    ) -> Option<Vec<u32>> {
        let (mut values, mut start) = (tails(generators), 0);
        for (matrix, results) in &self.0 {
            start = values.len();
            results.store(k, matrix.eliminate(k, &values, None, monitor).ok()?.0, &mut values)?;
        }
        Some(values.drain(start..).flat_map(|tail| with_lead(k, tail)).collect())
    }
}

/// The matrix that reduces polynomials with given monomials by a monic basis with given monomials.
pub(super) struct Reduction {
    matrix: Matrix,
    /// The rising monomials that the remainders can have.
    pub(super) standard: Table,
}

impl Reduction {
    pub(super) fn new(
        order: &Order,
        basis: &[Table],
        targets: &[Table],
        monitor: &Monitor,
    ) -> Result<Self> {
        let (matrix, columns) = Layout::reducing(order, basis, targets, monitor)?;
        let mut standard = Table::new(columns.width());
        matrix.free_columns().iter().for_each(|&c| _ = standard.push(columns.row(c as usize)));
        Ok(Self { matrix, standard })
    }

    /// The elements of the basis that reduce anything, with repeats.
    pub(super) fn reducers(&self) -> impl Iterator<Item = usize> {
        self.matrix.pivots.iter().flatten().map(|row| row.element as usize)
    }

    /// The remainders along the standard monomials, without their last zeros. `values` has the tails
    /// of the basis and then the whole targets, each from the lowest term up.
    pub(super) fn remainders<A: Arithmetic>(
        &self,
        k: &A,
        values: &[Vec<A::Value>],
        monitor: &Monitor,
    ) -> Result<Vec<Vec<A::Value>>> {
        self.matrix.remainders(k, values, monitor)
    }
}
