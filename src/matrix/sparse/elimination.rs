//! Structured elimination: pivots in the lightest columns, for as long as they are cheap.

use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::mem;

use crate::base::checkpoint;
use crate::matrix::blocked::{Factored, Scalars, complement};
use crate::matrix::pattern::is_odd;
use crate::thresholds::matrix::{FILL_FACTOR, FREE_FILL};

/// The non-zero entries, by rising column.
pub(crate) type Row<E> = Vec<(u32, E)>;

/// What is to be done with the rest, which decides when elimination stops.
#[derive(Clone, Copy)]
pub(crate) enum Then {
    /// Dense elimination, in which an entry is this many times cheaper.
    Dense(usize),
    /// Products with vectors, whose total cost is the size times the number of entries.
    Products,
}

pub(crate) struct Pivot<E> {
    pub(crate) row: usize,
    pub(crate) column: usize,
    pub(crate) value: E,
    /// `-1 / value`.
    factor: E,
    /// The other entries of its row.
    rest: Row<E>,
    /// The rows to which this one was added, and how many times.
    pub(crate) targets: Row<E>,
}

/// The pivots in order, and the core that they leave, without its zero rows and columns.
pub(crate) struct Elimination<E> {
    pub(crate) pivots: Vec<Pivot<E>>,
    pub(crate) core: Vec<Row<E>>,
    pub(crate) core_rows: Vec<usize>,
    pub(crate) core_columns: Vec<usize>,
    pub(crate) columns: usize,
}

fn entry<E>(row: &Row<E>, column: usize) -> Option<usize> {
    row.binary_search_by_key(&(column as u32), |(j, _)| *j).ok()
}

/// The rows without a pivot.
struct Active<E> {
    rows: Vec<Row<E>>,
    /// The rows that have, or once had, an entry in each column.
    members: Vec<Vec<u32>>,
    counts: Vec<u32>,
    entries: usize,
    height: usize,
    spare: Row<E>,
}

impl<E: Clone + PartialEq> Active<E> {
    /// The shortest row that can be the pivot of this column.
    fn shortest(&mut self, ring: &impl Scalars<Element = E>, column: usize) -> Option<usize> {
        let (rows, members) = (&self.rows, &mut self.members[column]);
        members.sort_unstable();
        members.dedup();
        members.retain(|&i| entry(&rows[i as usize], column).is_some());
        let is_pivot =
            |&i: &usize| entry(&rows[i], column).is_some_and(|k| ring.is_unit(&rows[i][k].1));
        members.iter().map(|&i| i as usize).filter(is_pivot).min_by_key(|&i| rows[i].len())
    }

    fn pivot(&mut self, ring: &impl Scalars<Element = E>, row: usize, column: usize) -> Pivot<E> {
        let mut rest = mem::take(&mut self.rows[row]);
        let value = rest.remove(entry(&rest, column).expect("it is a member")).1;
        let (factor, mut targets) = (ring.negated(&ring.inverse(&value)), Vec::new());
        rest.iter().for_each(|(j, _)| self.counts[*j as usize] -= 1);
        for target in mem::take(&mut self.members[column]) {
            let own = &mut self.rows[target as usize];
            let Some(place) = entry(own, column) else { continue };
            let multiple = ring.product(&own.remove(place).1, &factor);
            self.add(ring, target, &multiple, &rest);
            targets.push((target, multiple));
        }
        self.entries -= rest.len() + 1 + targets.len();
        (self.counts[column], self.height) = (0, self.height - 1);
        Pivot { row, column, value, factor, rest, targets }
    }

    fn add(&mut self, ring: &impl Scalars<Element = E>, target: u32, c: &E, source: &Row<E>) {
        let (row, zero) = (&mut self.rows[target as usize], ring.constant(0));
        let before = row.len();
        if !source.is_empty() {
            let (sum, mut old) = (&mut self.spare, row.drain(..).peekable());
            for (j, x) in source {
                while let Some(term) = old.next_if(|(k, _)| k < j) {
                    sum.push(term);
                }
                let mut y = old.next_if(|(k, _)| k == j).map_or_else(
                    || {
                        self.members[*j as usize].push(target);
                        self.counts[*j as usize] += 1;
                        zero.clone()
                    },
                    |(_, y)| y,
                );
                ring.add_multiple(&mut y, c, x);
                if y == zero { self.counts[*j as usize] -= 1 } else { sum.push((*j, y)) }
            }
            sum.extend(old);
            row.append(sum);
        }
        self.entries = self.entries + row.len() - before;
        self.height -= usize::from(row.is_empty());
    }
}

impl<E: Clone + PartialEq> Elimination<E> {
    /// Only units become pivots.
    pub(crate) fn new(
        ring: &impl Scalars<Element = E>,
        rows: Vec<Row<E>>,
        columns: usize,
        then: Then,
    ) -> Self {
        let mut members = vec![Vec::new(); columns];
        for (i, row) in rows.iter().enumerate() {
            row.iter().for_each(|(j, _)| members[*j as usize].push(i as u32));
        }
        let counts: Vec<_> = members.iter().map(|rows| rows.len() as u32).collect();
        let mut lightest: BinaryHeap<_> = counts.iter().copied().zip(0u32..).map(Reverse).collect();
        let mut singles: Vec<_> = (0..rows.len()).filter(|&i| rows[i].len() == 1).collect();
        let (entries, height) =
            (rows.iter().map(Vec::len).sum(), rows.iter().filter(|row| !row.is_empty()).count());
        let mut active = Active { rows, members, counts, entries, height, spare: Vec::new() };
        let (mut pivots, width) = (Vec::new(), active.counts.iter().filter(|&&c| c > 0).count());
        loop {
            checkpoint();
            let (row, column) = if let Some(row) = singles.pop() {
                match &active.rows[row][..] {
                    [(column, x)] if ring.is_unit(x) => (row, *column as usize),
                    _ => continue,
                }
            } else if let Some(Reverse((count, column))) = lightest.pop() {
                let is_current = count == active.counts[column as usize];
                let row = is_current.then(|| active.shortest(ring, column as usize));
                let Some(row) = row.flatten() else { continue };
                let (others, length) = (count as usize - 1, active.rows[row].len());
                let mean = active.entries.div_ceil(active.height);
                let is_dear = match then {
                    Then::Products => others * (length - 1) > others + length + mean,
                    Then::Dense(gain) => {
                        let area = active.height.saturating_mul(width - pivots.len());
                        (others * (length + mean)).saturating_mul(gain) > area
                            || active.entries > FREE_FILL + FILL_FACTOR * entries
                    }
                };
                if is_dear && others > 0 {
                    break;
                }
                (row, column as usize)
            } else {
                break;
            };
            let pivot = active.pivot(ring, row, column);
            lightest
                .extend(pivot.rest.iter().map(|(j, _)| Reverse((active.counts[*j as usize], *j))));
            let targets = pivot.targets.iter().map(|(i, _)| *i as usize);
            singles.extend(targets.filter(|&i| active.rows[i].len() == 1));
            pivots.push(pivot);
        }
        let core_columns: Vec<_> = (0..columns).filter(|&j| active.counts[j] > 0).collect();
        let mut places = active.counts;
        core_columns.iter().zip(0..).for_each(|(&j, place)| places[j] = place);
        let rows = active.rows.into_iter().enumerate().filter(|(_, row)| !row.is_empty());
        let (core_rows, mut core): (_, Vec<_>) = rows.unzip();
        core.iter_mut().flatten().for_each(|(j, _)| *j = places[*j as usize]);
        Self { pivots, core, core_rows, core_columns, columns }
    }

    /// The entries of the core, row after row.
    pub(crate) fn dense_core(&self, ring: &impl Scalars<Element = E>) -> Vec<E> {
        let width = self.core_columns.len();
        let mut entries = vec![ring.constant(0); self.core.len() * width];
        for (i, row) in self.core.iter().enumerate() {
            row.iter().for_each(|(j, x)| entries[i * width + *j as usize] = x.clone());
        }
        entries
    }

    /// A basis of the kernel of the core, by dense elimination over a field.
    pub(crate) fn core_kernel(&self, field: &impl Scalars<Element = E>) -> Vec<Vec<E>> {
        let (entries, width) = (self.dense_core(field), self.core_columns.len());
        let (form, pivots) = Factored::new(field, entries, self.core.len(), width).into_reduced();
        kernel_of_form(field, |i, j| form[i * width + j].clone(), &pivots, width)
    }

    /// A basis of the kernel, from one of the core's.
    pub(crate) fn kernel(
        &self,
        field: &impl Scalars<Element = E>,
        core: Vec<Vec<E>>,
    ) -> Vec<Vec<E>> {
        let mut basis: Vec<_> = core.into_iter().map(|x| self.scattered(field, x)).collect();
        for j in self.idle_columns() {
            let mut x = self.scattered(field, Vec::new());
            x[j] = field.constant(1);
            basis.push(x);
        }
        basis.iter_mut().for_each(|x| self.backward(field, x, None));
        basis
    }

    /// The determinant of a square matrix over that of its core; `None` if a line has become zero.
    pub(crate) fn determinant_factor(&self, ring: &impl Scalars<Element = E>) -> Option<E> {
        let rest = self.columns - self.pivots.len();
        (self.core_rows.len() == rest && self.core_columns.len() == rest).then_some(())?;
        let (mut images, mut product) = (vec![0; self.columns], ring.constant(1));
        self.core_rows.iter().zip(&self.core_columns).for_each(|(&i, &j)| images[i] = j);
        for pivot in &self.pivots {
            (images[pivot.row], product) = (pivot.column, ring.product(&product, &pivot.value));
        }
        Some(if is_odd(images) { ring.negated(&product) } else { product })
    }

    /// The columns that have neither a pivot nor an entry in the core.
    pub(crate) fn idle_columns(&self) -> Vec<usize> {
        let used = self.pivots.iter().map(|pivot| pivot.column).chain(self.core_columns.clone());
        complement(&used.collect::<Vec<_>>(), self.columns)
    }

    /// Applies the row operations to a column.
    pub(crate) fn forward(&self, ring: &impl Scalars<Element = E>, side: &mut [E]) {
        for pivot in &self.pivots {
            let x = side[pivot.row].clone();
            pivot
                .targets
                .iter()
                .for_each(|(i, c)| ring.add_multiple(&mut side[*i as usize], c, &x));
        }
    }

    /// The vector with these entries at the core's columns, and zeros elsewhere.
    pub(crate) fn scattered(&self, ring: &impl Scalars<Element = E>, core: Vec<E>) -> Vec<E> {
        let mut x = vec![ring.constant(0); self.columns];
        self.core_columns.iter().zip(core).for_each(|(&j, value)| x[j] = value);
        x
    }

    /// Fills in the unknowns of the pivots from the others, for a right side that has passed
    /// [`forward`](Self::forward), or else for zero.
    pub(crate) fn backward(
        &self,
        ring: &impl Scalars<Element = E>,
        x: &mut [E],
        side: Option<&[E]>,
    ) {
        checkpoint();
        for pivot in self.pivots.iter().rev() {
            let mut sum = side.map_or_else(|| ring.constant(0), |b| ring.negated(&b[pivot.row]));
            pivot.rest.iter().for_each(|(j, c)| ring.add_multiple(&mut sum, c, &x[*j as usize]));
            x[pivot.column] = ring.product(&sum, &pivot.factor);
        }
    }
}

/// A basis of the kernel of a reduced echelon form.
pub(super) fn kernel_of_form<S: Scalars>(
    field: &S,
    entry: impl Fn(usize, usize) -> S::Element,
    pivots: &[usize],
    width: usize,
) -> Vec<Vec<S::Element>> {
    let vector = |free: usize| {
        let mut x = vec![field.constant(0); width];
        x[free] = field.constant(1);
        pivots.iter().enumerate().for_each(|(i, &j)| x[j] = field.negated(&entry(i, free)));
        x
    };
    complement(pivots, width).into_iter().map(vector).collect()
}
