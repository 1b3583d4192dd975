use std::mem::take;

use p3_baby_bear::BabyBear;
use p3_dft::{Radix2DFTSmallBatch, Radix2DitParallel, TwoAdicSubgroupDft};
use p3_field::extension::{BinomialExtensionField, Complex};
use p3_field::{
    BasedVectorSpace, ExtensionField, Field, PackedFieldExtension, PackedValue, TwoAdicField,
};
use p3_goldilocks::Goldilocks;
use p3_matrix::Matrix;
use p3_matrix::bitrev::BitReversibleMatrix;
use p3_matrix::dense::RowMajorMatrix;
use p3_mersenne_31::{Mersenne31, Mersenne31ComplexRadix2Dit};
use p3_monty_31::dft::RecursiveDft;

use crate::{COLUMNS, ROWS, SLICE, row, words};

fn elements<F: Field>(count: usize) -> Vec<F> {
    words().take(count).map(F::from_u64).collect()
}

/// Each result is the next input, so nothing is copied. `is_reversed` is the order that costs nothing.
fn transform<F: TwoAdicField, D: TwoAdicSubgroupDft<F>>(
    library: &str,
    name: &str,
    rows: usize,
    width: usize,
    is_reversed: bool,
) {
    let dft = D::default();
    let finish = |values: D::Evaluations, is_reversed| match is_reversed {
        true => values.bit_reverse_rows().to_row_major_matrix().values,
        false => values.to_row_major_matrix().values,
    };
    for (order, is_reversed) in [("natural", false), ("any", is_reversed)] {
        row(&format!("NTT, {name}, {order} order"), library, elements(rows * width), |x| {
            *x = finish(dft.dft_batch(RowMajorMatrix::new(take(x), width)), is_reversed);
        });
    }
    if width > 1 {
        row(&format!("extension, {name}"), library, elements(rows * width), |x| {
            *x = finish(
                dft.coset_lde_batch(RowMajorMatrix::new(take(x), width), 1, F::from_u8(7)),
                is_reversed,
            );
            x.truncate(rows * width);
        });
    }
}

fn transforms<F: TwoAdicField + Ord>(name: &str, rows: usize, width: usize) {
    transform::<F, Radix2DitParallel<F>>("Radix2DitParallel", name, rows, width, true);
    transform::<F, Radix2DFTSmallBatch<F>>("Radix2DFTSmallBatch", name, rows, width, false);
}

fn slices<F: Field>(name: &str) {
    let x = elements::<F>(SLICE);
    row(&format!("slice product, {name}"), "Plonky3", x.clone(), |y| {
        for (y, &x) in F::Packing::pack_slice_mut(y).iter_mut().zip(F::Packing::pack_slice(&x)) {
            *y *= x;
        }
    });
}

/// The data stay in Plonky3's packed layout, with a vector for each coefficient.
fn quartic() {
    type E = BinomialExtensionField<BabyBear, 4>;
    type Base = <BabyBear as Field>::Packing;
    type Packed = <E as ExtensionField<BabyBear>>::ExtensionPacking;
    let base = elements::<BabyBear>(4 * SLICE);
    let x: Vec<E> = base.chunks(4).map(|c| E::from_basis_coefficients_slice(c).unwrap()).collect();
    let x: Vec<Packed> = x
        .chunks(Base::WIDTH)
        .map(<Packed as PackedFieldExtension<BabyBear, E>>::from_ext_slice)
        .collect();
    let library = "Plonky3, packed";
    row("slice product, BabyBear^4", library, x.clone(), |y| {
        y.iter_mut().zip(&x).for_each(|(y, &x)| *y *= x)
    });
    row("slice by base elements, BabyBear^4", library, x.clone(), |y| {
        y.iter_mut().zip(Base::pack_slice(&base)).for_each(|(y, &x)| *y *= x);
    });
    let c = Base::from(base[0]);
    row("slice by one base element, BabyBear^4", library, x.clone(), |y| {
        y.iter_mut().for_each(|y| *y *= c)
    });
}

pub fn rows() {
    slices::<BabyBear>("BabyBear");
    slices::<Mersenne31>("Mersenne-31");
    slices::<Goldilocks>("Goldilocks");
    quartic();
    // Plonky3 transforms values in an extension as more columns.
    for (name, rows, width) in [
        ("BabyBear, 1 by 2^18", 1 << 18, 1),
        ("BabyBear, 32 by 2^14", ROWS, COLUMNS),
        ("BabyBear^4, 32 by 2^14", ROWS, 4 * COLUMNS),
    ] {
        transforms::<BabyBear>(name, rows, width);
        transform::<BabyBear, RecursiveDft<BabyBear>>("RecursiveDft", name, rows, width, true);
    }
    transforms::<Goldilocks>("Goldilocks, 32 by 2^14", ROWS, COLUMNS);
    let name = "complex Mersenne-31, 32 by 2^14";
    transform::<Complex<Mersenne31>, Radix2DFTSmallBatch<_>>(
        "Radix2DFTSmallBatch",
        name,
        ROWS,
        COLUMNS,
        false,
    );
    transform::<Complex<Mersenne31>, Mersenne31ComplexRadix2Dit>(
        "ComplexRadix2Dit",
        name,
        ROWS,
        COLUMNS,
        false,
    );
}
