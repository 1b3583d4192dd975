//! Each function runs the loop that `rows/fields.rs` runs for ringtower, and returns a word of the
//! result.

use std::hint::black_box;

use ark_bn254::Fr;
use ark_ff::{Field as _, PrimeField as _};
use p3_baby_bear::BabyBear;
use p3_field::extension::BinomialExtensionField;
use p3_field::{BasedVectorSpace, Field, PackedValue, PrimeCharacteristicRing, PrimeField64};
use p3_goldilocks::Goldilocks;

include!("../../src/rows/field_loops.rs");

fn slice_product<F: Field + PrimeField64>(steps: u64) -> u64 {
    let [mut x, y] =
        [3, 5].map(|start| (start..start + SLICE).map(F::from_u64).collect::<Vec<_>>());
    for _ in 0..steps {
        let (x, y) = (F::Packing::pack_slice_mut(black_box(&mut x)), F::Packing::pack_slice(&y));
        x.iter_mut().zip(y).for_each(|(x, y)| *x *= *y);
    }
    x[x.len() - 1].as_canonical_u64()
}

#[unsafe(no_mangle)]
extern "C" fn chain_baby_bear(steps: u64) -> u64 {
    chain(BabyBear::from_u64(3), BabyBear::from_u64(5), steps).as_canonical_u64()
}

#[unsafe(no_mangle)]
extern "C" fn chain_goldilocks(steps: u64) -> u64 {
    chain(Goldilocks::from_u64(3), Goldilocks::from_u64(5), steps).as_canonical_u64()
}

#[unsafe(no_mangle)]
extern "C" fn chain_quartic(steps: u64) -> u64 {
    let [x, y] = [3, 5].map(|c| {
        BinomialExtensionField::<BabyBear, 4>::from_basis_coefficients_fn(|i| {
            BabyBear::from_usize(c + i)
        })
    });
    BasedVectorSpace::<BabyBear>::as_basis_coefficients_slice(&chain(x, y, steps))[3]
        .as_canonical_u64()
}

#[unsafe(no_mangle)]
extern "C" fn chain_bn254(steps: u64) -> u64 {
    chain(Fr::from(3), Fr::from(5), steps).into_bigint().0[0]
}

#[unsafe(no_mangle)]
extern "C" fn inverse_bn254(steps: u64) -> u64 {
    (0..steps)
        .fold(black_box(Fr::from(3)), |x, _| x.inverse().unwrap() + Fr::from(5))
        .into_bigint()
        .0[0]
}

#[unsafe(no_mangle)]
extern "C" fn slice_baby_bear(steps: u64) -> u64 {
    slice_product::<BabyBear>(steps)
}

#[unsafe(no_mangle)]
extern "C" fn slice_goldilocks(steps: u64) -> u64 {
    slice_product::<Goldilocks>(steps)
}
