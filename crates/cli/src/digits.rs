//! Writes a double just as `{:?}` does, several times as fast.

use std::io::Write;

#[inline]
pub fn write(value: f64, out: &mut Vec<u8>) {
    let size = value.abs();
    // Outside these ranges the two differ in when and how they write an exponent.
    if (1e-4..1e16).contains(&size) || size < 1e-5 {
        let mut buffer = zmij::Buffer::new();
        let text = buffer.format_finite(value).as_bytes();
        if !may_be_a_tie(value, text) {
            return out.extend_from_slice(text);
        }
    }
    write!(out, "{value:?}").expect("a vector takes any bytes");
}

/// Whether `value` may lie just halfway between `text` and another that is as short, where the two
/// round differently. It then has one decimal more than `text`, and 17 or 18 digits.
#[inline]
fn may_be_a_tie(value: f64, text: &[u8]) -> bool {
    let bits = value.to_bits();
    let last_bit =
        (bits >> 52 & 0x7ff) as i64 - 1075 + i64::from((bits | 1 << 52).trailing_zeros());
    // A fraction of n bits has n decimals, and 2^-26 has 19 digits already.
    let decimals @ 1..26 = last_bit.min(0).unsigned_abs() as usize else {
        return false;
    };
    value.abs() < 1e-5
        || text
            .len()
            .checked_sub(decimals)
            .is_some_and(|at| text[at] == b'.')
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_text_is_that_of_the_standard_library() {
        let mut state = 1u64;
        let random = std::iter::repeat_with(|| {
            state = state
                .wrapping_mul(6_364_136_223_846_793_005)
                .wrapping_add(1);
            // Ties have few bits, and are of middling size.
            let short =
                (state >> (11 + (state >> 20) % 53)) as f64 / (1u64 << ((state >> 30) % 40)) as f64;
            [f64::from_bits(state), short, -short]
        });
        let powers = (-324..309).map(|n| format!("1e{n}").parse::<f64>().unwrap());
        let edges = powers.map(|x| [x.next_down(), x, x.next_up()]);
        let special = [[f64::NAN, f64::INFINITY, -0.0]];
        for value in random.take(100_000).chain(edges).chain(special).flatten() {
            let mut text = Vec::new();
            super::write(value, &mut text);
            assert_eq!(String::from_utf8(text).unwrap(), format!("{value:?}"));
        }
    }
}
