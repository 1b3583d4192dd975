use ringtower::differential::{IntegerValued, Method, Staircase};
use ringtower::{Monitor, laws};

use crate::common::Random;

const METHODS: [Method; 5] = [
    Method::InclusionExclusion,
    Method::Merged,
    Method::ByCoefficient,
    Method::ByRows,
    Method::ByColumns,
];

fn binomial(coefficients: &[i32]) -> IntegerValued {
    IntegerValued::new(coefficients.iter().map(|&c| c.into()).collect())
}

/// The points that complete `point`, have a sum of at most `left` more, and dominate no row.
fn count(rows: &[Vec<u32>], point: &mut Vec<u32>, columns: usize, left: u32) -> u64 {
    if point.len() == columns {
        return u64::from(!rows.iter().any(|row| row.iter().zip(&*point).all(|(e, x)| e <= x)));
    }
    let mut sum = 0;
    for x in 0..=left {
        point.push(x);
        sum += count(rows, point, columns, left - x);
        point.pop();
    }
    sum
}

#[test]
fn every_method_counts_the_points() {
    let random = &mut Random::new(1);
    for round in 0..150 {
        let columns = round % 5;
        let rows: Vec<Vec<_>> = (0..random.below(9))
            .map(|_| (0..columns).map(|_| random.below(4) as u32).collect())
            .collect();
        let staircase = Staircase::new(columns, rows.clone()).unwrap();
        let polynomial = staircase.dimension_polynomial();
        for t in 12..=12 + columns as u32 {
            assert_eq!(
                polynomial.evaluate(&t.into()),
                count(&rows, &mut vec![], columns, t).into(),
                "{rows:?}"
            );
        }
        for method in METHODS {
            assert_eq!(
                staircase.dimension_polynomial_with(method, &Monitor::new()).unwrap(),
                polynomial,
                "{method:?}"
            );
        }
        let top = (0..=columns)
            .rev()
            .map(|i| polynomial.coefficients().get(i).cloned().unwrap_or_default());
        (0..6).for_each(|k| assert!(top.clone().take(k).eq(staircase.leading_coefficients(k))));
    }
}

#[test]
fn stored_values() {
    let pairs =
        [[0, 0, 1, 1], [0, 1, 0, 1], [0, 1, 1, 0], [1, 0, 0, 1], [1, 0, 1, 0], [1, 1, 0, 0]];
    let pairs = Staircase::new(4, pairs.map(Vec::from).into()).unwrap();
    assert_eq!(
        (pairs.dimension_polynomial(), pairs.lcm_coefficient(&[1; 4])),
        (binomial(&[-3, 4]), Ok((-3).into()))
    );
    let rows = [[2, 1, 3], [1, 4, 1], [3, 2, 1], [3, 4, 3]].map(Vec::from);
    assert_eq!(
        Staircase::new(3, rows.into()).unwrap().dimension_polynomial().to_string(),
        "3/2*t^2 + 13/2*t - 11"
    );
    assert!(Staircase::new(2, vec![vec![1]]).is_err());
}

#[test]
fn two_hundred_rows_in_six_columns() {
    let random = &mut Random::new(2);
    // Rows with one sum dominate no other.
    let row = |_| {
        let mut cuts: Vec<_> = (0..5).map(|_| random.below(1000) as u32).chain([0, 1000]).collect();
        cuts.sort_unstable();
        cuts.windows(2).map(|pair| pair[1] - pair[0]).collect()
    };
    let staircase = Staircase::new(6, (0..200).map(row).collect()).unwrap();
    let polynomial = staircase.dimension_polynomial();
    assert_eq!(staircase.rows().len(), 200);
    let reversed = staircase.rows().iter().map(|row| row.iter().rev().copied().collect()).collect();
    assert_eq!(Staircase::new(6, reversed).unwrap().dimension_polynomial(), polynomial);
    assert_eq!(staircase.leading_coefficients(3)[2], polynomial.coefficients()[4]);
    assert!(
        staircase.dimension_polynomial_with(Method::InclusionExclusion, &Monitor::new()).is_err()
    );
}

#[test]
fn integer_valued_polynomials() {
    let read = |text: &str| text.parse::<IntegerValued>().unwrap();
    let cubes = read("t^4/4 + t^3/2 + t^2/4");
    assert_eq!(cubes, binomial(&[0, -1, 7, -12, 6]));
    assert_eq!((cubes.difference(), read(&cubes.to_string())), (read("t^3"), cubes.clone()));
    assert_eq!(read("t^2/2 - t/2").sum_after(&2.into()), read("t^3/6 - t/6 - 1"));
    assert_eq!(IntegerValued::l1_ball(3), read("4*t^3/3 + 2*t^2 + 8*t/3 + 1"));
    assert_eq!(cubes.shifted(&(-3).into()), read("(t - 3)^2*(t - 2)^2/4"));
    assert!("t/2".parse::<IntegerValued>().is_err() && read("100 - t") < read("1"));
    laws::integral_domain(&[cubes, read("0"), read("2"), read("t*(t + 1)/2"), read("t")]).unwrap();
}
