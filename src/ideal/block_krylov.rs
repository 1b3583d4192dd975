//! A block Krylov method, which brings a multiplication matrix to one with a few dense rows.
//!
//! The generators are one, the variables and some random classes. Their products with the powers of the
//! element are the terms: term `power * width + generator`, for `width` generators. Several functionals
//! are followed over the terms at once, which takes few passes through the matrix. The relations that
//! they show leave the lowest terms as a new basis, on which the element is almost a shift.

use alloc::vec;
use alloc::vec::Vec;

use super::f4::Arithmetic;
use super::multiplication::{Class, Multiplication};
use crate::base::{Result, Rng};
use crate::thresholds::ideal::{KRYLOV_CLASSES, KRYLOV_FUNCTIONALS};

/// Powers past those that generic choices need, for the bad luck of small fields.
const SPARE_POWERS: usize = 12;

/// The same map on another basis. `None` if it has too many invariant factors, or by bad luck.
pub(super) fn condense<'a, A: Arithmetic>(
    matrix: &Multiplication<'a, A>,
) -> Result<Option<Multiplication<'a, A>>> {
    let Multiplication { k, dimension, monitor, .. } = *matrix;
    let Some(relations) = relations(matrix, &sequences(matrix)?)? else {
        return Ok(None);
    };
    let width = relations.len();
    let is_standard = |term: &usize| term + 1 < relations[term % width].len();
    let end = relations.iter().map(Vec::len).max().unwrap_or(0);
    let basis: Vec<usize> = (0..end).filter(is_standard).collect();
    let mut remainders = Vec::new();
    let mut class = |term: usize| {
        basis.binary_search(&term).map(Class::Standard).unwrap_or_else(|_| {
            let mut row = vec![k.zero(); term];
            row.push(k.one());
            for term in (0..=term).rev().filter(|term| !is_standard(term)) {
                let relation = &relations[term % width];
                if row[term] != k.zero() {
                    k.cancel(&mut row[term + 1 - relation.len()..], relation);
                }
            }
            remainders.push(basis.iter().map_while(|&term| row.get(term).cloned()).collect());
            Class::Remainder(remainders.len() - 1)
        })
    };
    let terms = basis.iter().map(|term| term + width).chain(1..=matrix.variables());
    let classes = terms.map(&mut class).collect();
    Ok(Some(Multiplication { k, classes, dimension, remainders, monitor }))
}

/// For each generator and rising powers, the values of all the functionals.
fn sequences<A: Arithmetic>(matrix: &Multiplication<'_, A>) -> Result<Vec<Vec<A::Value>>> {
    let (dimension, mut rng) = (matrix.dimension, Rng::new(0x62_6c6f_636b));
    let mut draw = |count| (0..count).map(|_| matrix.sample(&mut rng)).collect::<Vec<_>>();
    let (mut functionals, classes) = (draw(KRYLOV_FUNCTIONALS), draw(KRYLOV_CLASSES));
    let powers = dimension / KRYLOV_FUNCTIONALS + dimension / KRYLOV_CLASSES + SPARE_POWERS;
    let mut sequences = vec![Vec::new(); 1 + matrix.variables() + KRYLOV_CLASSES];
    for power in 0..powers {
        matrix.monitor.report("block Krylov sequence", power, Some(powers))?;
        let mut next = matrix.apply_each(&functionals);
        for (functional, next) in functionals.iter().zip(&mut next) {
            let values = [functional[0].clone()].into_iter().chain(next.drain(dimension..));
            let values = values.chain(matrix.k.dots(&classes, functional));
            sequences.iter_mut().zip(values).for_each(|(sequence, value)| sequence.push(value));
        }
        functionals = next;
    }
    Ok(sequences)
}

/// For each generator the least monic relation that ends in one of its terms, from the lowest term up.
///
/// They come from a basis of approximants (Beckermann and Labahn), with one row for each functional
/// and then one for each generator. True relations are approximants, so no generator's row has a higher
/// degree than its relation. If those degrees sum to the dimension they are therefore equal, and the
/// rows are true relations as long as those of the functionals all lie higher.
fn relations<A: Arithmetic>(
    matrix: &Multiplication<'_, A>,
    sequences: &[Vec<A::Value>],
) -> Result<Option<Vec<Vec<A::Value>>>> {
    let (k, width, length) = (matrix.k, sequences.len(), sequences[0].len());
    // A row is its coefficients from the top term down, then the values that must still vanish. The
    // last value goes first.
    let (mut terms, mut rows) = (width, Vec::new());
    for functional in 0..KRYLOV_FUNCTIONALS {
        rows.push(vec![k.zero(); width + length]);
        rows[functional][width + length - 1 - functional] = k.one();
    }
    for (generator, sequence) in sequences.iter().enumerate() {
        rows.push([&vec![k.zero(); width][..], sequence].concat());
        rows[KRYLOV_FUNCTIONALS + generator][width - 1 - generator] = k.one();
    }
    let mut degrees = [vec![1; KRYLOV_FUNCTIONALS], vec![0; width]].concat();
    for done in 0..length {
        matrix.monitor.report("relations of the block sequence", done, Some(length))?;
        let live = (0..rows.len()).filter(|&i| rows[i].last() != Some(&k.zero()));
        let mut live: Vec<usize> = live.collect();
        live.sort_by_key(|&i| degrees[i]);
        if let [least, others @ ..] = &live[..] {
            degrees[*least] += 1;
            if (degrees[*least] + 1) * width > terms {
                terms += width;
                rows.iter_mut().for_each(|row| _ = row.splice(..0, vec![k.zero(); width]));
            }
            let mut pivot = core::mem::take(&mut rows[*least]);
            k.make_monic(&mut pivot);
            others.iter().for_each(|&i| k.cancel(&mut rows[i], &pivot));
            // Times the element.
            let (coefficients, values) = pivot.split_at_mut(terms);
            coefficients.rotate_left(width);
            let lost = KRYLOV_FUNCTIONALS.min(values.len());
            values[..lost].fill(k.zero());
            values.rotate_left(lost);
            rows[*least] = pivot;
        }
        rows.iter_mut().for_each(|row| _ = row.pop());
    }
    let (high, low) = degrees.split_at(KRYLOV_FUNCTIONALS);
    let are_true =
        low.iter().sum::<usize>() == matrix.dimension && high.iter().min() > low.iter().max();
    let relation = |(generator, mut row): (usize, Vec<A::Value>)| {
        row.reverse();
        row.truncate(low[generator] * width + generator + 1);
        k.make_monic(&mut row);
        row
    };
    Ok(are_true.then(|| rows.drain(KRYLOV_FUNCTIONALS..).enumerate().map(relation).collect()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Monitor;
    use crate::ideal::f4::Residues;

    /// Copies of one random matrix, a third of whose rows are dense, with two random variables.
    fn copies<'a>(
        k: &'a Residues,
        (size, count): (usize, usize),
        monitor: &'a Monitor,
    ) -> Multiplication<'a, Residues> {
        let (dimension, dense, mut rng) = (size * count, size.div_ceil(3), Rng::new(size as u64));
        let mut draw = |length| (0..length).map(|_| k.sample(&mut rng)).collect::<Vec<_>>();
        let rows: Vec<_> = (0..dense).map(|_| draw(size)).collect();
        let (mut classes, mut remainders) = (Vec::new(), vec![draw(dimension), draw(dimension)]);
        for start in (0..dimension).step_by(size) {
            classes.extend((start + dense..start + size).map(Class::Standard));
            for row in &rows {
                classes.push(Class::Remainder(remainders.len()));
                remainders.push([&vec![0; start][..], row].concat());
            }
        }
        classes.extend([Class::Remainder(0), Class::Standard(0), Class::Remainder(1)]);
        Multiplication { k, classes, dimension, remainders, monitor }
    }

    /// A functional's values on one and on the variables, times rising powers of the element.
    fn orbit(matrix: &Multiplication<'_, Residues>, mut functional: Vec<u32>) -> Vec<Vec<u32>> {
        let step = |_| {
            let first = functional[0];
            functional = matrix.apply(&functional);
            [first].into_iter().chain(functional.drain(matrix.dimension..)).collect()
        };
        (0..=matrix.dimension).map(step).collect()
    }

    /// The rank of some rows.
    fn rank(k: &Residues, rows: Vec<Vec<u32>>) -> usize {
        let mut pivots = alloc::collections::BTreeMap::<usize, Vec<u32>>::new();
        for mut row in rows {
            while let Some(last) = row.iter().rposition(|&value| value != 0) {
                row.truncate(last + 1);
                let Some(pivot) = pivots.get(&last) else {
                    k.make_monic(&mut row);
                    pivots.insert(last, row);
                    break;
                };
                k.cancel(&mut row, pivot);
            }
        }
        pivots.len()
    }

    #[test]
    fn condensing_keeps_the_relations_of_one_and_the_variables() {
        let monitor = Monitor::default();
        for p in [2, 3, 32003, (1 << 31) - 1] {
            let k = Residues::new(p).unwrap();
            for shape in [(1, 1), (7, 1), (150, 1), (50, 3)] {
                let matrix = copies(&k, shape, &monitor);
                let condensed = condense(&matrix).unwrap().unwrap();
                assert!(condensed.remainders.len() <= KRYLOV_CLASSES + 7);
                // Both matrices have the same relations if their functionals span the same orbits.
                let orbits = |matrix: &Multiplication<'_, Residues>| {
                    let mut rng = Rng::new(p);
                    let each = |_| orbit(matrix, matrix.sample(&mut rng));
                    let shifts = |orbit: Vec<Vec<u32>>| {
                        orbit.windows(shape.0 / 2 + 1).map(<[_]>::concat).collect::<Vec<_>>()
                    };
                    (0..12).map(each).flat_map(shifts).collect::<Vec<_>>()
                };
                let (old, new) = (orbits(&matrix), orbits(&condensed));
                let both = rank(&k, [&old[..], &new].concat());
                assert_eq!((rank(&k, old), rank(&k, new)), (both, both), "{shape:?} modulo {p}");
            }
        }
    }

    #[test]
    fn too_many_invariant_factors_are_noticed() {
        let (k, monitor) = (Residues::new(32003).unwrap(), Monitor::default());
        assert!(condense(&copies(&k, (20, KRYLOV_FUNCTIONALS), &monitor)).unwrap().is_some());
        assert!(condense(&copies(&k, (20, KRYLOV_FUNCTIONALS + 1), &monitor)).unwrap().is_none());
    }
}
