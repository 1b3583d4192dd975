//! The kernels at each level: `cargo bench`. For the comparison with other libraries, see `peers/`.

use std::hint::black_box;

use criterion::{BenchmarkId, Criterion, Throughput};
use ringtower::kernel::{Level, limit_level};
use ringtower::prelude::*;

fn measure<F: FixedField>(criterion: &mut Criterion, name: &str) {
    for length in [1 << 10, 1 << 16] {
        let x: Vec<F> = (0..length).map(|i| F::from_u64_in(i, &()).pow_vartime(&[7])).collect();
        let (mut y, c) = (x.clone(), x[5]);
        let mut group = criterion.benchmark_group(format!("{name}/{length}"));
        group.throughput(Throughput::Elements(length));
        for level in [Level::Portable, Level::Avx2, Level::Avx512]
            .into_iter()
            .filter(|&level| limit_level(level) == level)
        {
            let id = |kernel| BenchmarkId::new(kernel, format!("{level:?}"));
            group.bench_function(id("dot"), |b| b.iter(|| F::dot(black_box(&x), &y, &())));
            group.bench_function(id("axpy"), |b| b.iter(|| F::axpy(&mut y, &c, black_box(&x))));
            group.bench_function(id("ntt product"), |b| b.iter(|| F::convolve(black_box(&x), &y)));
        }
    }
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    measure::<Z<998_244_353>>(&mut criterion, "p30");
    measure::<Z<{ (1 << 61) - 1 }>>(&mut criterion, "p61");
    criterion.final_summary();
}
