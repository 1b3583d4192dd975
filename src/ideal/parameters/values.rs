//! A basis, or other monic polynomials, as a function of parameters, modulo one prime.
//!
//! One run of F4 is replayed at the other points. They lie on lines through one origin, where each
//! element's denominator is scaled to one (Cuyt and Lee); so what the lines give fits together.

use alloc::vec;
use alloc::vec::Vec;

use crate::base::{Monitor, Result, Rng};
use crate::domain::{Fp, Integer, PrimeModulus, Rational};
use crate::ideal::f4::{self, Arithmetic, Residues, Trace};
use crate::ideal::interpolation::{Grid, interpolate};
use crate::ideal::modular::{self, Computation, Images};
use crate::ideal::pairs;
use crate::ideal::plan::Plan;
use crate::kernel::modulus::Modulus;
use crate::kernel::slices;
use crate::mpoly::{MPoly, Order, Table, Variables};
use crate::poly::{Euclid, Poly};
use crate::structure::{CommutativeRing, Ring};
use crate::thresholds::ideal::{
    INTERPOLATED_PRIME, INTERPOLATED_VALUES, INTERPOLATION_NODES, INTERPOLATION_POINTS,
};

/// The runs of F4 at random points that must confirm a basis over a finite field.
const CONFIRMATIONS: usize = 4;
/// The tries over a finite field, where a line may well be unlucky.
const ATTEMPTS: u64 = 4;
/// The values on a line beyond those that a rational function needs, before its degree is believed.
const SPARE_VALUES: usize = 4;

/// What is computed at each point.
#[derive(Clone, Copy)]
pub(super) enum Job<'a> {
    Basis(&'a Order, Plan),
    /// Its results have the first values one.
    Other(Computation<'a>),
}

/// Polynomials whose coefficients are polynomials in the parameters, and a job for them.
pub(super) struct System<'a> {
    pub(super) job: Job<'a>,
    pub(super) tables: Vec<Table>,
    /// The common denominator of each polynomial, then its numerators.
    pub(super) coefficients: Vec<Vec<MPoly<Rational>>>,
    pub(super) characteristic: u64,
    pub(super) monitor: &'a Monitor,
}

/// A system modulo a prime, and its run of F4 at the origin.
struct Function<'a> {
    system: &'a System<'a>,
    field: PrimeModulus,
    m: Modulus,
    k: Residues,
    coefficients: Vec<Vec<MPoly<Fp>>>,
    origin: Vec<u64>,
    trace: Trace,
    tables: Vec<Table>,
    /// Of the combination of an element's coefficients that shows their common denominator.
    weights: Vec<u32>,
}

/// The steps from the origin along a line at which F4 could be replayed, and the values there.
#[derive(Default)]
struct Line {
    nodes: Vec<u64>,
    rows: Vec<Vec<u32>>,
}

impl<'a> Function<'a> {
    fn new(system: &'a System<'a>, field: PrimeModulus, rng: &mut Rng) -> Result<Option<Self>> {
        let reduced = |list: &Vec<_>| list.iter().map(|f| modular::reduced(f, &field)).collect();
        let coefficients = system.coefficients.iter().map(reduced).collect::<Option<_>>();
        let (Some(coefficients), Some(k)) = (coefficients, Residues::new(field.get())) else {
            return Ok(None);
        };
        let origin = (0..system.parameters()).map(|_| rng.below(field.get())).collect();
        let (m, mut trace) = (Modulus::plain(field.get()), Trace::new());
        let (tables, weights) = (Vec::new(), Vec::new());
        let own = Self {
            system,
            field,
            m,
            k,
            coefficients,
            origin,
            trace: Trace::new(),
            tables,
            weights,
        };
        let found = own.run(&own.origin, Some(&mut trace))?;
        Ok(found.map(|(tables, values)| {
            let weights = values.iter().map(|_| own.k.sample(rng)).collect();
            Self { trace, tables, weights, ..own }
        }))
    }

    fn residue(&self, word: impl Into<u64>) -> Fp {
        Fp::new(word.into(), &self.field)
    }

    /// The input at a point.
    fn generators(&self, point: &[u64]) -> Option<Vec<Vec<u32>>> {
        let point: Vec<_> = point.iter().map(|&c| self.residue(c)).collect();
        let values = |list: &Vec<MPoly<Fp>>| {
            let inverse = list[0].evaluate(&point).ok()?.inverse()?;
            list[1..]
                .iter()
                .map(|f| Some((f.evaluate(&point).ok()? * inverse).value() as u32))
                .collect()
        };
        self.coefficients.iter().map(values).collect()
    }

    fn run(&self, point: &[u64], trace: Option<&mut Trace>) -> Result<Option<f4::Basis<u32>>> {
        let System { job, tables, monitor, .. } = self.system;
        let run = |values: Vec<_>| match *job {
            Job::Basis(order, plan) => {
                f4::collected(&self.k, (order, plan), (tables, &values), trace, monitor)
            }
            Job::Other(compute) => compute(&self.field, &values),
        };
        self.generators(point).map(run).transpose()
    }

    /// The values of the result at a point, if it has the monomials that it has at the origin.
    fn replay(&self, point: &[u64]) -> Option<Vec<u32>> {
        match self.system.job {
            Job::Basis(..) => {
                self.trace.replay(&self.k, &self.generators(point)?, self.system.monitor)
            }
            Job::Other(_) => modular::align(&self.run(point, None).ok()??, &self.tables),
        }
    }

    /// Where the values of each element lie in a row.
    fn ranges(&self) -> impl Iterator<Item = core::ops::Range<usize>> {
        self.tables.iter().scan(0, |end, table| {
            *end += table.len();
            Some(*end - table.len()..*end)
        })
    }

    /// Brings a line to so many nodes; `None` if most of them fail.
    fn extend(&self, line: &mut Line, direction: &[u64], count: usize) -> Option<()> {
        let mut node = line.nodes.last().map_or(0, |last| last + 1);
        while line.nodes.len() < count {
            (node < self.m.n.min(2 * count as u64)).then_some(())?;
            let moved = |(start, step): (&u64, &u64)| (start + node * step) % self.m.n;
            let point: Vec<_> = self.origin.iter().zip(direction).map(moved).collect();
            if let Some(row) = self.replay(&point) {
                line.nodes.push(node);
                line.rows.push(row);
            }
            node += 1;
        }
        Some(())
    }

    /// A numerator and the denominator of each element on a line, if their degrees are below half the
    /// number of nodes.
    fn fractions(&self, line: &Line) -> Vec<[Poly<Fp>; 2]> {
        let combined = |row: &Vec<u32>| {
            self.ranges()
                .map(|range| slices::dot(&self.m, &row[range.clone()], &self.weights[range]))
                .collect()
        };
        let mut rows: Vec<Vec<u32>> = line.rows.iter().map(combined).collect();
        interpolate(&self.m, &mut rows, &line.nodes);
        let nodes: Vec<_> = line.nodes.iter().map(|&node| self.residue(node)).collect();
        let vanishing = Poly::from_roots(&nodes, &self.field);
        let fraction = |index: usize| {
            let f = Poly::from_vec(
                rows.iter().map(|row| self.residue(row[index])).collect(),
                &self.field,
            );
            let denominator = Euclid::cofactor(&vanishing, &f, nodes.len() / 2);
            [(f * &denominator).remainder(&vanishing), denominator]
        };
        (0..self.tables.len()).map(fraction).collect()
    }

    /// The highest degree of a numerator or a denominator in one direction.
    fn degree(&self, direction: &[u64]) -> Option<u32> {
        let mut line = Line::default();
        loop {
            let count = (line.nodes.len() * 3 / 2).max(2 * SPARE_VALUES);
            (count <= INTERPOLATION_NODES).then_some(())?;
            self.extend(&mut line, direction, count)?;
            let degree = self.fractions(&line).iter().flatten().map(Poly::deg).max().unwrap_or(0);
            if 2 * degree + SPARE_VALUES < count {
                return Some(degree as u32);
            }
        }
    }

    /// The coefficients on a line of all the elements times their denominators, one power after another.
    fn cleared(&self, direction: &[u64], degree: usize) -> Option<Vec<u32>> {
        let mut line = Line::default();
        self.extend(&mut line, direction, 2 * degree + 2)?;
        let fractions = self.fractions(&line);
        line.rows.truncate(degree + 2);
        for (range, [_, denominator]) in self.ranges().zip(fractions) {
            let scale = denominator.coefficient(0).inverse()?;
            for (row, &node) in line.rows.iter_mut().zip(&line.nodes) {
                let value = denominator.evaluate(&self.residue(node)) * scale;
                slices::scale(&self.m, &mut row[range.clone()], value.value() as u32);
            }
        }
        interpolate(&self.m, &mut line.rows, &line.nodes);
        line.rows.pop()?.iter().all(|&c| c == 0).then(|| line.rows.concat())
    }

    /// For each monomial of the grid, its coefficient in each value of the elements times their
    /// denominators.
    fn coefficients(&self, grid: &Grid, rng: &mut Rng) -> Option<Vec<Vec<u32>>> {
        // The directions have a one in front, so the step is the first parameter less its origin.
        let directions = Grid::new(grid.degrees[1..].to_vec(), grid.total, grid.size())?;
        let corner: Vec<_> = grid.degrees[1..].iter().map(|_| rng.below(self.m.n)).collect();
        let mut lines = Vec::new();
        for (done, point) in directions.points.iter().enumerate() {
            self.system.monitor.report("lines", done, Some(directions.size())).ok()?;
            let rest = point.iter().zip(&corner).map(|(&e, c)| (u64::from(e) + c) % self.m.n);
            lines.push(
                self.cleared(
                    &[1].into_iter().chain(rest).collect::<Vec<_>>(),
                    grid.total as usize,
                )?,
            );
        }
        directions.interpolate(&self.m, &mut lines, &corner);
        let width = self.weights.len();
        let row = |point: &Vec<u32>| {
            let line = directions.points.binary_search_by(|own| own[..].cmp(&point[1..])).ok()?;
            Some(lines[line][pairs::degree(point) as usize * width..][..width].to_vec())
        };
        let mut rows = grid.points.iter().map(row).collect::<Option<Vec<_>>>()?;
        grid.shift(&self.m, &mut rows, &self.origin);
        Some(rows)
    }

    /// Whether F4 at a random point finds the values of these coefficients.
    fn confirms(&self, grid: &Grid, rows: &[Vec<u32>], rng: &mut Rng) -> Result<bool> {
        let point: Vec<_> = self.origin.iter().map(|_| rng.below(self.m.n)).collect();
        let mut values = vec![0; self.weights.len()];
        for (exponents, row) in grid.points.iter().zip(rows) {
            let powers = point.iter().zip(exponents).map(|(&c, &e)| self.residue(c).pow(e.into()));
            self.k.axpy(&mut values, &(Fp::product_in(powers, &self.field).value() as u32), row);
        }
        for range in self.ranges() {
            let Some(inverse) = self.residue(values[range.start]).inverse() else {
                return Ok(false);
            };
            slices::scale(&self.m, &mut values[range], inverse.value() as u32);
        }
        Ok(self.run(&point, None)?.and_then(|own| modular::align(&own, &self.tables))
            == Some(values))
    }

    /// The elements as polynomials in the variables and the parameters, whose first values are one.
    fn polynomials(&self, grid: &Grid, rows: &[Vec<u32>]) -> f4::Basis<u32> {
        let (mut tables, mut values) = (Vec::new(), Vec::new());
        for (own, range) in self.tables.iter().zip(self.ranges()) {
            let (mut table, start) = (Table::new(own.width() + self.origin.len()), values.len());
            for (monomial, index) in own.rows().zip(range) {
                for (point, row) in
                    grid.points.iter().zip(rows).rev().filter(|(_, row)| row[index] != 0)
                {
                    table.push(&[monomial, point].concat());
                    values.push(row[index]);
                }
            }
            let inverse = self.residue(values[start]).inverse().expect("no value is zero");
            slices::scale(&self.m, &mut values[start..], inverse.value() as u32);
            tables.push(table);
        }
        (tables, values)
    }
}

impl System<'_> {
    pub(super) fn parameters(&self) -> usize {
        self.coefficients[0][0].variables().count()
    }

    /// The field of coefficients, or for Q that of a prime which depends on the input.
    fn field(&self) -> Option<PrimeModulus> {
        match self.characteristic {
            0 => modular::primes_for(&self.coefficients.concat()).next(),
            p => Fp::field(p).ok().filter(|_| p >= INTERPOLATED_PRIME),
        }
    }

    /// Monomials in the parameters among which are those of the basis, if they are not too many.
    #[inline]
    pub(super) fn grid(&self) -> Result<Option<Grid>> {
        let (count, rng) = (self.parameters(), &mut Rng::new(0x6772_6964));
        let Some(field) = self.field().filter(|_| count > 0) else { return Ok(None) };
        let Some(function) = Function::new(self, field, rng)? else { return Ok(None) };
        let limit = INTERPOLATION_POINTS.min(INTERPOLATED_VALUES / function.weights.len().max(1));
        let mut grid = || {
            let total =
                function.degree(&(0..count).map(|_| rng.below(field.get())).collect::<Vec<_>>())?;
            let along = |axis| match count {
                1 => Some(total),
                _ => function.degree(&(0..count).map(|v| (v == axis).into()).collect::<Vec<_>>()),
            };
            Grid::new((0..count).map(along).collect::<Option<_>>()?, total, limit)
        };
        let grid = grid();
        self.monitor.check().map(|()| grid)
    }

    fn modulo(
        &self,
        grid: &Grid,
        field: PrimeModulus,
        seed: u64,
    ) -> Result<Option<f4::Basis<u32>>> {
        let rng = &mut Rng::new(seed);
        let Some(function) = Function::new(self, field, rng)? else { return Ok(None) };
        let Some(rows) = function.coefficients(grid, rng) else {
            return self.monitor.check().map(|()| None);
        };
        for _ in 0..if self.characteristic == 0 { 1 } else { CONFIRMATIONS } {
            if !function.confirms(grid, &rows, rng)? {
                return Ok(None);
            }
        }
        Ok(Some(function.polynomials(grid, &rows)))
    }

    /// Multiples of the resulting polynomials, in the variables and then the parameters, under lex.
    #[inline]
    pub(super) fn results(&self, grid: &Grid) -> Result<Option<Vec<MPoly<Integer>>>> {
        let Some(field) = self.field() else { return Ok(None) };
        let mut images =
            (0..ATTEMPTS).filter_map(|seed| self.modulo(grid, field, seed).transpose());
        let Some((tables, values)) = images.next().transpose()? else { return Ok(None) };
        let variables = Variables::lex(tables.first().map_or(0, Table::width));
        if self.characteristic == 0 {
            let source = Interpolation { system: self, grid, first: (field, (tables, values)) };
            let basis =
                modular::lift(&source, &self.coefficients.concat(), &variables, self.monitor)?;
            return Ok(Some(basis.iter().map(|f| f.clear_denominators().0).collect()));
        }
        let (zero, mut values) =
            (MPoly::empty(&(), &variables), values.into_iter().map(Integer::from));
        let element =
            |table: &Table| zero.with_table(table, values.by_ref().take(table.len()).collect());
        Ok(Some(tables.iter().map(element).collect()))
    }
}

/// The images of a basis over Q. The first has shown that the grid is large enough.
struct Interpolation<'a> {
    system: &'a System<'a>,
    grid: &'a Grid,
    first: (PrimeModulus, f4::Basis<u32>),
}

impl Images for Interpolation<'_> {
    type Trace = ();

    fn image(&self, field: &PrimeModulus, _: bool) -> Result<Option<(f4::Basis<u32>, ())>> {
        if *field == self.first.0 {
            return Ok(Some((self.first.1.clone(), ())));
        }
        Ok(self.system.modulo(self.grid, *field, field.get())?.map(|image| (image, ())))
    }
}
