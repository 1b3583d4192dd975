//! The part of F4 that sees only monomials: choosing pairs, and finding a pivot for each column.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use super::Results;
use super::matrix::{Matrix, Row};
use super::store::Store;
use crate::base::{Error, Monitor, Result};
use crate::ideal::pairs::{self, Pairs, Term};
use crate::mpoly::{Order, Table};

/// The monomials of a polynomial: its tail is the beginning of a rising list.
struct Element {
    lead: Vec<u32>,
    list: usize,
    length: usize,
}

/// The monomials of the generators, then of the growing basis.
pub(super) struct Layout<'a> {
    order: &'a Order,
    store: Store,
    lists: Vec<Vec<u32>>,
    elements: Vec<Element>,
    generators: usize,
    /// The generators that have not been in a matrix yet.
    waiting: Vec<usize>,
    /// Its numbers start after the generators.
    pairs: Pairs<()>,
    /// The highest degree of a matrix so far.
    highest: u32,
}

/// A matrix whose columns are still numbered as they were met.
struct Builder<'a> {
    layout: &'a Layout<'a>,
    columns: Store,
    shifts: Store,
    /// The list of columns for each list of monomials and shift.
    known: BTreeMap<(usize, u32), u32>,
    lists: Vec<Vec<u32>>,
    pivots: Vec<Option<Row>>,
}

impl Builder<'_> {
    /// The multiple of an element that has this leading monomial.
    fn row(&mut self, index: usize, target: &[u32]) -> Row {
        let Element { lead, list, length } = &self.layout.elements[index];
        let shift = pairs::quotient(target, lead);
        let own = *self.known.entry((*list, self.shifts.number(&shift))).or_insert_with(|| {
            self.lists.push(Vec::new());
            self.lists.len() as u32 - 1
        });
        let columns = &mut self.lists[own as usize];
        let missing = &self.layout.lists[*list][columns.len().min(*length)..*length];
        self.columns.multiply(&shift, &self.layout.store, missing, columns);
        Row { element: index as u32, list: own }
    }

    /// Finds a pivot for every column that can have one, among them those that the pivots bring.
    fn close(&mut self, monitor: &Monitor) -> Result<()> {
        let (layout, mut monomial) = (self.layout, Vec::new());
        let active = &layout.pairs.active;
        let masks: Vec<_> = active.iter().map(|&i| layout.pairs.leads[i].mask).collect();
        for column in 0.. {
            if column == self.columns.table.len() {
                break;
            }
            if column < self.pivots.len() {
                continue;
            }
            monitor.check()?;
            monomial.clear();
            monomial.extend_from_slice(self.columns.table.row(column));
            let absent = !pairs::mask(&monomial);
            let divisor = masks.iter().zip(active).find(|&(mask, &i)| {
                mask & absent == 0 && pairs::divides(&layout.pairs.leads[i].exponents, &monomial)
            });
            let pivot = divisor.map(|(_, i)| self.row(layout.generators + i, &monomial));
            self.pivots.push(pivot);
        }
        Ok(())
    }
}

impl<'a> Layout<'a> {
    pub(super) fn new(order: &'a Order, generators: &[Table]) -> Self {
        let variables = generators[0].width();
        let (mut store, mut lists, mut elements) =
            (Store::new(variables, u32::MAX), Vec::new(), Vec::new());
        for (list, table) in generators.iter().enumerate() {
            lists.push(table.rows().skip(1).rev().map(|row| store.number(row)).collect());
            elements.push(Element { lead: table.row(0).to_vec(), list, length: table.len() - 1 });
        }
        let (generators, pairs) = (generators.len(), Pairs::new(variables, true));
        Self {
            order,
            store,
            lists,
            elements,
            generators,
            waiting: (0..generators).collect(),
            pairs,
            highest: 0,
        }
    }

    /// The matrix of the pairs and the generators of least degree, and the monomials of its columns.
    /// When there are none, the last matrix, which reduces the tails of the basis.
    pub(super) fn next_matrix(&mut self, monitor: &Monitor) -> Result<(Matrix, Table)> {
        let degree = |exponents: &[u32]| self.order.weight(0, exponents);
        let degrees = self.pairs.queue.iter().map(|pair| degree(&pair.lcm.exponents));
        let least =
            degrees.chain(self.waiting.iter().map(|&i| degree(&self.elements[i].lead))).min();
        // No exponent in the matrix is above its degree.
        let stage = u32::try_from(least.unwrap_or(0)).map_err(|_| Error::Overflow)?;
        self.highest = self.highest.max(stage);
        monitor.report("F4, degree", stage as usize, None)?;
        let mut groups: BTreeMap<Vec<u32>, Vec<usize>> = BTreeMap::new();
        for pair in
            self.pairs.queue.extract_if(.., |pair| Some(degree(&pair.lcm.exponents)) == least)
        {
            groups
                .entry(pair.lcm.exponents)
                .or_default()
                .extend(pair.members.map(|i| self.generators + i));
        }
        let mut singles: Vec<_> = self
            .waiting
            .extract_if(.., |i| Some(degree(&self.elements[*i].lead)) == least)
            .collect();
        if least.is_none() {
            singles.extend(self.pairs.active.iter().map(|i| self.generators + i));
        }
        let variables = self.store.table.width();
        let [columns, shifts] = [(); 2].map(|()| Store::new(variables, self.highest));
        let mut builder = Builder {
            layout: self,
            columns,
            shifts,
            known: BTreeMap::new(),
            lists: vec![],
            pivots: vec![],
        };
        groups.keys().for_each(|lcm| _ = builder.columns.number(lcm));
        let mut rows = Vec::new();
        for ((lcm, mut members), column) in groups.into_iter().zip(0..) {
            members.sort_unstable();
            members.dedup();
            let pivot = builder.row(members[0], &lcm);
            builder.pivots.push(Some(pivot));
            rows.extend(members[1..].iter().map(|&i| (column, builder.row(i, &lcm))));
        }
        for index in singles {
            let lead = &self.elements[index].lead;
            rows.push((builder.columns.number(lead), builder.row(index, lead)));
        }
        builder.close(monitor)?;
        let Builder { columns, mut lists, pivots, .. } = builder;
        let rising: Vec<_> = columns.table.descending(self.order).into_iter().rev().collect();
        let (mut places, mut sorted) = (vec![0; rising.len()], Table::new(variables));
        for (place, &column) in rising.iter().enumerate() {
            places[column] = place as u32;
            sorted.push(columns.table.row(column));
        }
        let leads = rows.iter_mut().map(|(lead, _)| lead);
        lists
            .iter_mut()
            .flatten()
            .chain(leads)
            .for_each(|column| *column = places[*column as usize]);
        rows.sort_by_key(|&(lead, _)| lead);
        let pivots = rising.iter().map(|&column| pivots[column]).collect();
        Ok((Matrix { lists, pivots, rows, is_last: least.is_none() }, sorted))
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
        for &(lead, list, length) in &results.rows {
            let lead = columns.row(lead as usize).to_vec();
            self.pairs.insert(Term::new(lead.clone(), ()));
            if pairs::degree(&lead) == 0 {
                self.pairs.queue.clear();
                self.waiting.clear();
            }
            self.elements.push(Element { lead, list: first + list, length });
        }
    }
}
