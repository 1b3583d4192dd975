//! What the planes through the main variable show of the factors: how the factors of one image
//! combine, and the degrees and leading coefficients of the results.
//!
//! For a true factor `f` of `a`, `a * f' / f` is a polynomial within the Newton polygon of `a`.
//! That is a linear condition on which lifted factors make up `f` (Belabas, van Hoeij, Klüners and
//! Steel; Lecerf), so no subsets are searched. The conditions of all the planes are taken together.
//! Where the polygon is low, a few orders give enough of them.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::hensel::{self, Series};
use super::polygon::Polygon;
use crate::base::small::Arrange;
use crate::gcd::multivariate::{Cells, Dense, Image, Lanes, transposed};
use crate::poly::Poly;
use crate::structure::{CommutativeRing, bulk};
use crate::thresholds::multivariate::{EARLY_CONDITIONS, EARLY_ROUNDS};

/// Orders past the degree of a true factor, in which any other series is likely to show.
const SPARE_ORDERS: usize = 2;

/// What is known of one factor before it is lifted.
pub(super) struct Part {
    /// Which factors of the image in the main variable it has.
    pub(super) members: Vec<usize>,
    pub(super) degrees: Vec<u32>,
    /// How often each factor of the leading coefficient divides its own.
    pub(super) lead_powers: Vec<usize>,
}

/// A polynomial in every plane, one in each lane.
struct Planes<'a, K: Cells> {
    lanes: Lanes<'a, K>,
    degrees: &'a [u32],
    series: Series<K::Cell>,
    polygon: Polygon,
}

impl<'a, K: Cells> Planes<'a, K> {
    fn new(k: &'a K, a: &Image<'a, K::Cell>, extra: usize) -> Self {
        let degrees = &a.support.degrees;
        let side = degrees[1..].iter().max().map_or(0, |&degree| degree as usize) + 1;
        let (width, cells) = (K::padded(degrees.len() - 1), side * (degrees[0] as usize + 1));
        let planes: Vec<_> =
            (1..degrees.len()).map(|minor| a.dense(k, &[minor, 0]).cells).collect();
        let mut all = Vec::new();
        for plane in planes.iter().cycle().take(width) {
            all.extend(plane.iter().cloned().chain(core::iter::repeat(k.zero())).take(cells));
        }
        let dense = Dense { cells: transposed(&all, cells), sides: vec![side] };
        let length = side + extra.min(2 * cells);
        let series = hensel::expand(k, &dense, length);
        let degree = |power: usize| {
            let has_term = |order: &Vec<_>| !order[power * width..][..width].iter().all(K::is_zero);
            series.iter().rposition(has_term).unwrap_or(0)
        };
        let polygon = Polygon::new(&(0..=degrees[0] as usize).map(degree).collect::<Vec<_>>());
        Self { lanes: Lanes { field: k, width }, degrees, series, polygon }
    }

    /// The orders that lie above the whole polygon.
    fn late_orders(&self) -> Range<usize> {
        self.polygon.factor_degree(self.degrees[0] as usize) + 1..self.series.len()
    }

    /// The first orders that give so many conditions, if they are far cheaper than the late ones.
    fn early_orders(&self, conditions: usize) -> Option<Range<usize>> {
        let mut found = 0;
        let last = (0..self.late_orders().start * 2 / 3).find(|&order| {
            found += self.polygon.gaps(order).count();
            found >= conditions
        })?;
        Some(self.polygon.factor_degree(0) + 1..last + 1)
    }

    fn lift(&self, factor: &Poly<K::Field>, orders: usize) -> Option<[Series<K::Cell>; 2]> {
        let (k, monic) = (self.lanes.field, factor.monic());
        let start = monic.coefficients().iter().flat_map(|c| vec![k.encode(c); self.lanes.width]);
        hensel::lift(&self.lanes, &self.series[..orders], start.collect(), None)
    }

    /// The coefficients of `g * f'` in these orders that lie outside the polygon, up to sign.
    fn excess(&self, [f, g]: &[Series<K::Cell>; 2], orders: Range<usize>) -> Vec<K::Cell> {
        let Lanes { field: k, width } = self.lanes;
        let slope = |f: &Vec<K::Cell>| {
            let mut slope = f.get(width..).unwrap_or_default().to_vec();
            let mut power = k.zero();
            for row in slope.chunks_mut(width) {
                power = k.add(&power, &k.one());
                k.scale_rows(row, core::slice::from_ref(&power));
            }
            slope
        };
        let (slopes, mut excess): (Vec<_>, _) = (f.iter().map(slope).collect(), Vec::new());
        for order in orders {
            let mut sum = vec![k.zero(); self.series[0].len()];
            self.lanes
                .sub_products(&mut sum, &mut (0..=order).map(|i| [&slopes[i][..], &g[order - i]]));
            for power in self.polygon.gaps(order) {
                excess.extend_from_slice(&sum[power * width..][..self.degrees.len() - 1]);
            }
        }
        excess
    }

    /// The coefficient of one power of the main variable in one plane, up to that plane's degree.
    fn coefficient(&self, f: &Series<K::Cell>, power: usize, minor: usize) -> Poly<K::Field> {
        let (zero, index) = (self.lanes.field.zero(), power * self.lanes.width + minor - 1);
        let orders = f.iter().take(self.degrees[minor] as usize + 1);
        self.lanes.field.poly(orders.map(|order| order.get(index).unwrap_or(&zero)))
    }

    /// The leading coefficient and the degree, in one plane, of the true factor whose monic series is `f`.
    fn cleared(&self, f: &Series<K::Cell>, minor: usize) -> Option<(Poly<K::Field>, u32)> {
        let lead = self.coefficient(&self.series, self.degrees[0] as usize, minor);
        let (mut content, mut degree) = (lead.clone(), lead.deg());
        for power in 0..f[0].len() / self.lanes.width - 1 {
            let length = f.len().min(self.degrees[minor] as usize + 1);
            let c = self.coefficient(f, power, minor).mul_truncated(&lead, length);
            degree = degree.max(c.deg());
            if content.deg() > 0 && !c.remainder(&content).is_zero() {
                content = content.gcd(&c);
            }
        }
        Some((lead.checked_div(&content)?, (degree - content.deg()) as u32))
    }
}

/// The classes of the partition whose indicator vectors span the linear relations among `vectors`,
/// if there is such a partition.
fn partition<K: Cells>(k: &K, vectors: &[Vec<K::Cell>]) -> Option<Vec<Vec<usize>>> {
    let (count, length) = (vectors.len(), vectors[0].len());
    let (mut pivots, mut relations) = (Vec::<(usize, Vec<K::Cell>)>::new(), Vec::new());
    for (index, vector) in vectors.iter().enumerate() {
        let mut row = [&vector[..], &vec![k.zero(); count]].concat();
        row[length + index] = k.one();
        for (column, pivot) in &pivots {
            let factor = [row[*column].clone()];
            k.sub_rows(&mut row, &factor, pivot);
        }
        match row[..length].iter().position(|x| !K::is_zero(x)) {
            Some(column) => {
                let inverse = [k.inverse(&row[column])?];
                k.scale_rows(&mut row, &inverse);
                pivots.push((column, row));
            }
            None => relations.push(row.split_off(length)),
        }
    }
    let mut classes: Vec<Vec<usize>> = Vec::new();
    for index in 0..count {
        match classes.iter_mut().find(|class| relations.iter().all(|r| r[class[0]] == r[index])) {
            Some(class) => class.push(index),
            None => classes.push(vec![index]),
        }
    }
    (classes.len() == relations.len()).then_some(classes)
}

/// The parts of `a`, smallest first, from the `factors` of its image in the main variable and the
/// irreducible factors of its leading coefficient. Every true factor is a union of parts. The
/// precision grows with the `round`.
pub(super) fn parts<K: Cells>(
    k: &K,
    a: &Image<'_, K::Cell>,
    factors: &[Poly<K::Field>],
    leads: &[Image<'_, K::Cell>],
    round: u32,
) -> Option<Vec<Part>> {
    let planes = Planes::new(k, a, 2 << round.min(24));
    let within = |orders| parts_within(&planes, factors, leads, orders);
    let early = planes.early_orders(EARLY_CONDITIONS * factors.len());
    early.filter(|_| round < EARLY_ROUNDS).and_then(within).or_else(|| within(planes.late_orders()))
}

/// The same from the conditions in some orders.
fn parts_within<K: Cells>(
    planes: &Planes<'_, K>,
    factors: &[Poly<K::Field>],
    leads: &[Image<'_, K::Cell>],
    orders: Range<usize>,
) -> Option<Vec<Part>> {
    let (k, largest) = (planes.lanes.field, (0..factors.len()).max_by_key(|&i| factors[i].deg())?);
    let (mut lifted, mut excesses) = (vec![None; factors.len()], Vec::new());
    for (index, factor) in factors.iter().enumerate().filter(|(index, _)| *index != largest) {
        let pair = lifted[index].insert(planes.lift(factor, orders.end)?);
        excesses.push(planes.excess(pair, orders.clone()));
    }
    // The derivative of the whole has no excess, so the others tell that of the dearest factor.
    let mut rest = vec![k.zero(); excesses.first().map_or(0, Vec::len)];
    excesses.iter().for_each(|excess| k.sub_rows(&mut rest, &[k.one()], excess));
    excesses.insert(largest, rest);
    let classes = partition(k, &excesses)?;
    if let [members] = &classes[..] {
        return Some(vec![Part {
            members: members.clone(),
            degrees: Vec::new(),
            lead_powers: Vec::new(),
        }]);
    }
    // Each factor of the leading coefficient is traced in a plane where it is prime to the others.
    let minors = 1..planes.degrees.len();
    let along = |lead: &Image<'_, K::Cell>, minor| {
        let cells = lead.dense(k, &[minor]).cells;
        k.poly(&hensel::taylor_shift(k, &cells, cells.len(), &k.one(), cells.len()))
    };
    let marker = |index: usize| {
        minors.clone().filter(|&minor| leads[index].support.degrees[minor] > 0).find_map(|minor| {
            let own = along(&leads[index], minor);
            let mut others = leads.iter().enumerate().filter(|(other, _)| *other != index);
            let is_alone = others.all(|(_, other)| along(other, minor).gcd(&own).is_one());
            (own.deg() > 0 && is_alone).then_some((minor, own))
        })
    };
    let markers: Vec<_> = (0..leads.len()).map(marker).collect::<Option<_>>()?;
    let part = |members: Vec<usize>| {
        let main: u32 = members.iter().map(|&i| factors[i].deg() as u32).sum();
        let needed = planes.polygon.factor_degree(main as usize) + 1 + SPARE_ORDERS;
        let needed = needed.min(planes.late_orders().start);
        let merged = match &lifted[members[0]] {
            Some(pair) if members.len() == 1 && needed <= orders.end => pair,
            _ => {
                let own = members.iter().map(|&i| factors[i].clone());
                &planes.lift(&bulk::product(own, k.context()), needed)?
            }
        };
        let cleared: Vec<_> =
            minors.clone().map(|minor| planes.cleared(&merged[0], minor)).collect::<Option<_>>()?;
        let power = |(minor, marker): &(usize, Poly<K::Field>)| {
            core::iter::successors(Some(cleared[minor - 1].0.clone()), |rest| {
                rest.checked_div(marker)
            })
            .count()
                - 1
        };
        let degrees = [main].into_iter().chain(cleared.iter().map(|(_, degree)| *degree)).collect();
        Some(Part { members, degrees, lead_powers: markers.iter().map(power).collect() })
    };
    let mut parts: Vec<Part> = classes.into_iter().map(part).collect::<Option<_>>()?;
    parts.arrange_by_key(|part| part.degrees.iter().map(|&degree| u64::from(degree)).sum::<u64>());
    let adds_up =
        |v: usize| parts.iter().map(|part| part.degrees[v]).sum::<u32>() == planes.degrees[v];
    minors.clone().all(adds_up).then_some(parts)
}
