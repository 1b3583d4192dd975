//! The staircase of a monomial ideal.

use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::svg::{Point, Svg, colour};
use crate::base::{Error, Limits, Monitor, Result};
use crate::ideal::MonomialIdeal;
use crate::ideal::involutive::{self, Division};
use crate::mpoly::Order;

const CELL: f64 = 30.0;

/// The generators, and with a division the multiplicative variables of each.
struct Cones {
    corners: Vec<Vec<u32>>,
    directions: Option<Vec<Vec<bool>>>,
}

impl Cones {
    /// The first cone that has the monomial.
    fn owner(&self, monomial: &[u32]) -> Option<usize> {
        (0..self.corners.len()).find(|&k| {
            let is_free =
                |i: usize| self.directions.as_ref().is_none_or(|directions| directions[k][i]);
            self.corners[k]
                .iter()
                .zip(monomial)
                .enumerate()
                .all(|(i, (corner, own))| corner == own || corner < own && is_free(i))
        })
    }

    fn colour(&self, k: usize, lightness: u32) -> String {
        colour(if self.directions.is_some() { k } else { 0 }, lightness)
    }
}

/// The monomials of an ideal in two or three variables, with exponents up to 24.
///
/// In two variables the ideal is shaded; in three, the monomials outside it are cubes. Dots mark the
/// generators. With a division they are those of the involutive basis, each with the colour of its
/// cone and a ray for each multiplicative variable.
pub fn staircase(
    ideal: &MonomialIdeal,
    division: Option<&dyn Division>,
    names: &[impl AsRef<str>],
) -> Result<Svg> {
    let names: Vec<&str> = names.iter().map(AsRef::as_ref).collect();
    if !(2..=3).contains(&ideal.variables()) || names.len() != ideal.variables() {
        return Err(Error::InvalidInput(
            "a staircase needs two or three variables, and a name for each",
        ));
    }
    let largest = |corners: &[Vec<u32>]| corners.iter().flatten().copied().max().unwrap_or(0);
    Limits::require("an exponent in a staircase", largest(ideal.generators()).into(), 24)?;
    let corners = match division {
        Some(division) => involutive::complete(ideal, &Order::GREVLEX, division, &Monitor::new())?,
        None => ideal.generators().to_vec(),
    };
    let (size, cones) = (
        largest(&corners) + 2,
        Cones { directions: division.map(|division| division.multiplicative(&corners)), corners },
    );
    Ok(if names.len() == 2 { flat(&cones, size, &names) } else { solid(&cones, size, &names) })
}

fn mark_corners(svg: &mut Svg, cones: &Cones, size: u32, place: impl Fn(&[u32]) -> Point) {
    for (k, corner) in cones.corners.iter().enumerate() {
        for i in (0..corner.len())
            .filter(|&i| cones.directions.as_ref().is_some_and(|directions| directions[k][i]))
        {
            let mut end = corner.clone();
            end[i] = size;
            svg.line(&[place(corner), place(&end)], &cones.colour(k, 40), 3.0);
        }
    }
    for (k, corner) in cones.corners.iter().enumerate() {
        svg.dot(place(corner), 6.0, &cones.colour(k, 45));
    }
}

fn flat(cones: &Cones, size: u32, names: &[&str]) -> Svg {
    let side = CELL * f64::from(size + 1);
    let place = |m: &[u32]| {
        (45.0 + CELL * (f64::from(m[0]) + 0.5), 30.0 + side - CELL * (f64::from(m[1]) + 0.5))
    };
    let mut svg = Svg::new(side + 65.0 + 8.0 * names[0].chars().count() as f64, side + 60.0);
    for monomial in (0..=size).flat_map(|i| (0..=size).map(move |j| [i, j])) {
        let ((x, y), fill) = (
            place(&monomial),
            cones.owner(&monomial).map_or("#fff".into(), |k| cones.colour(k, 84)),
        );
        svg.rectangle((x - CELL / 2.0, y - CELL / 2.0), (CELL, CELL), &fill);
    }
    for k in 0..=size {
        svg.text((place(&[k, 0]).0, side + 43.0), "middle", &k.to_string());
        svg.text((38.0, place(&[0, k]).1), "end", &k.to_string());
    }
    svg.text((side + 55.0, side + 15.0), "start", names[0]);
    svg.text((55.0, 16.0), "start", names[1]);
    mark_corners(&mut svg, cones, size, place);
    svg
}

fn solid(cones: &Cones, size: u32, names: &[&str]) -> Svg {
    let reach = CELL * f64::from(size + 1);
    // A view from slightly off the diagonal, so that no two corners coincide.
    let place = |m: &[u32]| {
        let [x, y, z] = [0, 1, 2].map(|i| CELL * f64::from(m[i]));
        (50.0 + 0.7 * (reach - x) + 0.95 * y, 30.0 + reach - z + 0.55 * x + 0.3 * y)
    };
    let mut svg = Svg::new(1.65 * reach + 110.0, 1.85 * reach + 50.0);
    for (axis, name) in names.iter().enumerate() {
        let end = place(&[0, 1, 2].map(|i| if i == axis { size + 1 } else { 0 }));
        svg.line(&[place(&[0; 3]), end], "#333", 1.0);
        svg.text((end.0 + [-8.0, 8.0, 8.0][axis], end.1), ["end", "start", "start"][axis], name);
    }
    // From the back to the front.
    for cube in (0..size.pow(3))
        .map(|k| [k / size / size, k / size % size, k % size])
        .filter(|cube| cones.owner(cube).is_none())
    {
        for (axis, shade) in ["#d8d8d8", "#bdbdbd", "#f2f2f2"].into_iter().enumerate() {
            let face = [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(u, v)| {
                let mut corner = cube;
                for (i, step) in [1, u, v].into_iter().enumerate() {
                    corner[(axis + i) % 3] += step;
                }
                place(&corner)
            });
            svg.polygon(&face, shade);
        }
    }
    mark_corners(&mut svg, cones, size, place);
    svg
}
