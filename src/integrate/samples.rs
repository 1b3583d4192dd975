//! Real points of a function, which stand for its branches.

use alloc::vec::Vec;

use super::formula::{Formula, Point, Shape};

/// The names of a formula other than the variable.
pub(super) fn parameters(f: &Formula, x: &Formula) -> Vec<Formula> {
    f.parts(&|part| matches!(part.shape(), Shape::Name(name) if name != "#root") && part != x)
}

/// Positive values for the parameters, rising or falling, with the variable first and at zero.
fn generic_point(f: &Formula, x: &Formula, is_rising: bool) -> Point<f64> {
    let mut names = parameters(f, x);
    crate::base::small::Arrange::arrange(&mut names[..]);
    let value = |k: usize| {
        if is_rising { 1.28125 + 0.84375 * k as f64 } else { 3.71875 / (1.0 + 0.75 * k as f64) }
    };
    [(x.clone(), 0.0)]
        .into_iter()
        .chain(names.into_iter().enumerate().map(|(k, name)| (name, value(k))))
        .collect()
}

/// The points of a grid at which `f` is real, positive ones first, or else some at which it is not.
pub(super) fn real_points(f: &Formula, x: &Formula) -> Vec<Point<f64>> {
    let sizes = (0..40)
        .map(|k| 0.0703125 + f64::from(k * k + 9 * k) / 64.0 + f64::from(k) / 1024.0)
        .chain([0.0078125, 61.3125, 230.1875]);
    let grid = || sizes.clone().chain(sizes.clone().map(|size| -size));
    let at = |point: &Point<f64>, value| [&[(x.clone(), value)], &point[1..]].concat();
    let generic = [true, false].map(|is_rising| generic_point(f, x, is_rising));
    let real = |point: &Point<f64>| {
        grid()
            .map(|value| at(point, value))
            .filter(|p| f.approximate(p).is_finite())
            .collect::<Vec<_>>()
    };
    let found = generic.iter().map(real).find(|points| !points.is_empty());
    found.unwrap_or_else(|| [0.40625, 1.3125, 2.40625].map(|value| at(&generic[0], value)).into())
}

/// A few of the points: one for each pattern of signs of the parts that have `x`, and three at least.
pub(super) fn one_for_each_branch(
    points: &[Point<f64>],
    formulas: &[&Formula],
    x: &Formula,
) -> Vec<Point<f64>> {
    const MOST_BRANCHES: usize = 24;
    let is_signed = |part: &Formula| !matches!(part.shape(), Shape::Product(..)) && part.has(x);
    let parts: Vec<_> = formulas.iter().flat_map(|f| f.parts(&is_signed)).collect();
    let (mut seen, mut chosen) = (Vec::<Vec<bool>>::new(), Vec::new());
    // The two sides of zero take turns, from the inside out.
    let mut points = points.to_vec();
    crate::base::small::Arrange::arrange_by(&mut points[..], |a, b| {
        a[0].1.abs().total_cmp(&b[0].1.abs())
    });
    for (place, point) in points.iter().enumerate() {
        let signs: Vec<_> = parts.iter().map(|part| part.approximate(point) < 0.0).collect();
        if (!seen.contains(&signs) || place % (points.len() / 3).max(1) == 0)
            && chosen.len() < MOST_BRANCHES
        {
            seen.push(signs);
            chosen.push(point.clone());
        }
    }
    chosen
}
