//! Tells a unit of measurement from other text, as a row of units differs from a faulty row.

const UNITS: &str = "c f k degc degf deg celsius fahrenheit kelvin m km cm mm um nm ft in mi \
    s sec ms us ns min h hr d day days yr year years g kg mg t lb lbs oz l ml pa hpa kpa mpa bar \
    mbar psi mmhg v mv kv a ma w kw mw gw wh kwh mwh gwh j kj kcal n hz khz mhz db dbm rpm bpm \
    ppm ppb mol mph kph kmh kn knots lux rad ohm kb mb gb bytes usd eur gbp chf jpy pct percent \
    pcs count unit units number seconds minutes hours meters metres degrees volts dollars \
    volt amp amps ampere watt watts second minute hour mo dy mn degt nmi bp bps pp kib mib gib tb \
    mbps gbps gal cfs ntu psu px fps";

pub fn is_unit(text: &str) -> bool {
    // `12 °C` is a value with its unit, `1/s` a unit.
    let is_value = text
        .trim_start_matches(['-', '(', '['])
        .starts_with(|c: char| c.is_ascii_digit());
    if is_value && !text.starts_with("1/") || text.starts_with('#') {
        return false;
    }
    let bracketed = text.starts_with(['(', '[']) && text.ends_with([')', ']']);
    let is_known = |word: &str| UNITS.split(' ').any(|unit| word.eq_ignore_ascii_case(unit));
    let mut words = text
        .split(['/', ' ', '^', '2', '3'])
        .filter(|word| !word.is_empty());
    let has_sign = text.contains(['°', '%', '‰', 'µ', 'μ', '²', '³', '℃', '$', '€', '£', '¥']);
    // `mg/dL` and `1/s`, but not a marker such as `n/d`.
    let is_ratio =
        text.contains('/') && text.ends_with(char::is_alphabetic) && (text.len() > 3 || is_value);
    bracketed
        || has_sign && !text.contains(|c: char| c.is_ascii_digit() && !matches!(c, '2' | '3'))
        || is_ratio
        || text.contains(char::is_alphabetic) && words.all(is_known)
}
