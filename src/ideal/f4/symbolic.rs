//! The part of F4 that sees only monomials: choosing pairs, and finding a pivot for each column.
//!
//! Under an order that is not graded the polynomials are homogenised by a new first variable, which
//! is divided out wherever it can be and set to one for the last matrix. No value changes its place.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use super::Results;
use super::divisors::Divisors;
use super::matrix::{Matrix, Row};
use super::store::Store;
use crate::base::{Error, Monitor, Result};
use crate::ideal::pairs::{self, Pairs, Term};
use crate::ideal::plan::Plan;
use crate::mpoly::{Order, Table};

/// The monomials of a polynomial: its tail is the beginning of a rising list.
struct Element {
    lead: Vec<u32>,
    list: usize,
    length: usize,
    /// Whether other elements have the same list.
    shares: bool,
}

/// The monomials of the generators, then of the growing basis.
pub(super) struct Layout {
    order: Order,
    plan: Plan,
    grading: Vec<u32>,
    is_homogenised: bool,
    store: Store,
    lists: Vec<Vec<u32>>,
    elements: Vec<Element>,
    generators: usize,
    /// The generators that have not been in a matrix yet.
    waiting: Vec<usize>,
    /// Its numbers start after the generators.
    pairs: Pairs<()>,
    /// No exponent in a matrix so far is higher.
    highest: u32,
}

/// A matrix whose columns are still numbered as they were met.
struct Builder<'a> {
    layout: &'a Layout,
    columns: Store,
    shifts: Store,
    /// For each shared list of monomials and shift, where its columns start and how many are known.
    known: BTreeMap<(usize, u32), (usize, usize)>,
    entries: Vec<u32>,
    pivots: Vec<Option<Row>>,
    /// Room for one monomial.
    shift: Vec<u32>,
}

fn degree(grading: &[u32], exponents: &[u32]) -> u64 {
    grading.iter().zip(exponents).map(|(&w, &e)| u64::from(w) * u64::from(e)).sum()
}

impl<'a> Builder<'a> {
    fn new(layout: &'a Layout) -> Self {
        let [columns, shifts] = [(); 2].map(|()| Store::new(layout.grading.len(), layout.highest));
        let (known, shift) = (BTreeMap::new(), vec![0; layout.grading.len()]);
        Self { layout, columns, shifts, known, entries: vec![], pivots: vec![], shift }
    }

    /// The multiple of an element that has this leading monomial.
    fn row(&mut self, index: usize, target: &[u32]) -> Row {
        let Element { ref lead, list, length, shares } = self.layout.elements[index];
        self.shift.iter_mut().zip(target).zip(lead).for_each(|((c, a), b)| *c = a - b);
        let (monomials, end) = (&self.layout.lists[list], self.entries.len());
        let (start, known) = match shares {
            true => self.known.entry((list, self.shifts.number(&self.shift))).or_insert((end, 0)),
            false => &mut (end, 0),
        };
        if *start == end {
            self.entries.resize(end + if shares { monomials.len() } else { length }, 0);
        }
        if *known < length {
            let columns = &mut self.entries[*start..][*known..length];
            let missing = &monomials[*known..length];
            self.columns.multiply(&self.shift, &self.layout.store, missing, columns);
            *known = length;
        }
        Row { element: index as u32, start: *start }
    }

    /// An element itself, with its leading column.
    fn whole(&mut self, index: usize) -> (u32, Row) {
        let lead = &self.layout.elements[index].lead;
        (self.columns.number(lead), self.row(index, lead))
    }

    /// Finds a pivot among the multiples of `reducers` for every column that can have one, among them
    /// those that the pivots bring.
    fn close(&mut self, reducers: &[usize], monitor: &Monitor) -> Result<()> {
        let (elements, mut monomial) = (&self.layout.elements, Vec::new());
        let leads = reducers.iter().map(|&i| &elements[i].lead[..]).collect();
        let divisors = Divisors::new(leads, self.shift.len());
        while self.pivots.len() < self.columns.table.len() {
            monitor.check()?;
            monomial.clear();
            monomial.extend_from_slice(self.columns.table.row(self.pivots.len()));
            let pivot = divisors.first(&monomial).map(|place| self.row(reducers[place], &monomial));
            self.pivots.push(pivot);
        }
        if self.columns.has_overflowed { Err(Error::Overflow) } else { Ok(()) }
    }

    /// The matrix with its columns in order, and their monomials.
    fn finish(self, mut rows: Vec<(u32, Row)>, is_last: bool) -> (Matrix, Table) {
        let Self { layout, columns, mut entries, pivots, .. } = self;
        let rising: Vec<_> = columns.table.descending(&layout.order).into_iter().rev().collect();
        let (mut places, mut sorted) = (vec![0; rising.len()], Table::new(columns.table.width()));
        for (place, &column) in rising.iter().enumerate() {
            places[column] = place as u32;
            sorted.push(columns.table.row(column));
        }
        entries.iter_mut().for_each(|column| *column = places[*column as usize]);
        rows.iter_mut().for_each(|(lead, _)| *lead = places[*lead as usize]);
        rows.sort_by_key(|&(lead, _)| lead);
        let pivots = rising.iter().map(|&column| pivots[column]).collect();
        (Matrix { entries, pivots, rows, is_last }, sorted)
    }
}

impl Layout {
    pub(super) fn new(order: &Order, plan: Plan, generators: &[Table]) -> Result<Self> {
        let count = generators[0].width();
        let (grading, is_graded) = plan.grading(order, count);
        if is_graded {
            return Ok(Self::holding(order.clone(), plan, grading, generators));
        }
        let homogenised = |table: &Table| {
            let top = table.rows().map(|row| degree(&grading, row)).max().unwrap_or(0);
            u32::try_from(top).map_err(|_| Error::Overflow)?;
            Ok(table.map(count + 1, |old, new| {
                new[0] = (top - degree(&grading, old)) as u32;
                new[1..].copy_from_slice(old);
            }))
        };
        let generators = generators.iter().map(homogenised).collect::<Result<Vec<_>>>()?;
        let rows = order.rows(count).into_iter().map(|row| [vec![0], row].concat());
        let (order, grading) = (Order::from_rows(rows.collect())?, [vec![1], grading].concat());
        Ok(Self { is_homogenised: true, ..Self::holding(order, plan, grading, &generators) })
    }

    fn holding(order: Order, plan: Plan, grading: Vec<u32>, generators: &[Table]) -> Self {
        let count = grading.len();
        // The two exponents that name a component add up to the rank.
        let rank = pairs::degree(&generators[0].row(0)[plan.ring_variables(count)..]) as u32;
        let mut layout = Self {
            order,
            plan,
            grading,
            is_homogenised: false,
            store: Store::new(count, u32::MAX),
            lists: Vec::new(),
            elements: Vec::new(),
            generators: generators.len(),
            waiting: (0..generators.len()).collect(),
            pairs: Pairs::new(plan.ring_variables(count), !plan.is_module),
            highest: if plan.has_number { u32::MAX } else { rank },
        };
        generators.iter().for_each(|table| layout.push(table.row(0).to_vec(), table, 1));
        layout
    }

    /// Adds an element whose tail is the table without its first few rows.
    fn push(&mut self, lead: Vec<u32>, table: &Table, skipped: usize) {
        let (list, length) = (self.lists.len(), table.len() - skipped);
        let tail = table.rows().skip(skipped).rev().map(|row| self.store.number(row));
        self.lists.push(tail.collect());
        self.elements.push(Element { lead, list, length, shares: false });
    }

    /// The matrix that reduces some polynomials by a basis, and the monomials of its columns. They
    /// are the elements after the basis, and all their terms are their tails.
    pub(super) fn reducing(
        order: &Order,
        basis: &[Table],
        targets: &[Table],
        monitor: &Monitor,
    ) -> Result<(Matrix, Table)> {
        let one = vec![0; basis[0].width()];
        let mut layout = Self::holding(order.clone(), Plan::default(), one.clone(), basis);
        layout.highest = u32::MAX;
        targets.iter().for_each(|table| layout.push(one.clone(), table, 0));
        let mut builder = Builder::new(&layout);
        let lead = builder.columns.number(&one);
        let rows = (basis.len()..layout.elements.len()).map(|i| (lead, builder.row(i, &one)));
        let rows = rows.collect();
        builder.close(&(0..basis.len()).collect::<Vec<_>>(), monitor)?;
        Ok(builder.finish(rows, true))
    }

    /// The elements whose leading monomials no later one divides.
    fn active(&self) -> Vec<usize> {
        self.pairs.active.iter().map(|i| self.generators + i).collect()
    }

    /// The matrix of the pairs and the generators of least degree, and the monomials of its columns.
    /// When there are none, the last matrix, which reduces the tails of the basis.
    pub(super) fn next_matrix(&mut self, monitor: &Monitor) -> Result<(Matrix, Table)> {
        let degree = |exponents: &[u32]| degree(&self.grading, exponents);
        let degrees = self.pairs.queue.iter().map(|pair| degree(&pair.lcm.exponents));
        let degrees = degrees.chain(self.waiting.iter().map(|&i| degree(&self.elements[i].lead)));
        let Some(least) = degrees.min() else { return self.last_matrix(monitor) };
        let stage = u32::try_from(least).map_err(|_| Error::Overflow)?;
        self.highest = self.highest.max(stage);
        monitor.report("F4, degree", stage as usize, None)?;
        let mut groups: BTreeMap<Vec<u32>, Vec<usize>> = BTreeMap::new();
        for pair in self.pairs.queue.extract_if(.., |pair| degree(&pair.lcm.exponents) == least) {
            groups
                .entry(pair.lcm.exponents)
                .or_default()
                .extend(pair.members.map(|i| self.generators + i));
        }
        let singles: Vec<_> =
            self.waiting.extract_if(.., |i| degree(&self.elements[*i].lead) == least).collect();
        let (mut builder, mut rows) = (Builder::new(self), Vec::new());
        groups.keys().for_each(|lcm| _ = builder.columns.number(lcm));
        for ((lcm, mut members), column) in groups.into_iter().zip(0..) {
            members.sort_unstable();
            members.dedup();
            let pivot = builder.row(members[0], &lcm);
            builder.pivots.push(Some(pivot));
            rows.extend(members[1..].iter().map(|&i| (column, builder.row(i, &lcm))));
        }
        rows.extend(singles.into_iter().map(|index| builder.whole(index)));
        let mut reducers = self.active();
        // Short reducers bring few columns. Among those of like length, old ones share more lists.
        reducers.sort_by_key(|&i| self.elements[i].length.checked_ilog2());
        builder.close(&reducers, monitor)?;
        Ok(builder.finish(rows, false))
    }

    fn last_matrix(&mut self, monitor: &Monitor) -> Result<(Matrix, Table)> {
        let mut basis = self.active();
        basis.retain(|&i| self.plan.wants(&self.order, &self.elements[i].lead));
        if self.is_homogenised {
            self.dehomogenise(&mut basis);
        }
        let mut builder = Builder::new(self);
        let rows = basis.iter().map(|&index| builder.whole(index)).collect();
        builder.close(&basis, monitor)?;
        let (matrix, columns) = builder.finish(rows, true);
        if !self.is_homogenised {
            return Ok((matrix, columns));
        }
        Ok((matrix, columns.map(columns.width() - 1, |old, new| new.copy_from_slice(&old[1..]))))
    }

    /// Sets the first variable to one in a basis, and keeps a minimal one.
    fn dehomogenise(&mut self, basis: &mut Vec<usize>) {
        let elements = &mut self.elements;
        basis.iter().for_each(|&i| elements[i].lead[0] = 0);
        basis.sort_by(|&i, &j| self.order.compare(&elements[i].lead, &elements[j].lead));
        for index in core::mem::take(basis) {
            if !basis.iter().any(|&i| pairs::divides(&elements[i].lead, &elements[index].lead)) {
                basis.push(index);
            }
        }
        basis.iter().for_each(|&index| self.lower(index, u32::MAX));
        self.highest = u32::MAX;
    }

    /// Lowers the exponents of the first variable in an element, by `power` at most.
    fn lower(&mut self, index: usize, power: u32) {
        let (element, mut monomial) = (&mut self.elements[index], Vec::new());
        let lowered = self.lists[element.list][..element.length].iter().map(|&number| {
            monomial.clear();
            monomial.extend_from_slice(self.store.table.row(number as usize));
            monomial[0] = monomial[0].saturating_sub(power);
            self.store.number(&monomial)
        });
        self.lists.push(lowered.collect());
        element.lead[0] = element.lead[0].saturating_sub(power);
        (element.list, element.shares) = (self.lists.len() - 1, false);
    }

    /// Takes new elements into the basis. They descend, so a later one can make an earlier one redundant.
    pub(super) fn insert(&mut self, results: &Results, columns: &Table) {
        let (first, mut numbers) = (self.lists.len(), vec![None; columns.len()]);
        for list in &results.lists {
            let number = |&c: &u32| {
                *numbers[c as usize]
                    .get_or_insert_with(|| self.store.number(columns.row(c as usize)))
            };
            self.lists.push(list.iter().map(number).collect());
        }
        let sharers =
            results.rows.iter().filter(|&&(_, list, length)| list == 0 && length > 0).count();
        for &(lead, list, length) in &results.rows {
            let (index, lead) = (self.elements.len(), columns.row(lead as usize));
            let shares = list == 0 && length > 0 && sharers > 1;
            self.elements.push(Element { lead: lead.to_vec(), list: first + list, length, shares });
            if self.is_homogenised && lead[0] > 0 {
                let tail = results.lists[list][..length].iter();
                match tail.map(|&c| columns.row(c as usize)[0]).fold(lead[0], u32::min) {
                    0 => {}
                    power => self.lower(index, power),
                }
            }
            let lead = &self.elements[index].lead;
            self.pairs.insert(Term::new(lead.clone(), ()));
            if pairs::degree(lead) == 0 {
                self.pairs.queue.clear();
                self.waiting.clear();
            }
        }
    }
}
