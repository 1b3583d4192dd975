//! The lattice of subgroups.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec;
use alloc::vec::Vec;

use super::svg::{Svg, colour};
use crate::base::small::Arrange;
use crate::base::{Limits, Monitor, Result};
use crate::group::{Permutation, PermutationGroup};

const SUBGROUPS: u64 = 256;
const ROW: f64 = 90.0;
const MARGIN: f64 = 70.0;

/// The subgroups, up to 256, in a row for each order. A line joins each to its maximal subgroups, and the
/// normal ones are coloured.
///
/// ```
/// use ringtower::{Monitor, textbook::pictures::subgroup_lattice};
///
/// assert!(subgroup_lattice(&"S3".parse()?, &Monitor::new())?.to_string().contains("(1,2,3)"));
/// # Ok::<(), ringtower::Error>(())
/// ```
pub fn subgroup_lattice(group: &PermutationGroup, monitor: &Monitor) -> Result<Svg> {
    labelled_lattice(group, &Permutation::to_string, monitor)
}

/// The same with other names for the elements.
pub(crate) fn labelled_lattice(
    group: &PermutationGroup,
    name: &dyn Fn(&Permutation) -> String,
    monitor: &Monitor,
) -> Result<Svg> {
    let subgroups = group.subgroups_with(monitor)?;
    Limits::require("the number of subgroups in a picture", subgroups.len() as u64, SUBGROUPS)?;
    let labels: Vec<String> = subgroups
        .iter()
        .map(|own| match own.generators() {
            [] => "1".into(),
            generators => {
                format!("⟨{}⟩", generators.iter().map(name).collect::<Vec<_>>().join(", "))
            }
        })
        .collect();
    let below: Vec<Vec<usize>> = (0..subgroups.len())
        .map(|i| (0..i).filter(|&j| subgroups[j].is_subgroup_of(&subgroups[i])).collect())
        .collect();
    let is_maximal = |j: usize, i: usize| !below[i].iter().any(|&k| below[k].contains(&j));
    let maximal: Vec<Vec<usize>> = (0..below.len())
        .map(|i| below[i].iter().copied().filter(|&j| is_maximal(j, i)).collect())
        .collect();

    let numbers: Vec<usize> = (0..subgroups.len()).collect();
    let mut rows: Vec<Vec<usize>> = numbers
        .chunk_by(|&i, &j| subgroups[i].order() == subgroups[j].order())
        .map(<[_]>::to_vec)
        .collect();
    let size = |i: usize| 14.0 + 6.8 * labels[i].chars().count() as f64;
    let needed = |row: &[usize]| row.iter().map(|&i| size(i) + 12.0).sum::<f64>();
    let (width, height) =
        (rows.iter().map(|row| needed(row)).fold(200.0, f64::max), ROW * rows.len() as f64);
    let mut svg = Svg::new(width + MARGIN + 10.0, height);
    let mut places = vec![(0.0, 0.0); subgroups.len()];
    for (level, row) in rows.iter_mut().enumerate() {
        // Standing over its own subgroups, each has lines that cross few others.
        let centre = |i: usize| {
            maximal[i].iter().map(|&j| places[j].0).sum::<f64>() / maximal[i].len().max(1) as f64
        };
        row.arrange_by(|&i, &j| centre(i).total_cmp(&centre(j)));
        let (y, slack) =
            (height - ROW * (level as f64 + 0.5), (width - needed(row)) / row.len() as f64);
        let mut left = MARGIN;
        for &i in row.iter() {
            let room = size(i) + 12.0 + slack;
            (places[i], left) = ((left + room / 2.0, y), left + room);
        }
        svg.text((6.0, y), "start", &format!("order {}", subgroups[row[0]].order()));
    }
    for (i, own) in maximal.iter().enumerate() {
        own.iter().for_each(|&j| {
            svg.line(
                &[(places[i].0, places[i].1 + 12.0), (places[j].0, places[j].1 - 12.0)],
                "#888",
                1.0,
            )
        });
    }
    for (i, &(x, y)) in places.iter().enumerate() {
        let fill = if subgroups[i].is_normal_in(group) { colour(0, 85) } else { "#fff".into() };
        svg.rectangle((x - size(i) / 2.0, y - 12.0), (size(i), 24.0), &fill);
        svg.text((x, y), "middle", &labels[i]);
    }
    Ok(svg)
}
