//! [`Lanes`] for AVX2 with FMA and for AVX-512, through pulp's safe intrinsics.

use std::arch::x86_64::{
    __m256d, __m512d, __m512i, _MM_FROUND_NO_EXC, _MM_FROUND_TO_NEAREST_INT, _MM_HINT_T0,
};
use std::hint::black_box;

use bytemuck::cast;
use pulp::x86::{V3, V4};

use super::lanes::Lanes;
use super::maxima::Maxima;

/// A record holds the high halves of doubles, two of round-off and two of coefficients in turn.
/// Without their signs, and as integers, they keep their order.
const HIGH_HALVES: i32 = 0b1101_1101;
const SWAP_MIDDLE: i32 = 0b11_01_10_00;
const NEAREST: i32 = _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC;

/// The operations that are one intrinsic each, under the same name at both widths.
macro_rules! common {
    ($($name:ident($($operand:ident),*) = $feature:ident.$intrinsic:ident;)*) => {
        $(#[inline(always)]
        fn $name(self, $($operand: Self::Vector),*) -> Self::Vector {
            self.$feature.$intrinsic($($operand),*)
        })*

        #[inline(always)]
        fn enter<T>(self, work: impl FnOnce() -> T) -> T {
            self.vectorize(
                #[inline(always)]
                || {
                    // A vector on the stack aligns the frame, and with it the spilled registers.
                    black_box(&self.splat(black_box(0.0)));
                    work()
                },
            )
        }
        #[inline(always)]
        fn splat(self, value: f64) -> Self::Vector {
            cast([value; Self::WIDTH])
        }
        fn maxima(self, record: Self::Vector) -> Maxima {
            let groups: [[[u32; 2]; 2]; Self::WIDTH / 2] = cast(record);
            let largest = |kind: usize| {
                let high = groups.iter().flat_map(|group| group[kind]).fold(0, u32::max);
                f64::from_bits(u64::from(high) << 32)
            };
            Maxima {
                round_off: largest(0),
                magnitude: largest(1),
            }
        }
    };
}

impl Lanes for V3 {
    const WIDTH: usize = 4;
    type Vector = __m256d;

    common! {
        add(a, b) = avx._mm256_add_pd;
        sub(a, b) = avx._mm256_sub_pd;
        mul(a, b) = avx._mm256_mul_pd;
        mul_add(a, b, c) = fma._mm256_fmadd_pd;
        neg_mul_add(a, b, c) = fma._mm256_fnmadd_pd;
    }

    #[inline(always)]
    fn round(self, a: __m256d) -> __m256d {
        self.avx._mm256_round_pd::<NEAREST>(a)
    }

    #[inline(always)]
    fn record(self, record: __m256d, round_off: __m256d, coefficient: __m256d) -> __m256d {
        let avx = self.avx;
        let halves = avx._mm256_shuffle_ps::<HIGH_HALVES>(cast(round_off), cast(coefficient));
        let magnitudes = avx._mm256_andnot_ps(cast([-0.0_f32; 8]), halves);
        cast(self.avx2._mm256_max_epu32(cast(record), cast(magnitudes)))
    }

    #[inline(always)]
    fn shift_in(self, before: __m256d, a: __m256d) -> __m256d {
        let middle = self.avx._mm256_permute2f128_pd::<0x21>(before, a);
        self.avx._mm256_shuffle_pd::<0b0101>(middle, a)
    }

    #[inline(always)]
    fn rotate(self, a: __m256d, count: usize) -> __m256d {
        match count % 4 {
            0 => a,
            1 => self.avx2._mm256_permute4x64_pd::<0b00_11_10_01>(a),
            2 => self.avx._mm256_permute2f128_pd::<0x01>(a, a),
            _ => self.avx2._mm256_permute4x64_pd::<0b10_01_00_11>(a),
        }
    }

    #[inline(always)]
    fn transpose(self, rows: &mut [__m256d]) {
        let avx = self.avx;
        for i in [0, 2] {
            let (a, b) = (rows[i], rows[i + 1]);
            (rows[i], rows[i + 1]) = (avx._mm256_unpacklo_pd(a, b), avx._mm256_unpackhi_pd(a, b));
        }
        for i in [0, 1] {
            let (a, b) = (rows[i], rows[i + 2]);
            rows[i] = avx._mm256_permute2f128_pd::<0x20>(a, b);
            rows[i + 2] = avx._mm256_permute2f128_pd::<0x31>(a, b);
        }
    }

    #[inline(always)]
    fn interleave(self, a: __m256d, b: __m256d) -> [__m256d; 2] {
        let a = self.avx2._mm256_permute4x64_pd::<SWAP_MIDDLE>(a);
        let b = self.avx2._mm256_permute4x64_pd::<SWAP_MIDDLE>(b);
        [
            self.avx._mm256_unpacklo_pd(a, b),
            self.avx._mm256_unpackhi_pd(a, b),
        ]
    }

    #[inline(always)]
    fn even_lanes(self, a: __m256d, b: __m256d) -> __m256d {
        self.avx2
            ._mm256_permute4x64_pd::<SWAP_MIDDLE>(self.avx._mm256_unpacklo_pd(a, b))
    }
}

impl Lanes for V4 {
    const WIDTH: usize = 8;
    type Vector = __m512d;

    common! {
        add(a, b) = avx512f._mm512_add_pd;
        sub(a, b) = avx512f._mm512_sub_pd;
        mul(a, b) = avx512f._mm512_mul_pd;
        mul_add(a, b, c) = avx512f._mm512_fmadd_pd;
        neg_mul_add(a, b, c) = avx512f._mm512_fnmadd_pd;
    }

    #[inline(always)]
    fn round(self, a: __m512d) -> __m512d {
        self.avx512f._mm512_roundscale_pd::<NEAREST>(a)
    }

    #[inline(always)]
    fn record(self, record: __m512d, round_off: __m512d, coefficient: __m512d) -> __m512d {
        let avx = self.avx512f;
        let halves = avx._mm512_shuffle_ps::<HIGH_HALVES>(cast(round_off), cast(coefficient));
        let magnitudes = avx._mm512_and_si512(cast(halves), cast([u32::MAX >> 1; 16]));
        cast(avx._mm512_max_epu32(cast(record), magnitudes))
    }

    #[inline(always)]
    fn shift_in(self, before: __m512d, a: __m512d) -> __m512d {
        cast(self.avx512f._mm512_alignr_epi64::<7>(cast(a), cast(before)))
    }

    /// The outer pass reads eight rows of each coordinate, which is more than a processor follows
    /// by itself. With the four of AVX2 the hint costs more than it gains.
    #[inline(always)]
    fn prefetch<T>(self, address: *const T) {
        for line in (0..size_of::<T>()).step_by(64) {
            self.sse
                ._mm_prefetch::<_MM_HINT_T0>(address.wrapping_byte_add(line).cast());
        }
    }

    #[inline(always)]
    fn rotate(self, a: __m512d, count: usize) -> __m512d {
        let (avx, a) = (self.avx512f, cast(a));
        cast(match count % 8 {
            0 => a,
            1 => avx._mm512_alignr_epi64::<1>(a, a),
            2 => avx._mm512_alignr_epi64::<2>(a, a),
            3 => avx._mm512_alignr_epi64::<3>(a, a),
            4 => avx._mm512_alignr_epi64::<4>(a, a),
            5 => avx._mm512_alignr_epi64::<5>(a, a),
            6 => avx._mm512_alignr_epi64::<6>(a, a),
            _ => avx._mm512_alignr_epi64::<7>(a, a),
        })
    }

    #[inline(always)]
    fn transpose(self, rows: &mut [__m512d]) {
        let avx = self.avx512f;
        for i in [0, 2, 4, 6] {
            let (a, b) = (rows[i], rows[i + 1]);
            (rows[i], rows[i + 1]) = (avx._mm512_unpacklo_pd(a, b), avx._mm512_unpackhi_pd(a, b));
        }
        for (distance, firsts) in [(2, [0, 1, 4, 5]), (4, [0, 1, 2, 3])] {
            for i in firsts {
                let (a, b) = (rows[i], rows[i + distance]);
                rows[i] = avx._mm512_shuffle_f64x2::<0x88>(a, b);
                rows[i + distance] = avx._mm512_shuffle_f64x2::<0xDD>(a, b);
            }
        }
    }

    #[inline(always)]
    fn interleave(self, a: __m512d, b: __m512d) -> [__m512d; 2] {
        let [low, high]: [__m512i; 2] =
            cast([0_u64, 8, 1, 9, 2, 10, 3, 11, 4, 12, 5, 13, 6, 14, 7, 15]);
        let avx = self.avx512f;
        [
            avx._mm512_permutex2var_pd(a, low, b),
            avx._mm512_permutex2var_pd(a, high, b),
        ]
    }

    #[inline(always)]
    fn even_lanes(self, a: __m512d, b: __m512d) -> __m512d {
        let even = cast([0_u64, 2, 4, 6, 8, 10, 12, 14]);
        self.avx512f._mm512_permutex2var_pd(a, even, b)
    }
}
