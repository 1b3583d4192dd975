//! A small matrix over a field of one or two bytes times many long rows, as erasure codes have it.

use super::Level;
use super::bytes::{ByteField, add_product, load, store};
use super::simd::{self, Kernel, Simd};

/// The outputs and the inputs of one pass. Their sums stay in registers, and their maps on the stack.
const OUTPUTS: usize = 4;
const INPUTS: usize = 12;

/// `outputs = matrix * inputs`, for shards of one length.
pub(crate) fn multiply<const B: usize>(
    field: ByteField<B>,
    outputs: &mut [impl AsMut<[u8]>],
    matrix: &[[u8; B]],
    inputs: &[impl AsRef<[u8]>],
) {
    if inputs.is_empty() {
        outputs.iter_mut().for_each(|shard| shard.as_mut().fill(0));
    }
    // Small chips have neither the registers nor the stack.
    let height = if super::level() == Level::Portable { 1 } else { OUTPUTS };
    for (i, group) in outputs.chunks_mut(height).enumerate() {
        let (rows, mut shards) = (group.len(), group.iter_mut().map(AsMut::as_mut));
        let mut outputs: [&mut [u8]; OUTPUTS] =
            core::array::from_fn(|_| shards.next().unwrap_or_default());
        for first in (0..inputs.len()).step_by(INPUTS) {
            let group: [&[u8]; INPUTS] =
                core::array::from_fn(|k| inputs.get(first + k).map_or(&[][..], AsRef::as_ref));
            simd::run(Pass {
                field,
                outputs: &mut outputs[..rows],
                matrix: &matrix[i * height * inputs.len() + first..],
                stride: inputs.len(),
                inputs: &group[..INPUTS.min(inputs.len() - first)],
                adds: first > 0,
            });
        }
    }
}

struct Pass<'a, 'b, const B: usize> {
    field: ByteField<B>,
    outputs: &'a mut [&'b mut [u8]],
    matrix: &'a [[u8; B]],
    stride: usize,
    inputs: &'a [&'a [u8]],
    adds: bool,
}

impl<const B: usize> Kernel for Pass<'_, '_, B> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        if const { matches!(S::LEVEL, Level::Portable) } || self.outputs.len() == 1 {
            for row in 0..self.outputs.len() {
                let (outputs, matrix) =
                    (&mut self.outputs[row..=row], &self.matrix[row * self.stride..]);
                Pass { outputs, matrix, ..self }.with::<S, 1>(s);
            }
        } else if self.outputs.len() == 2 {
            self.with::<S, 2>(s);
        } else {
            self.with::<S, OUTPUTS>(s);
        }
    }
}

impl<const B: usize> Pass<'_, '_, B> {
    #[inline(always)]
    fn with<S: Simd, const ROWS: usize>(self, s: S) {
        let Self { field, outputs, matrix, stride, inputs, adds } = self;
        let mut maps = [[[[[s.splat64(0); 2]; B]; B]; ROWS]; INPUTS];
        for (k, maps) in maps[..inputs.len()].iter_mut().enumerate() {
            for (row, map) in maps[..outputs.len()].iter_mut().enumerate() {
                *map = field.maps(s, matrix[row * stride + k]);
            }
        }
        macro_rules! columns {
            ($start:expr, $length:expr) => {{
                let mut sums = [[s.splat64(0); 2]; ROWS];
                for (input, maps) in inputs.iter().zip(&maps) {
                    let x = load::<S, B>(s, &input[$start..][..$length]);
                    for row in 0..ROWS {
                        sums[row] = add_product(s, sums[row], &maps[row], x);
                    }
                }
                for (row, mut sum) in sums.into_iter().enumerate() {
                    let Some(output) = outputs.get_mut(row) else { continue };
                    let output = &mut output[$start..][..$length];
                    if adds {
                        let old = load::<S, B>(s, output);
                        sum = [s.xor(sum[0], old[0]), s.xor(sum[1], old[1])];
                    }
                    store::<S, B>(s, output, sum);
                }
            }};
        }
        let (length, width) = (inputs[0].len(), 16 * S::LANES);
        for i in 0..length / width {
            columns!(i * width, width);
        }
        if length % width > 0 {
            columns!(length / width * width, length % width);
        }
    }
}
