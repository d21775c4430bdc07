//! Decimal text without an allocation for each number, which would cost more than its computation.

const BILLION: i64 = 1_000_000_000;

/// Room for the conversion, kept from one number to the next.
#[derive(Default)]
pub(super) struct Decimal {
    /// The absolute value in base 10^9, lowest first.
    groups: Vec<i64>,
}

impl Decimal {
    /// Appends the number with these digits, as in [`super::digits`].
    #[inline]
    pub(super) fn write(&mut self, digits: &[i32], text: &mut Vec<u8>) {
        let leading = digits.iter().rfind(|&&digit| digit != 0);
        let sign = leading.map_or(1, |digit| i64::from(digit.signum()));
        // Horner's rule. The highest digit outweighs the rest, so no partial value is negative.
        self.groups.clear();
        for &digit in digits.iter().rev() {
            let mut carry = sign * i64::from(digit);
            for group in &mut self.groups {
                let value = (*group << 32) + carry;
                (carry, *group) = (value.div_euclid(BILLION), value.rem_euclid(BILLION));
            }
            while carry > 0 {
                self.groups.push(carry % BILLION);
                carry /= BILLION;
            }
        }
        if sign < 0 {
            text.push(b'-');
        }
        let mut buffer = itoa::Buffer::new();
        let highest = self.groups.pop().unwrap_or(0);
        text.extend_from_slice(buffer.format(highest as u32).as_bytes());
        for &group in self.groups.iter().rev() {
            // The leading 1 keeps the group's zeros.
            let padded = buffer.format((BILLION + group) as u32).as_bytes();
            text.extend_from_slice(&padded[1..10]);
        }
    }
}

#[inline]
pub(super) fn write_small(number: u8, text: &mut Vec<u8>) {
    if number >= 100 {
        text.push(b'0' + number / 100);
    }
    if number >= 10 {
        text.push(b'0' + number / 10 % 10);
    }
    text.push(b'0' + number % 10);
}
