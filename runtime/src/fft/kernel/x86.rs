//! [`Lanes`] for AVX2 with FMA and for AVX-512, through pulp's safe intrinsics.

use std::arch::x86_64::{__m256d, __m512d, _MM_HINT_T0};
use std::hint::black_box;

use bytemuck::cast;
use pulp::x86::{V3, V4};

use super::lanes::Lanes;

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
        #[inline(always)]
        fn prefetch<T>(self, place: *const T) {
            self.sse._mm_prefetch::<_MM_HINT_T0>(place.cast());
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
        mul_sub(a, b, c) = fma._mm256_fmsub_pd;
        neg_mul_add(a, b, c) = fma._mm256_fnmadd_pd;
    }

    #[inline(always)]
    fn max_abs(self, largest: __m256d, a: __m256d) -> __m256d {
        let magnitude = self.avx._mm256_andnot_pd(self.splat(-0.0), a);
        self.avx._mm256_max_pd(largest, magnitude)
    }

    #[inline(always)]
    fn shift_in(self, before: __m256d, a: __m256d) -> __m256d {
        let middle = self.avx._mm256_permute2f128_pd::<0x21>(before, a);
        self.avx._mm256_shuffle_pd::<0b0101>(middle, a)
    }

    #[inline(always)]
    fn transpose(self, rows: &mut [__m256d]) {
        let avx = self.avx;
        let even = [
            avx._mm256_unpacklo_pd(rows[0], rows[1]),
            avx._mm256_unpacklo_pd(rows[2], rows[3]),
        ];
        let odd = [
            avx._mm256_unpackhi_pd(rows[0], rows[1]),
            avx._mm256_unpackhi_pd(rows[2], rows[3]),
        ];
        for (i, [top, bottom]) in [even, odd].into_iter().enumerate() {
            rows[i] = avx._mm256_permute2f128_pd::<0x20>(top, bottom);
            rows[i + 2] = avx._mm256_permute2f128_pd::<0x31>(top, bottom);
        }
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
        mul_sub(a, b, c) = avx512f._mm512_fmsub_pd;
        neg_mul_add(a, b, c) = avx512f._mm512_fnmadd_pd;
    }

    #[inline(always)]
    fn max_abs(self, largest: __m512d, a: __m512d) -> __m512d {
        // Select the larger magnitude, and clear the sign.
        self.avx512dq._mm512_range_pd::<0b1011>(largest, a)
    }

    #[inline(always)]
    fn shift_in(self, before: __m512d, a: __m512d) -> __m512d {
        cast(self.avx512f._mm512_alignr_epi64::<7>(cast(a), cast(before)))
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
}
