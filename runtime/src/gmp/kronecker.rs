//! A product of polynomials as one product of integers: Kronecker substitution.

use rug::integer::Order;
use rug::{Assign, Integer};

pub struct Kronecker {
    /// Words for each coefficient: enough for a sum of products.
    stride: usize,
    words: Vec<u64>,
    operands: [Integer; 2],
    product: Integer,
}

impl Kronecker {
    /// For polynomials with up to `length` coefficients in 0..2^`coefficient_bits`.
    pub fn new(coefficient_bits: u32, length: usize) -> Self {
        let bits = 2 * coefficient_bits as usize + length.ilog2() as usize + 1;
        let stride = bits.div_ceil(64);
        let roomy = |count: usize| Integer::with_capacity(64 * stride * count);
        Self {
            stride,
            words: vec![0; 2 * length * stride],
            operands: [roomy(length), roomy(length)],
            product: roomy(2 * length),
        }
    }

    /// Calls `take(k, c)` for each coefficient c of x^k in a·b.
    pub fn convolve<'a>(
        &mut self,
        a: impl Iterator<Item = &'a Integer>,
        b: impl Iterator<Item = &'a Integer>,
        mut take: impl FnMut(usize, &Integer),
    ) {
        let count = self.pack(0, a) + self.pack(1, b) - 1;
        let [a, b] = &mut self.operands;
        self.product.assign(&*a * if a == b { &*a } else { &*b });
        self.product.write_digits(&mut self.words, Order::Lsf);
        for (k, words) in self.words.chunks(self.stride).take(count).enumerate() {
            a.assign_digits(words, Order::Lsf);
            take(k, a);
        }
    }

    fn pack<'a>(&mut self, operand: usize, values: impl Iterator<Item = &'a Integer>) -> usize {
        let mut count = 0;
        for (value, words) in values.zip(self.words.chunks_mut(self.stride)) {
            value.write_digits(words, Order::Lsf);
            count += 1;
        }
        self.operands[operand].assign_digits(&self.words[..count * self.stride], Order::Lsf);
        count
    }
}
