mod p5 {
    include!(concat!(env!("OUT_DIR"), "/p5.rs"));
}

struct Integers;

impl p5::Ring for Integers {
    type Element = i128;

    fn reduce(&mut self, sum: p5::Sum<'_, i128>) -> i128 {
        let products: i128 = sum.products.iter().map(|(c, a, b)| c * a * b).sum();
        let multiples: i128 = sum.multiples.iter().map(|(c, a)| c * a).sum();
        (products + multiples + sum.constant) / i128::from(sum.divisor)
    }
}

fn main() {
    // The roots 3 and 0 go to G_10(3) = 15127 and G_10(0) = −2.
    assert_eq!(
        p5::recurrence(&mut Integers, [3, 0]),
        [15127 - 2, 15127 * -2]
    );
}
