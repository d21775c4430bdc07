// Runs an exported step on N × N matrices modulo a prime. With N = 1 they are plain residues.

type Matrix<const N: usize> = [[i128; N]; N];

struct Matrices<const N: usize> {
    modulus: i128,
    /// The elements that were made and not yet released.
    live: usize,
}

impl<const N: usize> Matrices<N> {
    fn evaluate(
        &mut self,
        products: &[(i128, Matrix<N>, Matrix<N>)],
        multiples: &[(i128, Matrix<N>)],
        constant: i128,
        divisor: u64,
    ) -> Matrix<N> {
        let m = self.modulus;
        let mut result = [[0; N]; N];
        for i in 0..N {
            for j in 0..N {
                let mut entry = if i == j { constant % m } else { 0 };
                for (c, a, b) in products {
                    for k in 0..N {
                        entry = (entry + c % m * (a[i][k] * b[k][j] % m)) % m;
                    }
                }
                for (c, a) in multiples {
                    entry = (entry + c % m * a[i][j]) % m;
                }
                result[i][j] = self.divide(entry, divisor);
            }
        }
        self.live += 1;
        result
    }

    /// By Fermat's little theorem.
    fn divide(&self, mut value: i128, divisor: u64) -> i128 {
        let (mut base, mut exponent) = (i128::from(divisor) % self.modulus, self.modulus - 2);
        while base != 1 && exponent > 0 {
            if exponent % 2 == 1 {
                value = value * base % self.modulus;
            }
            (base, exponent) = (base * base % self.modulus, exponent / 2);
        }
        value
    }
}

macro_rules! ring {
    ($module:ident) => {
        impl<const N: usize> $module::Ring for Matrices<N> {
            type Element = Matrix<N>;

            fn reduce(&mut self, sum: $module::Sum<'_, Matrix<N>>) -> Matrix<N> {
                self.evaluate(sum.products, sum.multiples, sum.constant, sum.divisor)
            }

            fn release(&mut self, elements: &[Matrix<N>]) {
                self.live -= elements.len();
            }
        }
    };
}

fn on_sums<const D: usize, const E: usize>(
    step: fn(&mut Matrices<1>, [Matrix<1>; D]) -> [Matrix<1>; E],
    modulus: i128,
    sums: [i128; D],
) -> [i128; E] {
    let mut ring = Matrices { modulus, live: D };
    let next = step(&mut ring, sums.map(|sum| [[sum]]));
    assert_eq!(ring.live, E, "the step releases all but its results");
    next.map(|[[sum]]| sum)
}

/// Applies `chain` to the companion matrix, and takes the sums by Faddeev and LeVerrier.
fn on_root<const D: usize>(
    chain: fn(&mut Matrices<D>, Matrix<D>) -> Matrix<D>,
    modulus: i128,
    sums: [i128; D],
) -> [i128; D] {
    let sign = |j: usize| if j % 2 == 0 { 1 } else { -1 };
    let mut companion = [[0; D]; D];
    companion[0] = std::array::from_fn(|j| sign(j) * sums[j]);
    (1..D).for_each(|i| companion[i][i - 1] = 1);
    let mut ring = Matrices { modulus, live: 1 };
    let image = chain(&mut ring, companion);
    assert_eq!(ring.live, 1, "the chain releases all but its result");
    let mut product = image;
    std::array::from_fn(|j| {
        let trace: i128 = (0..D).map(|i| product[i][i]).sum();
        let c = ring.divide(trace % modulus, j as u64 + 1);
        product = ring.evaluate(&[(1, image, product)], &[(-c, image)], 0, 1);
        sign(j) * c
    })
}
