//! Constant-time multiplication of a point of the curve y^2 = x^3 + 7.

use subtle::ConditionallySelectable;

ringtower::prime_field!(F = "0xfffffffffffffffffffffffffffffffffffffffffffffffffffffffefffffc2f");

/// Projective coordinates.
type Point = [F; 3];

const INFINITY: Point = [F::ZERO, F::ONE, F::ZERO];
const G: Point = [
    F::from_literal("0x79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798"),
    F::from_literal("0x483ada7726a3c4655da4fbfc0e1108a8fd17b448a68554199c47d08ffb10d4b8"),
    F::ONE,
];

/// The complete formulas of Renes, Costello and Batina, which also double.
fn add([x1, y1, z1]: Point, [x2, y2, z2]: Point) -> Point {
    const THREE_B: F = F::new(21);
    let (xy, yz, xz) = (x1 * y2 + x2 * y1, y1 * z2 + y2 * z1, (x1 * z2 + x2 * z1) * THREE_B);
    let (xx, yy, zz) = (3 * x1 * x2, y1 * y2, z1 * z2 * THREE_B);
    [xy * (yy - zz) - yz * xz, (yy + zz) * (yy - zz) + xx * xz, yz * (yy + zz) + xx * xy]
}

/// The scalar has its least word first.
fn multiply(point: Point, scalar: [u64; 4]) -> Point {
    (0..256).rev().fold(INFINITY, |sum, bit| {
        let (double, is_set) = (add(sum, sum), (scalar[bit / 64] >> (bit % 64)) as u8 & 1);
        let more = add(double, point);
        [0, 1, 2].map(|i| F::conditional_select(&double[i], &more[i], is_set.into()))
    })
}

fn main() {
    let [x, y, z] = multiply(G, [3, 0, 0, 0]);
    assert_eq!(
        x / z,
        F::from_literal("0xf9308a019258c31049344f85f89d5229b531c845836f99b08601f113bce036f9")
    );
    assert_eq!(
        y / z,
        F::from_literal("0x388f7b0f632de8140fe337e62a37f3566500a99934c2231b6cb9fd7584b8e672")
    );
    let order = [0xbfd25e8cd0364141, 0xbaaedce6af48a03b, 0xfffffffffffffffe, u64::MAX];
    assert!(multiply(G, order)[2].is_zero());
    println!("3G = ({}, {})", x / z, y / z);
}
